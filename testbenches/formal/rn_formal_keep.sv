// Only a stream's last beat may be partial, and it has at least one byte, in the lowest lanes.
module rn_formal_keep #(
    parameter integer BYTES = 4
) (
    input wire valid,
    input wire last,
    input wire [BYTES-1:0] keep
);
  wire [BYTES-1:0] above = keep + 1'b1;
  always @* if (valid) legal_keep : assert (last ? keep[0] && (keep & above) == 0 : &keep);
endmodule
