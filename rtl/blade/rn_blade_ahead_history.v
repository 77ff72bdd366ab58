// Does what rn_blade_history does, but works out the next table for every subgroup, beside the
// search that tells which one it is.
//
// Inverting a sample and its block alike leaves the next table as it is. So weights stay as they were
// coded, and the inversion flips whenever their sum passes the middle.
module rn_blade_ahead_history #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input  wire                             clk,
    input  wire                             restart,
    input  wire                             push,
    input  wire [          WEIGHT_BITS-1:0] k,         // as coded, so before inversion is undone
    input  wire [                BLOCK+6:0] reached,   // what rn_blade_search picks k with,
    input  wire [(BLOCK+7)*WEIGHT_BITS-1:0] weights,   // and from
    output reg  [           TABLE_BITS-1:0] table_id,
    output reg                              invert
);
  localparam integer SLOTS = BLOCK + 7;
  localparam integer CHOICE_BITS = 1 + TABLE_BITS;

  // Table numbers for a sample of two blocks, were they to go on rising past the even one.
  localparam integer EMPTY = BLOCK / 2 + 2;
  localparam integer EVEN = EMPTY + BLOCK;
  localparam integer FULL = EVEN + BLOCK;

  reg [WEIGHT_BITS-1:0] k_q;
  reg started_q, flipped_q;
  wire [TABLE_BITS-1:0] previous = {{(TABLE_BITS - WEIGHT_BITS) {1'b0}}, k_q};

  // A weight up to `middle` is added to `rising`. A greater one flips, and is taken from `falling`.
  reg [TABLE_BITS-1:0] rising, falling;
  reg [WEIGHT_BITS-1:0] middle;

  always @* begin
    rising  = flipped_q ? EVEN[TABLE_BITS-1:0] - previous : EMPTY[TABLE_BITS-1:0] + previous;
    falling = flipped_q ? EVEN[TABLE_BITS-1:0] + previous : FULL[TABLE_BITS-1:0] - previous;
    middle  = flipped_q ? k_q : BLOCK[WEIGHT_BITS-1:0] - k_q;
    if (!started_q) begin
      rising  = {{(TABLE_BITS - 1) {1'b0}}, 1'b1};
      falling = BLOCK[TABLE_BITS-1:0] + 1'b1;
      middle  = BLOCK[WEIGHT_BITS:1];
    end
  end

  wire [SLOTS*CHOICE_BITS-1:0] choices;
  wire [TABLE_BITS-1:0] next_table_id;
  wire flips;

  genvar slot;
  generate
    for (slot = 0; slot < SLOTS; slot = slot + 1) begin : g_slot
      wire [WEIGHT_BITS-1:0] weight = weights[slot*WEIGHT_BITS+:WEIGHT_BITS];
      wire [ TABLE_BITS-1:0] step = {{(TABLE_BITS - WEIGHT_BITS) {1'b0}}, weight};
      // An even sample is not inverted, so the middle itself flips an inverted one.
      assign choices[slot*CHOICE_BITS+:CHOICE_BITS] =
          {weight, invert} > {middle, 1'b0} ? {1'b1, falling - step} : {1'b0, rising + step};
    end
  endgenerate

  rn_blade_pick #(
      .SLOTS(SLOTS),
      .WIDTH(CHOICE_BITS)
  ) u_pick (
      .reached   (reached),
      .candidates(choices),
      .picked    ({flips, next_table_id})
  );

  always @(posedge clk) begin
    if (push) begin
      {started_q, flipped_q, invert} <= {1'b1, flips, invert ^ flips};
      {table_id, k_q} <= {next_table_id, k};
    end
    if (restart) begin
      {started_q, flipped_q, invert} <= 3'b000;
      {table_id, k_q} <= {(TABLE_BITS + WEIGHT_BITS) {1'b0}};
    end
  end
endmodule
