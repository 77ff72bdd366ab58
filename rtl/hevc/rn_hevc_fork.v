// Registers whose next value depends on the bin that is being decoded.
//
// The parser works everything out for both outcomes of that bin, as *pairs*: bit 0 of a pair holds
// if the outcome is 0, and bit 1 if it is 1. The outcome comes late, and passes only one gate here.
module rn_hevc_fork #(
    parameter integer WIDTH  = 1,
    parameter integer HALVES = 0   // 1: a number comes as {if 1, if 0}, and not pair by pair
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               advance,
    input  wire               outcome,
    input  wire [2*WIDTH-1:0] pairs,
    output reg  [  WIDTH-1:0] value
);
  wire [WIDTH-1:0] if_0, if_1, chosen;

  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : g_pair
      assign {if_1[i], if_0[i]} = HALVES != 0 ? {pairs[WIDTH+i], pairs[i]} : pairs[2*i+:2];
    end
  endgenerate

  rn_late_mux #(
      .WIDTH(WIDTH)
  ) u_choice (
      .select (outcome),
      .if_low (if_0),
      .if_high(if_1),
      .out    (chosen)
  );

  always @(posedge clk) begin
    if (advance) value <= chosen;
    if (rst) value <= {WIDTH{1'b0}};
  end
endmodule
