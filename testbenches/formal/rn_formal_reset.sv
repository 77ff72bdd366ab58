// Assumes a reset in the first cycle. Every register starts with any value, and resets may recur.
module rn_formal_reset (
    input  wire clk,
    input  wire rst,
    output reg  started
);
  initial started = 1'b0;
  always @(posedge clk) started <= 1'b1;
  always @* if (!started) assume (rst);
endmodule
