// Finds the subgroup of the codeword that a window starts with, by comparing all bases at once.
module rn_blade_search #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input  wire [ TABLE_BITS-1:0] table_id,
    input  wire [           31:0] window,
    output wire [            5:0] len,
    output wire [WEIGHT_BITS-1:0] k
);
  localparam integer SLOTS = BLOCK + 7;
  localparam integer FOUND_BITS = 6 + WEIGHT_BITS;
  localparam integer SLOT_BITS = 32 + FOUND_BITS;

  wire [SLOTS*SLOT_BITS-1:0] subgroups;

  rn_blade_subgroup_rom #(
      .BLOCK(BLOCK)
  ) u_rom (
      .table_id (table_id),
      .subgroups(subgroups)
  );

  // Bases fall from the highest slot to slot 0, where the base is zero.
  wire [SLOTS-1:0] reached;
  wire [SLOTS*FOUND_BITS-1:0] candidates;

  genvar g;
  generate
    for (g = 0; g < SLOTS; g = g + 1) begin : g_slot
      wire [31:0] lj_base;
      assign {lj_base, candidates[g*FOUND_BITS+:FOUND_BITS]} = subgroups[g*SLOT_BITS+:SLOT_BITS];
      assign reached[g] = window >= lj_base;
    end
  endgenerate

  rn_blade_pick #(
      .SLOTS(SLOTS),
      .WIDTH(FOUND_BITS)
  ) u_pick (
      .reached   (reached),
      .candidates(candidates),
      .picked    ({len, k})
  );
endmodule
