// Picks the highest slot that a thermometer code reaches.
//
// It stays a module of its own through synthesis, which would otherwise trade its depth for area.
(* keep_hierarchy *)
module rn_blade_pick #(
    parameter integer SLOTS = 23,
    parameter integer WIDTH = 11
) (
    input  wire [      SLOTS-1:0] reached,     // ones from bit 0 up, then zeros
    input  wire [SLOTS*WIDTH-1:0] candidates,
    output wire [      WIDTH-1:0] picked
);
  wire [SLOTS-1:0] highest = reached & ~(reached >> 1);

  // Without this copy, an event-driven simulator would wake every bit below for each slot's change.
  reg [SLOTS*WIDTH-1:0] settled;
  always @* settled = candidates;

  genvar b, slot;
  generate
    for (b = 0; b < WIDTH; b = b + 1) begin : g_bit
      wire [SLOTS-1:0] column;
      for (slot = 0; slot < SLOTS; slot = slot + 1) begin : g_slot
        assign column[slot] = settled[slot*WIDTH+b];
      end
      assign picked[b] = |(column & highest);
    end
  endgenerate
endmodule
