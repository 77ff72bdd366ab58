// Delays a value by a number of pipeline steps.
module rn_delay #(
    parameter integer WIDTH = 1,
    parameter integer STEPS = 1   // 0 is a wire
) (
    input  wire             clk,
    input  wire             rst,      // zeroes every step; tie low for plain data
    input  wire             advance,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  generate
    if (STEPS == 0) begin : g_wire
      wire unused_controls = &{clk, rst, advance};
      assign out = in;
    end else begin : g_registers
      reg  [    STEPS*WIDTH-1:0] steps_q;
      wire [(STEPS+1)*WIDTH-1:0] taps = {steps_q, in};
      always @(posedge clk) begin
        if (advance) steps_q <= taps[STEPS*WIDTH-1:0];
        if (rst) steps_q <= {(STEPS * WIDTH) {1'b0}};
      end
      assign out = taps[STEPS*WIDTH+:WIDTH];
    end
  endgenerate
endmodule
