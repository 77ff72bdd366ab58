// Narrows an interval to one symbol's part and renormalizes it, in four steps.
//
// A number in a name is the step; the results are step 7. The tests of the narrowed interval are
// those of rn_range_narrow, whose bounds are worked out before the product comes.
module rn_range_streams_narrow (
    input  wire        clk,
    input  wire [31:0] low3,
    input  wire [31:0] range3,
    input  wire        codes4,    // without it the two below are zero, and the interval stays
    input  wire        is_lps4,
    input  wire [30:0] product5,
    output wire        shift6,
    output reg         shifted,   // top_byte was shifted out
    output reg  [ 7:0] top_byte,
    output reg  [31:0] low,
    output reg  [31:0] range
);
  reg [31:0] range4_q, range5_q, low4_q, low5_q, high5_q;
  reg codes5_q, is_lps5_q;
  reg [32:0] overhang4_q, scant_bound5_q;
  reg [32:24] settled_bound5_q;  // above the low bits of high

  always @(posedge clk) begin
    {codes5_q, is_lps5_q} <= {codes4, is_lps4};
    {range5_q, range4_q} <= {range4_q, range3};
    {low5_q, low4_q} <= {low4_q, low3};
    overhang4_q <= {1'b0, range3} + {9'h1ff, low3[23:0]};
    high5_q <= {low4_q[31:24] + overhang4_q[31:24] + 8'd1, overhang4_q[23:0]};
    settled_bound5_q <= is_lps4 ? 9'h100 : overhang4_q[32:24];
    scant_bound5_q <= is_lps4 ? 33'h1_0000_ffff : {{1'b0, range4_q[31:16]} - 17'd1, range4_q[15:0]};
    // Without a bin range_lps is zero, so a positive bound fails the test.
    if (!codes4) {settled_bound5_q[32], scant_bound5_q[32]} <= 2'b00;
  end

  wire [31:0] range_lps5 = {1'b0, product5[30:1], codes5_q};
  wire [32:0] settled_difference = {settled_bound5_q, high5_q[23:0]} - {1'b0, range_lps5};
  wire [32:0] scant_difference = scant_bound5_q - {1'b0, range_lps5};
  wire unused_bits = &{product5[0], settled_difference[31:0], scant_difference[31:0]};

  reg settled6_q, scant6_q;
  reg [31:0] narrowed_low6_q, narrowed_range6_q;
  reg [15:0] cut_range6_q;
  assign shift6 = settled6_q || scant6_q;

  always @(posedge clk) begin
    {settled6_q, scant6_q} <= {settled_difference[32], scant_difference[32]};
    narrowed_low6_q <= is_lps5_q ? high5_q - range_lps5 : low5_q;
    narrowed_range6_q <= is_lps5_q ? range_lps5 : range5_q - range_lps5;
    cut_range6_q <= is_lps5_q ? range_lps5[15:0] - high5_q[15:0] : -low5_q[15:0];

    {shifted, top_byte} <= {shift6, narrowed_low6_q[31:24]};
    low <= shift6 ? narrowed_low6_q << 8 : narrowed_low6_q;
    range <= settled6_q ? narrowed_range6_q << 8 :
        scant6_q ? {8'd0, cut_range6_q, 8'd0} : narrowed_range6_q;
  end
endmodule
