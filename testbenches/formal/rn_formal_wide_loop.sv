// What rn_mcoder_heads holds while it works on a watched beat, on no beat, or on a reset.
//
// A beat takes a round for each STEPS lanes of its head. A round is looked up in one step and
// subtracted in the next.
module rn_formal_wide_loop #(
    parameter integer LANES = 2,
    parameter integer STEPS = 2
) (
    input wire clk,
    input wire rst,
    input wire started,
    input wire advance,
    input wire take,
    input wire due_valid,
    // The watched beat.
    input wire [LANES+2:1] at,  // it was taken this many steps ago
    input wire [LANES-1:0] in_head,
    input wire [6*LANES-1:0] states,
    input wire [32*LANES-1:0] rows,
    input wire [8*LANES+7:0] head_ranges,  // before each lane, or before the first LPS if earlier
    input wire [7:0] range_after,
    input wire has_lps,
    input wire last,
    // The signals of rn_mcoder_heads.
    input wire [LANES-1:0] in_head_q,
    input wire [6*LANES-1:0] states_q,
    input wire more_q,
    input wire has_lps_q,
    input wire last_q,
    input wire jumps_after_q,
    input wire jumps_before_q,
    input wire [31:0] tails,
    input wire [31:0] tails_after_q,
    input wire [31:0] tails_before_q,
    input wire [32*STEPS-1:0] rows_q,
    input wire [8*STEPS-1:0] currents,  // the range before each step
    input wire [7:0] range
);
  localparam integer ROUNDS = (LANES + STEPS - 1) / STEPS;
  localparam [7:0] INITIAL_RANGE = 8'd254;

  wire [7:0] current = currents[7:0];
  wire [1:0] quarter = head_ranges[8*LANES+6+:2];
  wire [ROUNDS-1:0] is_queued, is_looked_up, steps_agree, is_done;

  for (genvar r = 0; r < ROUNDS; r = r + 1) begin : g_round
    localparam integer FIRST = r * STEPS, NEXT = FIRST + STEPS < LANES ? FIRST + STEPS : LANES;
    wire is_needed = r == 0 || in_head >> FIRST != 0;
    wire is_final = in_head >> NEXT == 0;

    assign is_queued[r] = !(at[r+1] && is_needed) || (in_head_q == in_head >> FIRST &&
        states_q == states >> 6 * FIRST && {has_lps_q, last_q} == {has_lps, last} &&
        (!has_lps || last || tails[8*quarter+:8] == range_after));

    wire [32*STEPS-1:0] expected_rows;
    wire [STEPS-1:0] agrees;
    for (genvar s = 0; s < STEPS; s = s + 1) begin : g_step
      localparam integer LANE = FIRST + s < LANES ? FIRST + s : LANES;
      wire [31:0] row = |(in_head >> LANE & 1) ? rows >> 32 * LANE : 0;
      for (genvar q = 0; q < 4; q = q + 1) begin : g_quarter
        wire [1:0] column = s == 0 && jumps_before_q ? tails_before_q[8*q+6+:2] : q;
        assign expected_rows[32*s+8*q+:8] = row[8*column+:8];
      end
      assign agrees[s] = currents[8*s+:8] == head_ranges[8*LANE+:8];
    end

    wire is_subtracted = at[r+2] && is_needed;
    wire has_rows = rows_q == expected_rows;
    assign is_looked_up[r] = !is_subtracted || (has_rows && jumps_after_q == (has_lps && is_final) &&
        (!jumps_after_q || tails_after_q[8*quarter+:8] == range_after));
    // Each step is shown from the one before it.
    assign steps_agree[r] = !(is_subtracted && has_rows) || (agrees << 1 & ~agrees) == {STEPS{1'b0}};
    assign is_done[r] = !(at[r+3] && is_needed) || current == (is_final ? range_after : head_ranges[8*NEXT+:8]);
  end

  // Bit n marks what went into the loop n steps ago.
  reg [3:1] idle_q, reset_q;
  always @(posedge clk) begin
    if (advance) {idle_q, reset_q} <= {idle_q[2:1], take && !due_valid, reset_q[2:1], 1'b0};
    if (rst) {idle_q, reset_q} <= 6'b000_001;
  end

  always @*
    if (started) begin
      takes_when_the_head_is_done :
      assert (take == (advance && !more_q) && more_q == |(in_head_q >> STEPS));
      round_is_queued : assert (&is_queued);
      round_is_looked_up : assert (&is_looked_up);
      same_range_between_steps : assert (&steps_agree);
      same_range_after_a_round : assert (&is_done);

      if (idle_q[1]) gap_is_queued : assert (in_head_q == 0 && !has_lps_q);
      if (idle_q[2]) gap_is_looked_up : assert (rows_q == 0 && !jumps_after_q);
      if (idle_q[3]) gap_keeps_the_range : assert (current == range);

      if (reset_q[1]) reset_is_queued : assert (has_lps_q && last_q && !more_q);
      if (reset_q[2])
        reset_is_looked_up : assert (jumps_after_q && tails_after_q == {4{INITIAL_RANGE}});
      if (reset_q[3]) reset_gives_510 : assert (current == INITIAL_RANGE);

      if (STEPS < LANES) longest_head : cover (at[ROUNDS+2] && in_head[LANES-1]);
    end
endmodule
