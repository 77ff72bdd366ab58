// The decoder's estimator: the weights of the last two blocks, and the table that they choose.
module rn_blade_history #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input  wire                   clk,
    input  wire                   restart,
    input  wire                   push,
    input  wire [WEIGHT_BITS-1:0] k,         // as coded, so before inversion is undone
    output wire [ TABLE_BITS-1:0] table_id,
    output wire                   invert,
    output wire [            7:0] sample     // {s, t / BLOCK}
);
  reg [1:0] blocks_q;
  reg [5:0] s_q, previous_q;

  // The table is chosen after the registers, while the window is being shifted.
  rn_blade_select #(
      .BLOCK     (BLOCK),
      .TABLE_BITS(TABLE_BITS)
  ) u_select (
      .blocks  (blocks_q),
      .s       (s_q),
      .table_id(table_id),
      .invert  (invert)
  );

  // k is late, so it passes one adder only: BLOCK - k is BLOCK + 1 + ~k.
  wire [5:0] term = {{(6 - WEIGHT_BITS) {1'b0}}, k} ^ {6{invert}};
  wire [5:0] bias = invert ? BLOCK[5:0] + 6'd1 : 6'd0;
  wire [5:0] biased_previous = invert ? previous_q + BLOCK[5:0] + 6'd1 : previous_q;

  always @(posedge clk) begin
    if (push) begin
      blocks_q <= blocks_q == 2'd0 ? 2'd1 : 2'd2;
      s_q <= biased_previous + term;
      previous_q <= bias + term;
    end
    if (restart) {blocks_q, s_q, previous_q} <= 14'd0;
  end

  assign sample = {s_q, blocks_q};
endmodule
