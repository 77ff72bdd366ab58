// The wide encoder's only loop when heads are worked out ahead, for four cases.
//
// The case that holds is the quarter in which the newest head with an LPS after it ended. If that
// LPS is at most AHEAD beats back, the loop only picks the case: it jumps. Otherwise it takes the
// range through the head, at STEPS lanes a cycle.
module rn_mcoder_case_loop #(
    parameter integer LANES = 8,
    parameter integer STEPS = 1,  // 1 to LANES
    parameter integer AHEAD = 1
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               advance,
    output wire               take,     // with advance: the next beat is taken
    input  wire               valid,    // without it, the two below are zero
    input  wire               has_lps,
    input  wire [  LANES-1:0] in_head,
    input  wire [6*LANES-1:0] states,
    input  wire [       31:0] start,    // of the beat taken last: the cases before it
    input  wire [       31:0] reached,  // and after its head
    output reg  [        7:0] range     // three steps after a take: the range before that beat
);
  localparam [AHEAD:0] JUMPS = {(AHEAD + 1) {1'b1}} >> 1;

  // Take. A one in jumps_left_q for each further beat that will jump.
  reg [    AHEAD:0] jumps_left_q;
  reg [  LANES-1:0] in_head_q;  // lanes still to do, moving down by STEPS a cycle
  reg [6*LANES-1:0] states_q;
  reg more_q, has_lps_q, jumps1_q;

  wire [LANES-1:0] in_head_d = more_q ? in_head_q >> STEPS : jumps_left_q[0] ? {LANES{1'b0}} : in_head;
  assign take = advance && !more_q;

  always @(posedge clk) begin
    if (advance) begin
      in_head_q <= in_head_d;
      more_q    <= |(in_head_d >> STEPS);
      states_q  <= more_q ? states_q >> 6 * STEPS : states;
      jumps1_q  <= !more_q && valid && jumps_left_q[0];
    end
    if (take) has_lps_q <= has_lps;
    if (take && valid) jumps_left_q <= has_lps ? JUMPS : jumps_left_q >> 1;
    // Reset acts as the end of a stream.
    if (rst) {jumps_left_q, in_head_q, more_q, has_lps_q} <= {JUMPS, {(LANES + 2) {1'b0}}};
  end

  // Look up the rows, and then step or jump.
  reg jumps2_q, picks_q;
  reg [31:0] start_q, reached_q;
  reg [7:0] range_q;
  reg [1:0] case_q;

  wire [8*(STEPS+1)-1:0] chain  /*verilator split_var*/;
  assign chain[7:0] = range_q;

  genvar i;
  generate
    for (i = 0; i < STEPS; i = i + 1) begin : g_step
      wire [31:0] row;
      reg  [31:0] row_q;

      rn_mcoder_row u_row (
          .splits(in_head_q[i]),
          .state (states_q[6*i+:6]),
          .row   (row)
      );
      always @(posedge clk) if (advance) row_q <= row;
      rn_mcoder_mps_step u_step (
          .range     (chain[8*i+:8]),
          .ranges_lps(row_q),
          .range_next(chain[8*(i+1)+:8])
      );
    end
  endgenerate

  wire [7:0] range_d = jumps2_q ? reached_q[8*case_q+:8] : chain[8*STEPS+:8];

  always @(posedge clk) begin
    if (advance) begin
      {jumps2_q, picks_q, start_q, reached_q} <= {jumps1_q, has_lps_q && !more_q, start, reached};
      range_q <= range_d;
      range <= jumps2_q ? start_q[8*case_q+:8] : range_q;
      if (picks_q) case_q <= range_d[7:6];
    end
    // All four cases are the same after a reset, but a simulator with X needs one to be chosen.
    if (rst) {picks_q, case_q} <= 3'd0;
  end
endmodule
