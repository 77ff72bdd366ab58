// The decoder's estimator: from a block's weight to the next block's table within one cycle.
module rn_blade_history #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input  wire                   clk,
    input  wire                   restart,
    input  wire                   push,
    input  wire [WEIGHT_BITS-1:0] k,         // as coded, so before inversion is undone
    output reg  [ TABLE_BITS-1:0] table_id,
    output reg                    invert,
    output wire [            7:0] sample     // {s, t / BLOCK}
);
  reg [1:0] blocks_q;
  reg [5:0] s_q, previous_q;

  // k is late, so it passes one adder only: BLOCK - k is BLOCK + 1 + ~k.
  wire [5:0] term = {{(6 - WEIGHT_BITS) {1'b0}}, k} ^ {6{invert}};
  wire [5:0] bias = invert ? BLOCK[5:0] + 6'd1 : 6'd0;
  (* keep *)wire [5:0] biased_previous;
  assign biased_previous = previous_q + bias;
  wire [5:0] s_d = biased_previous + term;
  wire [1:0] blocks_d = blocks_q == 2'd0 ? 2'd1 : 2'd2;
  wire [TABLE_BITS-1:0] table_id_d;
  wire invert_d;

  rn_blade_select #(
      .BLOCK     (BLOCK),
      .TABLE_BITS(TABLE_BITS)
  ) u_select (
      .blocks  (blocks_d),
      .s       (s_d),
      .table_id(table_id_d),
      .invert  (invert_d)
  );

  always @(posedge clk) begin
    if (push) begin
      {blocks_q, s_q, table_id, invert} <= {blocks_d, s_d, table_id_d, invert_d};
      previous_q <= bias + term;
    end
    if (restart) {blocks_q, s_q, previous_q, table_id, invert} <= {(TABLE_BITS + 15) {1'b0}};
  end

  assign sample = {s_q, blocks_q};
endmodule
