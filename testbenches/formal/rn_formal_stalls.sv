// Bounds the stalls of a pipeline, so that induction sees an item pass through all of it.
module rn_formal_stalls #(
    parameter integer STALLS = 0  // the most cycles running: 0 or 1
) (
    input  wire clk,
    input  wire wanted,
    output wire advance
);
  reg stalled_q;
  assign advance = STALLS == 0 || wanted || stalled_q;
  always @(posedge clk) stalled_q <= !advance;
endmodule
