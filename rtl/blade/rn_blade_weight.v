// The number of ones in a block, two steps later.
module rn_blade_weight #(
    parameter integer BLOCK = 16
) (
    input  wire             clk,
    input  wire             advance,
    input  wire [BLOCK-1:0] word,
    output reg  [      5:0] weight_q
);
  localparam integer NIBBLES = BLOCK / 4;

  wire [3*NIBBLES-1:0] nibble_weights_d;
  reg [3*NIBBLES-1:0] nibble_weights_q;
  reg [5:0] weight_d;

  genvar g;
  generate
    for (g = 0; g < NIBBLES; g = g + 1) begin : g_nibble
      rn_blade_nibble_weight u_weight (
          .nibble(word[4*g+:4]),
          .weight(nibble_weights_d[3*g+:3])
      );
    end
  endgenerate

  integer i;
  always @* begin
    weight_d = 6'd0;
    for (i = 0; i < NIBBLES; i = i + 1) weight_d = weight_d + {3'd0, nibble_weights_q[3*i+:3]};
  end

  always @(posedge clk) if (advance) {nibble_weights_q, weight_q} <= {nibble_weights_d, weight_d};
endmodule
