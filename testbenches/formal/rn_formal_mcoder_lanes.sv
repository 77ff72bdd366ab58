// Whatever rn_mcoder_lanes is offered, its beats are legal, and it loads no context with state 63.
module rn_formal_mcoder_lanes #(
    parameter integer LANES    = 8,
    parameter integer CONTEXTS = 0
) (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire offered,
    input wire [32*LANES-1:0] ops
);
  wire started, clears, valid, illegal, is_legal;
  wire [LANES-1:0] decision, bypass, terminate, load, bin, loads_63;
  wire [7*LANES-1:0] values;
  wire [5*LANES-1:0] extras;
  rn_formal_reset u_reset (.*);
  rn_mcoder_lanes #(
      .LANES   (LANES),
      .CONTEXTS(CONTEXTS)
  ) dut (
      .*
  );
  // With a store, the states of decisions come from there.
  rn_formal_mcoder_beat #(
      .LANES(LANES)
  ) u_beat (
      .estimate(CONTEXTS == 0 ? values : {7 * LANES{1'b0}}),
      .*
  );
  for (genvar i = 0; i < LANES; i = i + 1) begin : g_lane
    assign loads_63[i] = CONTEXTS != 0 && load[i] && values[7*i+:6] == 63;
  end

  always @*
    if (started && valid) begin
      beat_is_legal : assert (is_legal);
      loads_are_legal : assert (loads_63 == 0);
      full_beat : cover (&decision);
      dropped_lane : cover (illegal && terminate[0] && bin[0]);
    end
endmodule
