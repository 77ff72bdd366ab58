// Where a beat's bins leave the range, worked out before the range is known.
//
// After an LPS the range depends only on the quarter that it was in. So the beat's tail, from its
// first LPS on, is run for all four quarters, one lane a step.
module rn_mcoder_tails #(
    parameter integer LANES = 8
) (
    input wire clk,
    input wire advance,
    input wire [LANES-1:0] splits,  // the lane holds a decision or a terminate bin
    input wire [LANES-1:0] is_lps,
    input wire [6*LANES-1:0] states,
    output wire [32*LANES-1:0] ranges_lps,  // LANES steps later: each lane's row of the table
    output wire [31:0] tails  // a step after that, by the quarter before the first LPS
);
  localparam integer STATE_BITS = 6;
  localparam integer ROW_BITS = 4 * 8;  // an LPS range for each quarter
  localparam integer CASES_BITS = 4 * 8;  // a range, without its leading one, for each quarter

  wire [CASES_BITS*(LANES+1)-1:0] cases;
  assign cases[0+:CASES_BITS] = {CASES_BITS{1'b0}};
  assign tails = cases[CASES_BITS*LANES+:CASES_BITS];

  genvar i, q;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire late_splits, late_lps, in_head;
      wire [5:0] state;
      wire [31:0] looked_up, unused_ranges_next, cases_d;
      wire [11:0] unused_shifts;
      reg [31:0] ranges_lps_q, cases_q;

      // Lane i looks up its row in step i, and is applied to the cases in the step after.
      rn_delay #(
          .WIDTH(1 + STATE_BITS),
          .STEPS(i)
      ) u_state (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({splits[i], states[STATE_BITS*i+:STATE_BITS]}),
          .out    ({late_splits, state})
      );
      rn_delay #(
          .WIDTH(2),
          .STEPS(i + 1)
      ) u_outcome (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({is_lps[i], (is_lps & ~({LANES{1'b1}} << i)) == 0}),
          .out    ({late_lps, in_head})
      );
      rn_mcoder_lps_table u_table (
          .state      (state),
          .ranges_lps (looked_up),
          .ranges_next(unused_ranges_next),
          .shifts     (unused_shifts)
      );
      rn_delay #(
          .WIDTH(ROW_BITS),
          .STEPS(LANES - 1 - i)
      ) u_row (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (ranges_lps_q),
          .out    (ranges_lps[ROW_BITS*i+:ROW_BITS])
      );

      // What the cases hold before the first LPS is of no account: that one sets their quarters.
      for (q = 0; q < 4; q = q + 1) begin : g_case
        localparam [1:0] QUARTER = q;
        wire [8:0] unused_range_mps;
        wire [2:0] unused_shift;
        wire [7:0] range = cases[CASES_BITS*i+8*q+:8];
        rn_mcoder_step u_step (
            .range     ({in_head || i == 0 ? QUARTER : range[7:6], range[5:0]}),
            .ranges_lps(ranges_lps_q),
            .is_lps    (late_lps || i == 0),
            .range_next(cases_d[8*q+:8]),
            .range_mps (unused_range_mps),
            .shift_lps (unused_shift)
        );
      end

      always @(posedge clk)
        if (advance)
          {ranges_lps_q, cases_q} <= {late_splits ? looked_up : 32'd0, cases_d};
      assign cases[CASES_BITS*(i+1)+:CASES_BITS] = cases_q;
    end
  endgenerate
endmodule
