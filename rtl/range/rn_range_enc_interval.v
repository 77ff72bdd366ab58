// The encoder's interval arithmetic: one bin per step, and at most one byte for it.
//
// The multiplier takes most of the cycle, so only one carry chain follows it. For that, it scales
// the range by the probability of the symbol that is coded, and every choice that depends on the
// product is made after the registers, on the way to the next multiplication.
module rn_range_enc_interval (
    input  wire        clk,
    input  wire        restart,   // begin a stream; overrides step
    input  wire        step,
    input  wire [14:0] weight,    // probability for the LPS, 2**14 - probability for the MPS
    input  wire        is_lps,
    output wire        shifted,   // the newest step shifted top_byte out
    output wire [ 7:0] top_byte,
    output wire [31:0] low,
    output wire [31:0] range
);
  reg [31:0] low_mps_q, low_lps_q, narrowed_range_q;
  reg [15:0] cut_range_q;
  reg is_lps_q, settled_q, scant_q;

  wire [31:0] narrowed_low = is_lps_q ? low_lps_q : low_mps_q;

  assign shifted = settled_q || scant_q;
  assign top_byte = narrowed_low[31:24];
  assign low = shifted ? narrowed_low << 8 : narrowed_low;

  rn_range_renormalize u_renormalize (
      .narrowed_range(narrowed_range_q),
      .cut_range     (cut_range_q),
      .settled       (settled_q),
      .scant         (scant_q),
      .range         (range)
  );

  // The narrowed range is part + rest. For the LPS, part is range_lps. For the MPS, rest makes up
  // for the bits that were not multiplied, and for rounding up what should be rounded down.
  wire [31:0] part = ({14'd0, range[31:14]} * {17'd0, weight}) | 32'd1;
  wire rounded = !(range[14] && weight[0]);
  wire [14:0] rest_mps = {1'b0, range[13:0]} - {13'd0, rounded, 1'b0};  // signed
  wire [14:0] rest = is_lps ? 15'd0 : rest_mps;
  wire [31:0] high = low + range;

  // Each test is the sign of part plus a term that is ready before it.
  //   settled, MPS  low[23:0] + narrowed range < 2**24
  //   settled, LPS  narrowed range <= high[23:0]
  //   scant         narrowed range < 2**16
  wire [25:0] settled_term_mps = {2'b11, low[23:0]} + {{11{rest_mps[14]}}, rest_mps};
  wire [25:0] settled_term = is_lps ? {2'b11, ~high[23:0]} : settled_term_mps;
  wire [32:0] settled_sum = {1'b0, part} + {{7{settled_term[25]}}, settled_term};
  wire [32:0] scant_sum = {1'b0, part} + {16'hffff, !rest[14], rest[14], rest};
  wire unused_sums = &{settled_sum[31:0], scant_sum[31:0]};

  always @(posedge clk) begin
    if (step) begin
      {is_lps_q, settled_q, scant_q} <= {is_lps, settled_sum[32], scant_sum[32]};
      low_mps_q <= low;
      low_lps_q <= high - part;
      narrowed_range_q <= part + {{17{rest[14]}}, rest};
      cut_range_q <= is_lps ? part[15:0] - high[15:0] : -low[15:0];
    end
    if (restart) begin
      {is_lps_q, settled_q, scant_q} <= 3'b000;
      low_mps_q <= 32'd0;
      narrowed_range_q <= 32'hffff_ffff;
    end
  end
endmodule
