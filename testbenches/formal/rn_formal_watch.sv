// Follows one item at a time through a pipeline.
module rn_formal_watch #(
    parameter integer STEPS = 1
) (
    input  wire           clk,
    input  wire           forget,
    input  wire           advance,
    input  wire           enters,
    output wire [STEPS:0] at,       // the item entered this many steps ago
    output wire [STEPS:0] reached   // or more
);
  reg [$clog2(STEPS+1)-1:0] age_q = 0;
  always @(posedge clk) begin
    if (advance && at != 0) age_q <= at[STEPS] ? 0 : age_q + 1'b1;
    if (forget) age_q <= 0;
  end

  for (genvar n = 0; n <= STEPS; n = n + 1) begin : g_step
    assign at[n] = age_q == n && (n > 0 || enters);
    assign reached[n] = |at[STEPS:n];
  end
endmodule
