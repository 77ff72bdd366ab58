// The interleaved decoder's interval arithmetic: read, multiply, compare, narrow, shift and write.
//
// A number in a name is the step: the cycles since the request was accepted. The offset starts as
// a packet's first beat. The next byte always comes from the second beat in sight.
module rn_range_streams_dec_interval #(
    parameter integer STREAMS = 16,
    parameter integer ID_BITS = 4
) (
    input  wire               clk,
    input  wire [ID_BITS-1:0] id3,
    input  wire               first4,        // the request is its packet's first
    input  wire               codes5,
    input  wire [       13:0] probability5,  // zero without codes5
    input  wire [       63:0] bits6,
    input  wire [        2:0] near_bytes6,
    input  wire [        2:0] far_bytes6,
    output reg                is_lps10,
    output wire               drops12,       // the last byte of a beat is taken
    output wire               truncated12,   // a byte past the end has been taken, or is now
    input  wire               valid13,
    input  wire [ID_BITS-1:0] id13,
    output wire [       23:0] low13,         // its top byte decides nothing
    output wire [       31:0] range13,
    output reg  [       31:0] offset13
);
  localparam integer REST_BITS = 24 + 32 + 2 + 1;

  wire [ID_BITS-1:0] id5;
  wire [31:0] stored_range4, range8, range9, next_low13;
  wire [23:0] stored_low6, low9;
  wire [31:0] stored_offset6;
  wire [1:0] stored_lane6;
  wire stored_truncated6;
  reg [1:0] lane13_q;  // where the next byte lies in its beat
  reg truncated13_q;

  rn_delay #(
      .WIDTH(ID_BITS),
      .STEPS(2)
  ) u_id (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (id3),
      .out    (id5)
  );
  rn_ram #(
      .WIDTH    (32),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_ranges (
      .clk       (clk),
      .write     (valid13),
      .write_addr(id13),
      .write_data(range13),
      .read      (1'b1),
      .read_addr (id3),
      .read_data (stored_range4)
  );
  rn_ram #(
      .WIDTH    (REST_BITS),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_rest (
      .clk       (clk),
      .write     (valid13),
      .write_addr(id13),
      .write_data({low13, offset13, lane13_q, truncated13_q}),
      .read      (1'b1),
      .read_addr (id5),
      .read_data ({stored_low6, stored_offset6, stored_lane6, stored_truncated6})
  );

  reg [ 6:5] first_q;
  reg [10:6] codes_q;
  reg [31:0] range5_q, offset7_q, far7_q;
  reg [23:0] low7_q, low8_q;
  reg [2:0] far_bytes7_q;
  reg [1:0] lane7_q;
  reg truncated7_q;

  always @(posedge clk) begin
    first_q <= {first_q[5], first4};
    codes_q <= {codes_q[9:6], codes5};
    range5_q <= first4 ? 32'hffff_ffff : stored_range4;
    {low7_q, offset7_q, lane7_q, truncated7_q} <= first_q[6] ?
        {24'd0, bits6[63:32], 2'd0, near_bytes6 != 3'd4} :
        {stored_low6, stored_offset6, stored_lane6, stored_truncated6};
    {far7_q, far_bytes7_q} <= {bits6[31:0], far_bytes6};
  end

  wire [30:0] product9, product11;
  wire [31:0] offset8, offset10;

  rn_range_streams_split u_split (
      .clk        (clk),
      .range      (range5_q[31:14]),
      .probability(probability5),
      .product    (product9)
  );
  rn_delay #(
      .WIDTH(32),
      .STEPS(3)
  ) u_range (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (range5_q),
      .out    (range8)
  );
  rn_delay #(
      .WIDTH(32),
      .STEPS(1)
  ) u_to_compare (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (offset7_q),
      .out    (offset8)
  );
  rn_delay #(
      .WIDTH(32),
      .STEPS(2)
  ) u_to_choose (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (offset8),
      .out    (offset10)
  );
  rn_delay #(
      .WIDTH(56),
      .STEPS(1)
  ) u_to_narrow (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({low8_q, range8}),
      .out    ({low9, range9})
  );
  rn_delay #(
      .WIDTH(31),
      .STEPS(2)
  ) u_product (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (product9),
      .out    (product11)
  );

  // Signed, since in a damaged stream the offset may exceed the range.
  reg  [32:0] headroom9_q;
  wire [33:0] offset_lps9 = {3'd0, product9[30:1], 1'b1} - {headroom9_q[32], headroom9_q};
  reg [31:0] offset_lps10_q, offset11_q, offset12_q;
  wire [7:0] byte12, unused_top_byte;
  wire [1:0] lane12;
  wire shift12, is_missing12, was_truncated12, unused_shifted;
  wire unused_bits = &{offset_lps9[32], next_low13[31:24]};

  rn_delay #(
      .WIDTH(12),
      .STEPS(5)
  ) u_byte (
      .clk(clk),
      .rst(1'b0),
      .advance(1'b1),
      .in({far7_q[{~lane7_q, 3'd0}+:8], lane7_q, {1'b0, lane7_q} >= far_bytes7_q, truncated7_q}),
      .out({byte12, lane12, is_missing12, was_truncated12})
  );
  rn_range_streams_narrow u_narrow (
      .clk     (clk),
      .low3    ({8'd0, low9}),
      .range3  (range9),
      .codes4  (codes_q[10]),
      .is_lps4 (is_lps10),
      .product5(product11),
      .shift6  (shift12),
      .shifted (unused_shifted),
      .top_byte(unused_top_byte),
      .low     (next_low13),
      .range   (range13)
  );

  assign low13 = next_low13[23:0];
  assign drops12 = shift12 && &lane12;
  assign truncated12 = was_truncated12 || (shift12 && is_missing12);

  always @(posedge clk) begin
    low8_q <= low7_q;
    headroom9_q <= {1'b0, range8} - {1'b0, offset8};
    {is_lps10, offset_lps10_q} <= {codes_q[9] && !offset_lps9[33], offset_lps9[31:0]};
    offset11_q <= is_lps10 ? offset_lps10_q : offset10;
    offset12_q <= offset11_q;
    offset13 <= shift12 ? {offset12_q[23:0], byte12} : offset12_q;
    {lane13_q, truncated13_q} <= {lane12 + {1'b0, shift12}, truncated12};
  end
endmodule
