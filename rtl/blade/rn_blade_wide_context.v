// Weighs the blocks of a beat, and gives each its table four steps later.
//
// A table depends only on the input before its block, so no lane waits for another.
module rn_blade_wide_context #(
    parameter integer BLOCK       = 16,
    parameter integer LANES       = 4,   // 2 or more
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire last,
    input wire [LANES*BLOCK-1:0] words,
    output wire [LANES*WEIGHT_BITS-1:0] weights,
    output wire [LANES*TABLE_BITS-1:0] table_ids,
    output wire [LANES-1:0] inverts,
    output wire [LANES*8-1:0] samples  // {s, t / BLOCK}
);
  reg [1:0] valid_q, last_q;
  reg started_q;  // the stream has had a beat
  reg [11:0] previous_q;  // the weights of that beat's last two blocks

  // After step 2: those two, and then the weight of each lane.
  wire [6*LANES+11:0] history;
  assign history[11:0] = previous_q;

  always @(posedge clk) begin
    {valid_q, last_q} <= {valid_q[0], valid, last_q[0], last};
    if (valid_q[1]) {started_q, previous_q} <= last_q[1] ? 13'd0 : {1'b1, history[6*LANES+:12]};
    if (rst) {valid_q, started_q, previous_q} <= 15'd0;
  end

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      localparam integer FIRST_BLOCKS = lane < 2 ? lane : 2;
      reg [1:0] blocks3_q;
      reg [5:0] s3_q;
      reg [WEIGHT_BITS-1:0] weight3_q, weight4_q;
      reg [TABLE_BITS-1:0] table_id4_q;
      reg [7:0] sample4_q;
      reg invert4_q;
      wire [TABLE_BITS-1:0] table_id;
      wire invert;

      rn_blade_weight #(
          .BLOCK(BLOCK)
      ) u_weight (
          .clk     (clk),
          .advance (1'b1),
          .word    (words[lane*BLOCK+:BLOCK]),
          .weight_q(history[6*lane+12+:6])
      );
      rn_blade_select #(
          .BLOCK(BLOCK),
          .TABLE_BITS(TABLE_BITS)
      ) u_select (
          .blocks  (blocks3_q),
          .s       (s3_q),
          .table_id(table_id),
          .invert  (invert)
      );

      always @(posedge clk) begin
        blocks3_q <= started_q ? 2'd2 : FIRST_BLOCKS[1:0];
        s3_q <= history[6*lane+:6] + history[6*lane+6+:6];
        weight3_q <= history[6*lane+12+:WEIGHT_BITS];
        {weight4_q, table_id4_q, invert4_q} <= {weight3_q, table_id, invert};
        sample4_q <= {s3_q, blocks3_q};
      end

      assign weights[lane*WEIGHT_BITS+:WEIGHT_BITS] = weight4_q;
      assign table_ids[lane*TABLE_BITS+:TABLE_BITS] = table_id4_q;
      assign inverts[lane] = invert4_q;
      assign samples[lane*8+:8] = sample4_q;
    end
  endgenerate
endmodule
