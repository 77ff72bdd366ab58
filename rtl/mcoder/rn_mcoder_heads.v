// The wide encoder's only loop: takes the range through a beat's head, the MPS bins before its
// first LPS, at STEPS lanes a cycle, and then jumps to the tail for the quarter that it has reached.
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
    input  wire [       31:0] tails,    // of the beat taken last, and held until the next
    output wire [        7:0] range     // two steps after a take: the range before that beat
);
  // Lanes still to do, moving down by STEPS a cycle.
  reg [LANES-1:0] in_head_q;
  reg [6*LANES-1:0] states_q;
  reg has_lps_q, more_q;

  wire [LANES-1:0] in_head_d = more_q ? in_head_q >> STEPS : in_head;
  assign take = advance && !more_q;

  // The range is kept as the subtraction leaves it, so that renormalizing it and picking the next
  // LPS range happen side by side.
  reg [8:0] raw_q;
  reg [31:0] tails_q;
  reg jumps_q, steps_q;

  function [7:0] normalized(input [8:0] raw);
    normalized = raw[8] ? raw[7:0] : {raw[6:0], 1'b0};
  endfunction

  function [7:0] by_quarter(input [8:5] raw, input [31:0] choices);
    by_quarter = raw[8] ? choices[8*raw[7:6]+:8] : choices[8*raw[6:5]+:8];
  endfunction

  genvar i;
  generate
    for (i = 0; i < STEPS; i = i + 1) begin : g_step
      wire [31:0] ranges_lps;
      wire [8:0] raw, raw_next;

      rn_mcoder_lps_row u_row (
          .clk(clk), .advance(advance), .splits(in_head_q[i]), .state(states_q[6*i+:6]), .ranges_lps(ranges_lps));

      if (i == 0) begin : g_first
        assign raw = raw_q;
      end else begin : g_later
        assign raw = g_step[i-1].raw_next;
      end
      assign raw_next = {1'b1, normalized(raw)} - {1'b0, by_quarter(raw[8:5], ranges_lps)};
    end
  endgenerate

  wire [8:0] stepped = g_step[STEPS-1].raw_next;
  assign range = normalized(raw_q);

  always @(posedge clk) begin
    if (advance) begin
      in_head_q <= in_head_d;
      more_q    <= |(in_head_d >> STEPS);
      states_q  <= more_q ? states_q >> 6 * STEPS : states;
      has_lps_q <= more_q ? has_lps_q : has_lps;
      tails_q   <= tails;
      jumps_q   <= has_lps_q && !more_q;
      steps_q   <= 1'b1;
      if (steps_q) raw_q <= jumps_q ? {1'b1, by_quarter(stepped[8:5], tails_q)} : stepped;
    end
    if (rst) begin
      {in_head_q, more_q, has_lps_q, steps_q} <= {(LANES + 3) {1'b0}};
      raw_q <= 9'd510;
    end
  end
endmodule
