// An MPS bin's effect on the range, as plain logic. Ranges are given without their leading one.
module rn_mcoder_mps_step (
    input  wire [ 7:0] range,
    input  wire [31:0] ranges_lps,  // by quarter; all zero leaves the range as it is
    output wire [ 7:0] range_next
);
  wire [8:0] raw = {1'b1, range} - {1'b0, ranges_lps[8*range[7:6]+:8]};
  assign range_next = raw[8] ? raw[7:0] : {raw[6:0], 1'b0};
endmodule
