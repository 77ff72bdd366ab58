// A beat of rn_mcoder_wide_range gives what its bins give when taken one by one, starting from the
// range that the loop holds. rn_formal_term_tree takes over from the lanes' terms and shifts.
//
// One beat, which may be any legal one, is watched among any others. Each register that it passes is
// compared with the model, so the solver needs to look at only one step at a time.

// The rn_delay called `line` carries `value` for the watched beat, which is at its input at age `first`.
`define RN_TRAIL(line, width, first, steps, value) \
  if (steps > 0) begin : line \
    (* hierconn *) wire [((steps)+1)*(width)-1:0] \g_registers.taps ; \
    rn_formal_trail #(width, steps) u_trail (at[first+:steps+1], \g_registers.taps , value); \
  end

module rn_formal_wide_range #(
    parameter integer LANES = 2,
    parameter integer STEPS = 2   // at most LANES
) (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire chosen,
    input wire valid,
    input wire [16*LANES+1:0] offered
);
  localparam integer LEVELS = $clog2(LANES);
  // The ages of a beat: at the loop's input, at the lanes' input, and at the outputs.
  localparam integer DUE = LANES + 1, HELD = DUE + 3, OUT = HELD + LANES + 1 + LEVELS;

  wire started, take, late_valid, last;
  wire [1:0] late_tag;
  wire [9*LANES+3:0] term;
  wire [LEVELS+3:0] shift;
  wire [9*LANES-1:0] ranges;
  rn_formal_reset u_reset (.*);
  rn_mcoder_wide_range #(
      .LANES   (LANES),
      .STEPS   (STEPS),
      .TAG_BITS(2)
  ) dut (
      .decision (offered[0+:LANES]),
      .bypass   (offered[LANES+:LANES]),
      .terminate(offered[2*LANES+:LANES]),
      .bin      (offered[3*LANES+:LANES]),
      .estimate (offered[4*LANES+:7*LANES]),
      .extras   (offered[11*LANES+:5*LANES]),
      .tag      (offered[16*LANES+:2]),
      .*
  );

  (* anyconst *) wire [16*LANES+1:0] watched;
  (* anyconst *) wire [7:0] range_before;  // without its leading one
  wire is_legal;
  wire [1:0] tag;
  wire [LANES-1:0] decision, bypass, terminate, bin;
  wire [7*LANES-1:0] estimate;
  wire [5*LANES-1:0] extras;
  assign {tag, extras, estimate, bin, terminate, bypass, decision} = watched;
  rn_formal_mcoder_beat #(.LANES(LANES)) u_beat (.*);
  always @* assume (is_legal && {1'b1, range_before} <= 510);

  // A beat that meets another range in the loop is left to another value of range_before.
  wire [OUT:0] at, reached;
  wire [8*STEPS-1:0] currents;
  rn_formal_watch #(
      .STEPS(OUT)
  ) u_watch (
      .forget (rst || (advance && at[HELD-1] && currents[7:0] != range_before)),
      .advance(reached[DUE+1] ? advance : take),
      .enters (chosen && valid && offered == watched),
      .*
  );

  wire [LANES-1:0] is_lps, in_head;
  wire [ 6*LANES-1:0] states;
  wire [32*LANES-1:0] rows;
  wire [ 9*LANES-1:0] ranges_after;
  wire [ 8*LANES+7:0] head_ranges;
  wire [13*LANES-1:0] terms;
  wire [ 4*LANES-1:0] shifts;
  rn_formal_wide_model #(LANES, STEPS, DUE, HELD, OUT) u_model (.*);

  wire [  LANES-1:0] splits = decision | terminate, ends = terminate & bin;
  wire [9*LANES-1:0] lanes;
  for (genvar i = 0; i < LANES; i = i + 1) begin : g_lane
    assign lanes[9*i+:9] = {extras[5*i+:5], bypass[i] && bin[i], bypass[i], ends[i], is_lps[i]};
  end

  `RN_TRAIL(\dut.u_lanes , 16 * LANES, 1, LANES, {splits, states, lanes})
  `RN_TRAIL(\dut.u_held , 41 * LANES, DUE, 3, {rows, lanes})
  `RN_TRAIL(\dut.u_last , 1, DUE, OUT - DUE, |ends)
  `RN_TRAIL(\dut.u_ranges , 9 * LANES, OUT - LEVELS, LEVELS, ranges_after)

  wire [LANES-1:0] tail_agrees;
  for (genvar i = 0; i < LANES; i = i + 1) begin : \dut.u_tails.g_lane
    (* hierconn *) wire [31:0] cases_q;
    wire [1:0] quarter = head_ranges[8*i+6+:2];
    wire in_tail = |is_lps[i:0] && ends[i:0] == 0;
    assign tail_agrees[i] = !(at[i+3] && in_tail) || cases_q[8*quarter+:8] == ranges_after[9*i+:8];
    `RN_TRAIL(u_state, 7, 1, i, {splits[i], states[6*i+:6]})
    `RN_TRAIL(u_outcome, 2, 1, i + 1, {is_lps[i], (is_lps & (1 << i) - 1) == 0})
    `RN_TRAIL(u_row, 32, i + 2, LANES - 1 - i, rows[32*i+:32])
  end

  for (genvar i = 0; i < LANES; i = i + 1) begin : \dut.u_terms.g_lane
    wire [25:0] results = {terms[13*i+:13], shifts[4*i+:4], ranges_after[9*i+:9]};
    `RN_TRAIL(u_skew, 41, HELD, i, {rows[32*i+:32], lanes[9*i+:9]})
    `RN_TRAIL(u_deskew, 26, HELD + i + 1, LANES - i, results)
  end

  // Which steps hold a beat, watched or not.
  reg [DUE:1] early_q;
  reg [OUT:DUE+1] late_q;
  always @(posedge clk) begin
    if (take) early_q <= {early_q, valid};
    if (advance) late_q <= {late_q, take && early_q[DUE]};
    if (rst) {late_q, early_q} <= 0;
  end
  (* hierconn *) wire [3*DUE-1:0] \dut.u_tailed.g_registers.steps_q ;
  (* hierconn *) wire [3*(OUT-DUE)-1:0] \dut.u_late.g_registers.steps_q ;
  wire [3*OUT+2:3] marks = {\dut.u_late.g_registers.steps_q , \dut.u_tailed.g_registers.steps_q };
  wire [OUT:1] has_beat = {late_q, early_q}, is_marked;
  for (genvar n = 1; n <= OUT; n = n + 1) begin : g_mark
    assign is_marked[n] = marks[3*n+2] == has_beat[n] && (!at[n] || marks[3*n+:3] == {1'b1, tag});
  end

  wire [32*STEPS-1:0] rows_q;
  for (genvar s = 0; s < STEPS; s = s + 1) begin : \dut.g_in_loop.u_heads.g_step
    (* hierconn *)wire [31:0] ranges_lps_q;
    (* hierconn *)wire [ 7:0] current;
    assign {rows_q[32*s+:32], currents[8*s+:8]} = {ranges_lps_q, current};
  end
  if (1) begin : \dut.g_in_loop.u_heads
    (* hierconn *)wire [  LANES-1:0] in_head_q;
    (* hierconn *)wire [6*LANES-1:0] states_q;
    (* hierconn *) wire more_q, has_lps_q, last_q, jumps_after_q, jumps_before_q;
    (* hierconn *) wire [31:0] tails, tails_after_q, tails_before_q;
    (* hierconn *) wire [7:0] range;
    rn_formal_wide_loop #(
        .LANES(LANES),
        .STEPS(STEPS)
    ) u_loop (
        .due_valid  (early_q[DUE]),
        .at         (at[DUE+1+:LANES+2]),
        .range_after(ranges_after[9*(LANES-1)+:8]),
        .has_lps    (|is_lps),
        .last       (|ends),
        .*
    );
    always @* if (at[HELD]) same_range_before : assert (range == range_before);
  end

  (* hierconn *) wire \dut.u_tree.advance ;
  (* hierconn *) wire [13*LANES-1:0] \dut.u_tree.terms ;
  (* hierconn *) wire [4*LANES-1:0] \dut.u_tree.shifts ;
  (* hierconn *) wire [9*LANES+3:0] \dut.u_tree.term ;
  (* hierconn *) wire [LEVELS+3:0] \dut.u_tree.shift ;

  always @*
    if (started) begin
      same_tails : assert (&tail_agrees);
      none_lost_or_added : assert (&is_marked && late_valid == late_q[OUT]);
      tree_is_joined :
      assert ({\dut.u_tree.advance , \dut.u_tree.term , \dut.u_tree.shift } == {advance, term, shift});
      if (at[OUT-LEVELS])
        same_terms : assert ({\dut.u_tree.terms , \dut.u_tree.shifts } == {terms, shifts});
      if (at[OUT]) begin
        same_beat : assert (late_valid && {late_tag, last, ranges} == {tag, |ends, ranges_after});
        head_and_tail : cover (in_head[0] && is_lps[LANES-1] && !last);
        stream_ends : cover (last);
      end
    end
endmodule

`undef RN_TRAIL
