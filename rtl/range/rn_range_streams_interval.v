// The interleaved encoder's interval arithmetic. A TID may come again after eight steps.
//
// A number in a name is the step of this loop: read (0), multiply (1 to 4), narrow (5), shift (6)
// and write (7). The tests of the narrowed interval are those of rn_range_narrow, whose bounds are
// worked out beside the product.
module rn_range_streams_interval #(
    parameter integer STREAMS = 8,
    parameter integer ID_BITS = 3
) (
    input  wire               clk,
    input  wire [ID_BITS-1:0] id,           // step 0
    input  wire               codes,
    input  wire               restart,      // after this step, the TID begins a stream
    input  wire [       13:0] probability,  // step 1; both zero unless the step codes a bin
    input  wire               is_lps,
    output wire [ID_BITS-1:0] retired_id,   // step 7
    output reg                shifted,      // top_byte was shifted out
    output reg  [        7:0] top_byte,
    output reg  [       31:0] low,
    output reg  [       31:0] range
);
  reg [6:1] codes_q;
  reg [7:1] restart_q;
  reg [5:2] is_lps_q;
  reg write7_q;
  reg [ID_BITS-1:0] id1_q, id2_q;

  always @(posedge clk) begin
    codes_q <= {codes_q[5:1], codes};
    restart_q <= {restart_q[6:1], restart};
    is_lps_q <= {is_lps_q[4:2], is_lps};
    write7_q <= codes_q[6] || restart_q[6];
    {id2_q, id1_q} <= {id1_q, id};
  end

  rn_delay #(
      .WIDTH(ID_BITS),
      .STEPS(5)
  ) u_id (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (id2_q),
      .out    (retired_id)
  );

  wire [31:0] range1, low3;

  rn_ram #(
      .WIDTH    (32),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_ranges (
      .clk       (clk),
      .write     (write7_q),
      .write_addr(retired_id),
      .write_data(restart_q[7] ? 32'hffff_ffff : range),
      .read      (1'b1),
      .read_addr (id),
      .read_data (range1)
  );

  rn_ram #(
      .WIDTH    (32),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_lows (
      .clk       (clk),
      .write     (write7_q),
      .write_addr(retired_id),
      .write_data(restart_q[7] ? 32'd0 : low),
      .read      (1'b1),
      .read_addr (id2_q),
      .read_data (low3)
  );

  wire [30:0] product5;

  rn_range_streams_split u_split (
      .clk        (clk),
      .range      (range1[31:14]),
      .probability(probability),
      .product    (product5)
  );

  reg [31:0] range2_q, range3_q, range4_q, range5_q, low4_q, low5_q, high5_q;
  reg [32:0] overhang4_q, scant_bound5_q;
  reg [32:24] settled_bound5_q;  // above the low bits of high

  always @(posedge clk) begin
    {range5_q, range4_q, range3_q, range2_q} <= {range4_q, range3_q, range2_q, range1};
    {low5_q, low4_q} <= {low4_q, low3};
    overhang4_q <= {1'b0, range3_q} + {9'h1ff, low3[23:0]};
    high5_q <= {low4_q[31:24] + overhang4_q[31:24] + 8'd1, overhang4_q[23:0]};
    settled_bound5_q <= is_lps_q[4] ? 9'h100 : overhang4_q[32:24];
    scant_bound5_q <= is_lps_q[4] ? 33'h1_0000_ffff :
        {{1'b0, range4_q[31:16]} - 17'd1, range4_q[15:0]};
    // Without a bin range_lps is zero, so a positive bound fails the test.
    if (!codes_q[4]) {settled_bound5_q[32], scant_bound5_q[32]} <= 2'b00;
  end

  wire [31:0] range_lps5 = {1'b0, product5[30:1], codes_q[5]};
  wire [32:0] settled_difference = {settled_bound5_q, high5_q[23:0]} - {1'b0, range_lps5};
  wire [32:0] scant_difference = scant_bound5_q - {1'b0, range_lps5};
  wire unused_bits = &{product5[0], settled_difference[31:0], scant_difference[31:0]};

  reg settled6_q, scant6_q;
  reg [31:0] narrowed_low6_q, narrowed_range6_q;
  reg [15:0] cut_range6_q;
  wire shift6 = settled6_q || scant6_q;

  always @(posedge clk) begin
    {settled6_q, scant6_q} <= {settled_difference[32], scant_difference[32]};
    narrowed_low6_q <= is_lps_q[5] ? high5_q - range_lps5 : low5_q;
    narrowed_range6_q <= is_lps_q[5] ? range_lps5 : range5_q - range_lps5;
    cut_range6_q <= is_lps_q[5] ? range_lps5[15:0] - high5_q[15:0] : -low5_q[15:0];

    {shifted, top_byte} <= {shift6, narrowed_low6_q[31:24]};
    low <= shift6 ? narrowed_low6_q << 8 : narrowed_low6_q;
    range <= settled6_q ? narrowed_range6_q << 8 :
        scant6_q ? {8'd0, cut_range6_q, 8'd0} : narrowed_range6_q;
  end
endmodule
