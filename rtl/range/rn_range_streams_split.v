// The product of rn_range_split in four steps of one adder each.
//
// It is built from logic, as an inferred DSP block does not get its inner registers and is slower.
module rn_range_streams_split (
    input  wire         clk,
    input  wire [31:14] range,
    input  wire [ 13:0] probability,  // at most 2**13
    output reg  [ 30:0] product       // four steps later, not yet made odd
);
  // The products of range and each 2, 4 and 8 bits of probability.
  reg [7*20-1:0] by2_q;
  reg [4*22-1:0] by4_q;
  reg [25:0] by8_low_q;
  reg [22:0] by8_high_q;
  wire unused_by4 = &by4_q[87:85];
  integer i;

  always @(posedge clk) begin
    for (i = 0; i < 7; i = i + 1)
    by2_q[20*i+:20] <= {2'd0, range & {18{probability[2*i]}}} +
        {1'b0, range & {18{probability[2*i+1]}}, 1'b0};
    for (i = 0; i < 3; i = i + 1)
    by4_q[22*i+:22] <= {2'd0, by2_q[40*i+:20]} + {by2_q[40*i+20+:20], 2'd0};
    by4_q[66+:22] <= {2'd0, by2_q[120+:20]};
    by8_low_q <= {4'd0, by4_q[0+:22]} + {by4_q[22+:22], 4'd0};
    by8_high_q <= {1'b0, by4_q[44+:22]} + {by4_q[66+:19], 4'd0};
    product <= {5'd0, by8_low_q} + {by8_high_q, 8'd0};
  end
endmodule
