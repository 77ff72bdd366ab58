// One level of a barrel shifter: drops 0 to 3 strides from the top of a vector.
//
// It stays a module of its own through synthesis, which would otherwise trade its depth for area.
(* keep_hierarchy *)
module rn_stride_shift #(
    parameter integer WIDTH  = 32,
    parameter integer STRIDE = 1
) (
    input  wire [               1:0] strides,
    input  wire [WIDTH+3*STRIDE-1:0] in,
    output wire [         WIDTH-1:0] out
);
  assign out = strides[1] ? (strides[0] ? in[0+:WIDTH] : in[STRIDE+:WIDTH]) :
      (strides[0] ? in[2*STRIDE+:WIDTH] : in[3*STRIDE+:WIDTH]);
endmodule
