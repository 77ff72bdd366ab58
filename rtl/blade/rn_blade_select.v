// Chooses the table for a sample of s ones in the last t bits.
//
// Tables are numbered by t, then s. Where s > t/2, the block is inverted and t - s used.
// It stays a module of its own through synthesis, which would otherwise trade its depth for area.
(* keep_hierarchy *)
module rn_blade_select #(
    parameter integer BLOCK      = 16,
    parameter integer TABLE_BITS = 5
) (
    input  wire [           1:0] blocks,    // t / BLOCK, 0 to 2
    input  wire [           5:0] s,
    output wire [TABLE_BITS-1:0] table_id,
    output wire                  invert
);
  // A look-up is quicker than the comparison, subtraction and addition that it stands for.
  wire [TABLE_BITS:0] choices[0:255];

  genvar i;
  generate
    for (i = 0; i < 256; i = i + 1) begin : g_choice
      localparam integer T = i >= 128 ? 2 * BLOCK : i / 64 * BLOCK;
      localparam integer S = i % 64;
      localparam integer FIRST = T == 0 ? 0 : T == BLOCK ? 1 : BLOCK / 2 + 2;
      localparam integer ID = FIRST + (S >= T ? 0 : 2 * S > T ? T - S : S);
      assign choices[i] = {2 * S > T, ID[TABLE_BITS-1:0]};
    end
  endgenerate

  assign {invert, table_id} = choices[{blocks, s}];
endmodule
