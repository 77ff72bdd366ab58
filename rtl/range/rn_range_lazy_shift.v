// A register that is shift_q left by a byte after it is loaded, at the start of the next cycle.
//
// Whether a bin shifts is known late, and this way it reaches a single flip-flop. The time is
// there for any value that does not feed the multiplier.
module rn_range_lazy_shift #(
    parameter integer WIDTH = 32
) (
    input  wire             clk,
    input  wire             clear,    // overrides load
    input  wire             load,
    input  wire [WIDTH-1:0] in,
    input  wire             shift,
    input  wire [      7:0] byte_in,
    output wire [WIDTH-1:0] value
);
  reg [WIDTH-1:0] loaded_q;
  reg [7:0] byte_q;
  reg shift_q;

  assign value = shift_q ? {loaded_q[WIDTH-9:0], byte_q} : loaded_q;

  always @(posedge clk) begin
    if (load) {loaded_q, shift_q, byte_q} <= {in, shift, byte_in};
    if (clear) {loaded_q, shift_q} <= {(WIDTH + 1) {1'b0}};
  end
endmodule
