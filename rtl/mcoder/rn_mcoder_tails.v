// Where a beat's bins leave the range, worked out before the range is known.
//
// After an LPS the range depends only on the quarter that it was in. So the beat's tail, from its
// first LPS on, is run for all four quarters, one lane a step, LANES + 1 steps in all.
module rn_mcoder_tails #(
    parameter integer LANES = 8
) (
    input  wire               clk,
    input  wire               advance,
    input  wire [  LANES-1:0] in_tail,  // the lane splits the range, and is not before the first LPS
    input  wire [  LANES-1:0] is_lps,
    input  wire [  LANES-1:0] last,
    input  wire [6*LANES-1:0] states,
    output wire [       31:0] tails     // by the quarter before the first LPS; no leading ones
);
  wire [32*(LANES+1)-1:0] cases;
  assign cases[31:0] = {8'hc0, 8'h80, 8'h40, 8'h00};
  assign tails = cases[32*LANES+:32];

  genvar i, q;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire splits, late_lps, late_last;
      wire [5:0] state;
      wire [31:0] ranges_lps, cases_d;
      reg [31:0] cases_q;

      rn_delay #(.WIDTH(7), .STEPS(i)) u_state (
          .clk(clk), .rst(1'b0), .advance(advance), .in({in_tail[i], states[6*i+:6]}), .out({splits, state}));
      rn_delay #(.WIDTH(2), .STEPS(i + 1)) u_outcome (
          .clk(clk), .rst(1'b0), .advance(advance), .in({is_lps[i], last[i]}), .out({late_lps, late_last}));
      rn_mcoder_lps_row u_row (
          .clk(clk), .advance(advance), .splits(splits), .state(state), .ranges_lps(ranges_lps));

      for (q = 0; q < 4; q = q + 1) begin : g_case
        wire [8:0] unused_range_mps;
        wire [2:0] unused_shift;
        wire [7:0] range = cases[32*i+8*q+:8];
        wire [7:0] range_next;
        // The first lane is an LPS or else not in the tail, which saves its subtraction.
        rn_mcoder_step u_step (
            .range(range), .ranges_lps(ranges_lps), .is_lps(late_lps || i == 0), .last(late_last),
            .range_next(range_next), .range_mps(unused_range_mps), .shift_lps(unused_shift));
        assign cases_d[8*q+:8] = late_lps || i > 0 ? range_next : range;
      end

      always @(posedge clk) if (advance) cases_q <= cases_d;
      assign cases[32*(i+1)+:32] = cases_q;
    end
  endgenerate
endmodule
