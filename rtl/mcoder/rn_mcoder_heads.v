// The wide encoder's only loop: takes the range through a beat's head, the MPS bins before its
// first LPS, at STEPS lanes a cycle, and then jumps to the tail for the quarter that it has reached.
//
// Two things keep the loop to a multiplexer and a subtraction for each step. The range stays as the
// subtraction leaves it, and is renormalized while the next LPS range is picked. And the jump is
// folded into the step after it, whose LPS ranges are arranged by tail a cycle earlier.
module rn_mcoder_heads #(
    parameter integer LANES = 8,
    parameter integer STEPS = 2   // 1 to LANES
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               advance,
    output wire               take,     // with advance: the next beat is taken
    input  wire [  LANES-1:0] in_head,  // the lane splits the range, and is before the first LPS
    input  wire [6*LANES-1:0] states,
    input  wire               has_lps,
    input  wire               last,
    input  wire [       31:0] tails,    // of the beat taken last, and held until the next
    output reg  [        7:0] range     // three steps after a take: the range before that beat
);
  localparam [31:0] INITIAL_RANGES = {4{8'd254}};

  // Lanes still to do, moving down by STEPS a cycle.
  reg [  LANES-1:0] in_head_q;
  reg [6*LANES-1:0] states_q;
  reg has_lps_q, last_q, more_q;

  wire [LANES-1:0] in_head_d = more_q ? in_head_q >> STEPS : in_head;
  assign take = advance && !more_q;

  // The lanes being stepped through are followed by a jump, or follow one.
  reg jumps_after_q, jumps_before_q;
  reg [31:0] tails_after_q, tails_before_q;
  reg  [8:0] raw_q;

  wire [7:0] tail;

  rn_mcoder_by_quarter u_tail (
      .raw    (raw_q[8:5]),
      .choices(tails_before_q),
      .out    (tail)
  );

  genvar i, q;
  generate
    for (i = 0; i < STEPS; i = i + 1) begin : g_step
      wire [31:0] looked_up, arranged, unused_ranges_next;
      wire [11:0] unused_shifts;
      reg  [31:0] ranges_lps_q;
      wire [8:0] raw, raw_next;
      wire [7:0] range_lps, current;
      wire [7:0] normalized = raw[8] ? raw[7:0] : {raw[6:0], 1'b0};

      rn_mcoder_lps_table u_table (
          .state      (states_q[6*i+:6]),
          .ranges_lps (looked_up),
          .ranges_next(unused_ranges_next),
          .shifts     (unused_shifts)
      );

      if (i == 0) begin : g_first
        assign raw = raw_q;
        assign current = jumps_before_q ? tail : normalized;
        for (q = 0; q < 4; q = q + 1) begin : g_quarter
          wire [1:0] quarter = jumps_after_q ? tails_after_q[8*q+6+:2] : q;
          assign arranged[8*q+:8] = looked_up[8*quarter+:8];
        end
      end else begin : g_later
        assign raw = g_step[i-1].raw_next;
        assign current = normalized;
        assign arranged = looked_up;
      end

      always @(posedge clk) if (advance) ranges_lps_q <= in_head_q[i] ? arranged : 32'd0;

      rn_mcoder_by_quarter u_range_lps (
          .raw    (raw[8:5]),
          .choices(ranges_lps_q),
          .out    (range_lps)
      );
      assign raw_next = {1'b1, current} - {1'b0, range_lps};
    end
  endgenerate

  always @(posedge clk) begin
    if (advance) begin
      in_head_q <= in_head_d;
      more_q    <= |(in_head_d >> STEPS);
      states_q  <= more_q ? states_q >> 6 * STEPS : states;
      if (!more_q) {has_lps_q, last_q} <= {has_lps, last};
      {jumps_after_q, tails_after_q} <= {has_lps_q && !more_q, last_q ? INITIAL_RANGES : tails};
      {jumps_before_q, tails_before_q} <= {jumps_after_q, tails_after_q};
      raw_q <= g_step[STEPS-1].raw_next;
      range <= g_step[0].current;
    end
    // Reset acts as the end of a stream.
    if (rst) {in_head_q, more_q, has_lps_q, last_q} <= {{(LANES + 1) {1'b0}}, 2'b11};
  end
endmodule
