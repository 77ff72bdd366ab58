// The part of the range that the least probable symbol takes: the decoder's only multiplier, 18 x 14.
module rn_range_split (
    input  wire [31:14] range,
    input  wire [ 13:0] probability,  // at most 2**13
    output wire [ 30:0] range_lps
);
  assign range_lps = ({13'd0, range} * {17'd0, probability}) | 31'd1;
endmodule
