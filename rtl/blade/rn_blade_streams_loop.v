// Finds one codeword in a stream's payload, and moves the stream's position and sample on. The
// stream may come again after eleven cycles.
//
// A number in a name is the step: the cycles since the request was accepted.
module rn_blade_streams_loop #(
    parameter integer STREAMS     = 16,
    parameter integer ID_BITS     = 4,
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input wire clk,
    input wire [ID_BITS-1:0] id1,
    input wire first2,  // the block is its stream's first
    input wire [63:0] bits4,  // the beat in which the codeword starts, and the next
    input wire [2:0] near_bytes4,
    input wire [2:0] far_bytes4,
    input wire valid9,
    input wire [ID_BITS-1:0] id9,
    output wire [31:0] window8,
    output reg [5:0] len8,
    output wire [TABLE_BITS-1:0] table_id8,
    output reg [WEIGHT_BITS-1:0] k8,
    output wire invert8,
    output wire [7:0] sample8,  // {s, t / BLOCK}
    output reg drops9,  // the next codeword starts in the next beat
    output reg truncated9
);
  localparam integer STATE_BITS = 5 + 6 + 6 + 2;

  // A stream's state: the position in its beat, the weight of its last block, and its sample.
  wire [STATE_BITS-1:0] stored2;
  reg [4:0] position3_q, position4_q, position9_q;
  reg [5:0] previous3_q, s3_q, previous9_q, s9_q;
  reg [1:0] blocks3_q, blocks9_q;

  rn_ram #(
      .WIDTH    (STATE_BITS),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_states (
      .clk       (clk),
      .write     (valid9),
      .write_addr(id9),
      .write_data({position9_q, previous9_q, s9_q, blocks9_q}),
      .read      (1'b1),
      .read_addr (id1),
      .read_data (stored2)
  );

  // The choice of rn_blade_select. Two steps leave time to work it out, which is smaller than a look-up.
  localparam integer FIRST_OF_TWO = BLOCK / 2 + 2;
  wire [5:0] half3 = blocks3_q[1] ? BLOCK[5:0] : blocks3_q[0] ? BLOCK[6:1] : 6'd0;
  wire [TABLE_BITS-1:0] first3 = blocks3_q[1] ? FIRST_OF_TWO[TABLE_BITS-1:0] : {{(TABLE_BITS - 1) {1'b0}}, blocks3_q[0]};
  reg [TABLE_BITS-1:0] ones4_q, zeros4_q, first4_q, table_id5;
  reg invert4_q, invert5;

  always @(posedge clk) begin
    {invert4_q, first4_q, ones4_q} <= {s3_q > half3, first3, s3_q[TABLE_BITS-1:0]};
    zeros4_q <= {half3[TABLE_BITS-2:0], 1'b0} - s3_q[TABLE_BITS-1:0];
    {invert5, table_id5} <= {invert4_q, first4_q + (invert4_q ? zeros4_q : ones4_q)};
  end

  reg [38:0] by_bytes5_q;
  reg [31:0] window6_q;
  reg [2:0] fine5_q;
  reg [7:0] room5_q;  // signed: the payload bits in sight
  wire [62:0] by_bytes4 = bits4[63:1] << {position4_q[4:3], 3'd0};
  wire [38:0] window5 = by_bytes5_q << fine5_q;
  wire unused_shifted_out = &{bits4[0], by_bytes4[23:0], window5[6:0]};

  wire [5:0] len7;
  wire [WEIGHT_BITS-1:0] k7;
  wire [BLOCK+6:0] unused_reached;
  wire [(BLOCK+7)*WEIGHT_BITS-1:0] unused_weights;

  rn_blade_search #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS),
      .DEEP(1)
  ) u_search (
      .clk     (clk),
      .table_id(table_id5),
      .window  (window6_q),
      .len     (len7),
      .k       (k7),
      .reached (unused_reached),
      .weights (unused_weights)
  );

  wire [4:0] position8;
  wire [5:0] previous8;
  wire [7:0] room8;

  rn_delay #(
      .WIDTH(STATE_BITS),
      .STEPS(5)
  ) u_state (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({position3_q, previous3_q, s3_q, blocks3_q}),
      .out    ({position8, previous8, sample8})
  );
  rn_delay #(
      .WIDTH(9 + TABLE_BITS),
      .STEPS(3)
  ) u_found (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({room5_q, invert5, table_id5}),
      .out    ({room8, invert8, table_id8})
  );
  rn_delay #(
      .WIDTH(32),
      .STEPS(2)
  ) u_window (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (window6_q),
      .out    (window8)
  );

  wire [5:0] coded8 = {{(6 - WEIGHT_BITS) {1'b0}}, k8};
  wire [5:0] weight8 = invert8 ? BLOCK[5:0] - coded8 : coded8;

  always @(posedge clk) begin
    {position3_q, previous3_q, s3_q, blocks3_q} <= first2 ? {STATE_BITS{1'b0}} : stored2;
    position4_q <= position3_q;
    {by_bytes5_q, fine5_q} <= {by_bytes4[62:24], position4_q[2:0]};
    room5_q <= {{2'd0, near_bytes4} + {2'd0, far_bytes4}, 3'd0} - {3'd0, position4_q};
    window6_q <= window5[38:7];
    {len8, k8} <= {len7, k7};
    {drops9, position9_q} <= {1'b0, position8} + len8;
    truncated9 <= $signed(room8) < $signed({2'd0, len8});
    {previous9_q, s9_q} <= {weight8, previous8 + weight8};
    blocks9_q <= sample8[1:0] == 2'd0 ? 2'd1 : 2'd2;
  end
endmodule
