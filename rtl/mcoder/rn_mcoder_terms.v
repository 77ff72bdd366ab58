// Each lane's term and shift, from the range before the beat: one lane a step, and no loop.
//
// Lane i waits i steps for the range to reach it, and afterwards for the last lane to finish.
// The results come LANES + 1 + DEEP steps after the inputs.
module rn_mcoder_terms #(
    parameter integer LANES = 8,
    parameter integer DEEP  = 0   // 1 sums a lane's term in two steps
) (
    input wire clk,
    input wire advance,
    input wire [9*LANES-1:0] lanes,  // {extras, bypass one, bypass, last, is_lps}
    input wire [32*LANES-1:0] rows,  // of the table; zero for a lane that does not split the range
    input wire [7:0] range,  // without its leading one
    output wire [13*LANES-1:0] terms,  // nine bits that line up with the range, and four below them
    output wire [4*LANES-1:0] shifts,
    output wire [9*LANES-1:0] ranges  // after each lane
);
  localparam integer LANE_BITS = 9;
  localparam integer ROW_BITS = 32;
  localparam integer RANGE_BITS = 9;
  localparam integer TERM_BITS = RANGE_BITS + 4;
  localparam integer SHIFT_BITS = 4;
  localparam [7:0] INITIAL_RANGE = 8'd254;  // 510

  wire [8*(LANES+1)-1:0] chain;
  wire unused_chain = &chain[8*LANES+:8];
  assign chain[7:0] = range;

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire bypass_one, bypass, last, is_lps;
      wire [ 4:0] extras;
      wire [31:0] ranges_lps;
      wire [ 8:0] range_mps;
      wire [ 7:0] range_next;
      wire [ 2:0] shift_lps;

      rn_delay #(
          .WIDTH(ROW_BITS + LANE_BITS),
          .STEPS(i)
      ) u_skew (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({rows[ROW_BITS*i+:ROW_BITS], lanes[LANE_BITS*i+:LANE_BITS]}),
          .out    ({ranges_lps, extras, bypass_one, bypass, last, is_lps})
      );

      rn_mcoder_step u_step (
          .range     (chain[8*i+:8]),
          .ranges_lps(ranges_lps),
          .is_lps    (is_lps),
          .range_next(range_next),
          .range_mps (range_mps),
          .shift_lps (shift_lps)
      );

      // The extra bypass bins come first, and see the range before the lane's own bin.
      reg [7:0] range_before_q, range_q;
      reg [9:0] own_term_q;
      reg [3:0] own_shift_q;
      reg [2:0] extra_bins_q;
      reg [1:0] extra_count_q;

      always @(posedge clk) begin
        if (advance) begin
          {range_before_q, range_q} <= {chain[8*i+:8], last ? INITIAL_RANGE : range_next};
          {extra_count_q, extra_bins_q} <= extras;
          own_term_q <= is_lps ? {range_mps, 1'b0} : bypass_one ? {2'b01, chain[8*i+:8]} : 10'd0;
          own_shift_q <= last ? 4'd9 : is_lps ? {1'b0, shift_lps} : {3'd0, bypass || !range_mps[8]};
        end
      end
      assign chain[8*(i+1)+:8] = range_q;

      // A bypass bin of 1 adds half the range, and each halves all that comes after it.
      wire [11:0] whole = {4'b0001, range_before_q};
      wire [11:0] extra_term = (extra_bins_q[0] ? whole << 2 : 12'd0) +
          (extra_bins_q[1] ? whole << 1 : 12'd0) + (extra_bins_q[2] ? whole : 12'd0);
      wire [11:0] extra_part;
      wire [TERM_BITS-1:0] own_part;
      wire [SHIFT_BITS-1:0] shift;
      wire [7:0] range_after;

      rn_delay #(
          .WIDTH(12 + TERM_BITS + SHIFT_BITS + 8),
          .STEPS(DEEP)
      ) u_parts (
          .clk(clk),
          .rst(1'b0),
          .advance(advance),
          .in({
            extra_term,
            {own_term_q, 3'd0} >> extra_count_q,
            own_shift_q + {2'd0, extra_count_q},
            range_q
          }),
          .out({extra_part, own_part, shift, range_after})
      );
      rn_delay #(
          .WIDTH(TERM_BITS + SHIFT_BITS + RANGE_BITS),
          .STEPS(LANES - i)
      ) u_deskew (
          .clk(clk),
          .rst(1'b0),
          .advance(advance),
          .in({{extra_part, 1'b0} + own_part, shift, 1'b1, range_after}),
          .out({
            terms[TERM_BITS*i+:TERM_BITS],
            shifts[SHIFT_BITS*i+:SHIFT_BITS],
            ranges[RANGE_BITS*i+:RANGE_BITS]
          })
      );
    end
  endgenerate
endmodule
