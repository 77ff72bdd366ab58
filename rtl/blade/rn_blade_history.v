// The decoder's estimator: the weights of the last two blocks, and the table that they choose.
module rn_blade_history #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5,
    parameter integer AHEAD       = 0
) (
    input wire clk,
    input wire restart,
    input wire push,
    input wire [WEIGHT_BITS-1:0] k,  // as coded, so before inversion is undone
    input wire [BLOCK+6:0] reached,  // what rn_blade_search picks k with, and from
    input wire [(BLOCK+7)*WEIGHT_BITS-1:0] weights,
    output wire [TABLE_BITS-1:0] table_id,
    output wire invert,
    output wire [7:0] sample  // {s, t / BLOCK}
);
  reg [1:0] blocks_q;
  reg [5:0] s_q, previous_q;
  wire [1:0] blocks_d = blocks_q == 2'd0 ? 2'd1 : 2'd2;

  // k is late, so it passes one adder only: BLOCK - k is BLOCK + 1 + ~k.
  wire [5:0] term = {{(6 - WEIGHT_BITS) {1'b0}}, k} ^ {6{invert}};
  wire [5:0] bias = invert ? BLOCK[5:0] + 6'd1 : 6'd0;
  wire [5:0] biased_previous = invert ? previous_q + BLOCK[5:0] + 6'd1 : previous_q;

  always @(posedge clk) begin
    if (push) begin
      blocks_q <= blocks_d;
      s_q <= biased_previous + term;
      previous_q <= bias + term;
    end
    if (restart) {blocks_q, s_q, previous_q} <= 14'd0;
  end

  genvar slot;
  generate
    if (AHEAD == 0) begin : g_after
      // The table is chosen after the registers, while the window is being shifted.
      wire unused_search = &{reached, weights};
      rn_blade_select #(
          .BLOCK     (BLOCK),
          .TABLE_BITS(TABLE_BITS)
      ) u_select (
          .blocks  (blocks_q),
          .s       (s_q),
          .table_id(table_id),
          .invert  (invert)
      );
    end else begin : g_ahead
      // The next table is worked out for every subgroup, beside the search that tells which it is.
      localparam integer SLOTS = BLOCK + 7;
      localparam integer CHOICE_BITS = 1 + TABLE_BITS;
      wire [SLOTS*CHOICE_BITS-1:0] choices;
      wire [CHOICE_BITS-1:0] choice;
      reg [CHOICE_BITS-1:0] choice_q;

      for (slot = 0; slot < SLOTS; slot = slot + 1) begin : g_slot
        wire [5:0] weight = {{(6 - WEIGHT_BITS) {1'b0}}, weights[slot*WEIGHT_BITS+:WEIGHT_BITS]};
        rn_blade_select #(
            .BLOCK     (BLOCK),
            .TABLE_BITS(TABLE_BITS)
        ) u_select (
            .blocks  (blocks_d),
            .s       (biased_previous + (weight ^ {6{invert}})),
            .table_id(choices[slot*CHOICE_BITS+:TABLE_BITS]),
            .invert  (choices[slot*CHOICE_BITS+TABLE_BITS])
        );
      end

      rn_blade_pick #(
          .SLOTS(SLOTS),
          .WIDTH(CHOICE_BITS)
      ) u_pick (
          .reached   (reached),
          .candidates(choices),
          .picked    (choice)
      );

      always @(posedge clk) begin
        if (push) choice_q <= choice;
        if (restart) choice_q <= {CHOICE_BITS{1'b0}};
      end
      assign {invert, table_id} = choice_q;
    end
  endgenerate

  assign sample = {s_q, blocks_q};
endmodule
