// One word of the RAM model.
module rn_formal_word #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 8
) (
    input wire [DEPTH*WIDTH-1:0] words,
    input wire [$clog2(DEPTH)-1:0] addr,
    output reg [WIDTH-1:0] word
);
  integer i;
  always @* begin
    word = 0;
    for (i = 0; i < DEPTH; i = i + 1) if (addr == i) word = words[WIDTH*i+:WIDTH];
  end
endmodule
