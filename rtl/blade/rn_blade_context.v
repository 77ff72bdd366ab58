// The encoder's estimator: weighs each block, and gives it its table three steps later.
module rn_blade_context #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   advance,
    input  wire                   valid,
    input  wire                   last,
    input  wire [      BLOCK-1:0] word,
    output reg  [WEIGHT_BITS-1:0] weight,
    output reg  [ TABLE_BITS-1:0] table_id,
    output reg                    invert,
    output reg  [            7:0] sample     // {s, t / BLOCK}
);
  // Steps 1 and 2.
  wire [5:0] weight_q;
  reg [1:0] valid_q, last_q;

  rn_blade_weight #(
      .BLOCK(BLOCK)
  ) u_weight (
      .clk     (clk),
      .advance (advance),
      .word    (word),
      .weight_q(weight_q)
  );

  // Step 3.
  reg [1:0] blocks_q;
  reg [5:0] s_q, previous_q;
  wire [TABLE_BITS-1:0] table_id_d;
  wire invert_d;

  rn_blade_select #(
      .BLOCK     (BLOCK),
      .TABLE_BITS(TABLE_BITS)
  ) u_select (
      .blocks  (blocks_q),
      .s       (s_q),
      .table_id(table_id_d),
      .invert  (invert_d)
  );

  always @(posedge clk) begin
    if (advance) begin
      valid_q <= {valid_q[0], valid};
      last_q <= {last_q[0], last};
      weight <= weight_q[WEIGHT_BITS-1:0];
      {table_id, invert, sample} <= {table_id_d, invert_d, s_q, blocks_q};
    end
    if (advance && valid_q[1]) begin
      blocks_q <= blocks_q == 2'd0 ? 2'd1 : 2'd2;
      s_q <= previous_q + weight_q;
      previous_q <= weight_q;
      if (last_q[1]) {blocks_q, s_q, previous_q} <= 14'd0;
    end
    if (rst) {valid_q, blocks_q, s_q, previous_q} <= 16'd0;
  end
endmodule
