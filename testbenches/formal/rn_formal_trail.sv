// Wherever a watched item is in a delay line, the line holds its value.
module rn_formal_trail #(
    parameter integer WIDTH = 1,
    parameter integer STEPS = 1
) (
    input wire [STEPS:0] at,  // the item is at this tap; the line's input is tap 0
    input wire [(STEPS+1)*WIDTH-1:0] taps,
    input wire [WIDTH-1:0] value
);
  wire [STEPS:0] agrees;
  for (genvar n = 0; n <= STEPS; n = n + 1) begin : g_tap
    assign agrees[n] = !at[n] || taps[WIDTH*n+:WIDTH] == value;
  end
  always @* carried : assert (&agrees);
endmodule
