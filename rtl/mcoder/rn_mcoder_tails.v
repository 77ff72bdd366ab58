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
  wire [32*(LANES+1)-1:0] cases;
  assign cases[31:0] = 32'd0;
  assign tails = cases[32*LANES+:32];

  genvar i, q;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire late_splits, late_lps, in_head;
      wire [5:0] state;
      wire [31:0] looked_up, unused_ranges_next, cases_d;
      wire [11:0] unused_shifts;
      reg [31:0] ranges_lps_q, cases_q;

      rn_delay #(
          .WIDTH(7),
          .STEPS(i)
      ) u_state (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({splits[i], states[6*i+:6]}),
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
          .WIDTH(32),
          .STEPS(LANES - 1 - i)
      ) u_row (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (ranges_lps_q),
          .out    (ranges_lps[32*i+:32])
      );

      // What the cases hold before the first LPS is of no account: that one sets their quarters.
      for (q = 0; q < 4; q = q + 1) begin : g_case
        localparam [1:0] QUARTER = q;
        wire [8:0] unused_range_mps;
        wire [2:0] unused_shift;
        wire [7:0] range = cases[32*i+8*q+:8];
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
      assign cases[32*(i+1)+:32] = cases_q;
    end
  endgenerate
endmodule
