// Finds the subgroup of the codeword that a window starts with, by comparing all bases at once.
module rn_blade_search #(
    parameter integer BLOCK = 16,
    parameter integer TABLE_BITS = 5,
    parameter integer WEIGHT_BITS = 5,
    parameter integer DEEP        = 0    // 1: the table comes a cycle before the window, the results one after
) (
    input  wire                             clk,
    input  wire [           TABLE_BITS-1:0] table_id,
    input  wire [                     31:0] window,
    output wire [                      5:0] len,
    output wire [          WEIGHT_BITS-1:0] k,
    output wire [                BLOCK+6:0] reached,   // by slot: the window is not below its base
    output wire [(BLOCK+7)*WEIGHT_BITS-1:0] weights    // by slot: its k
);
  localparam integer SLOTS = BLOCK + 7;
  localparam integer FOUND_BITS = 6 + WEIGHT_BITS;
  localparam integer SLOT_BITS = 32 + FOUND_BITS;

  wire [SLOTS*SLOT_BITS-1:0] looked_up, subgroups;

  rn_blade_subgroup_rom #(
      .BLOCK(BLOCK)
  ) u_rom (
      .table_id (table_id),
      .subgroups(looked_up)
  );
  rn_delay #(
      .WIDTH(SLOTS * SLOT_BITS),
      .STEPS(DEEP)
  ) u_subgroups (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (looked_up),
      .out    (subgroups)
  );

  // Bases fall from the highest slot to slot 0, where the base is zero.
  wire [SLOTS*FOUND_BITS-1:0] candidates;

  genvar g;
  generate
    for (g = 0; g < SLOTS; g = g + 1) begin : g_slot
      wire [31:0] lj_base;
      wire [FOUND_BITS-1:0] found;
      assign {lj_base, found} = subgroups[g*SLOT_BITS+:SLOT_BITS];
      // As a comparison it would cost a level of logic after the carry chain.
      wire [32:0] excess = {1'b1, window} - {1'b0, lj_base};
      wire unused_excess = &excess[31:0];
      assign weights[g*WEIGHT_BITS+:WEIGHT_BITS] = candidates[g*FOUND_BITS+:WEIGHT_BITS];

      rn_delay #(
          .WIDTH(1 + FOUND_BITS),
          .STEPS(DEEP)
      ) u_compared (
          .clk    (clk),
          .rst    (1'b0),
          .advance(1'b1),
          .in     ({excess[32], found}),
          .out    ({reached[g], candidates[g*FOUND_BITS+:FOUND_BITS]})
      );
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
