// The fields of the 16 bits that name a code. The unary code is Rice's with k = 0.
module rn_vlc_code (
    input  wire [15:0] descriptor,
    output wire [ 4:0] k,
    output wire        grows,          // Exp-Golomb
    output wire        fixed,
    output wire        is_signed,
    output wire        positive_first
);
  wire [1:0] family = descriptor[9:8], sign = descriptor[13:12];
  wire unused_bits = &{descriptor[15:14], descriptor[11:10], descriptor[7:5]};

  assign k = family == 2'd0 ? 5'd0 : descriptor[4:0];
  assign {grows, fixed} = {family == 2'd2, family == 2'd3};
  assign {is_signed, positive_first} = {sign != 2'd0, sign == 2'd1};
endmodule
