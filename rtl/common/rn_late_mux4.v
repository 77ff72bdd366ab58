// A 4:1 multiplexer that stays a module of its own through synthesis, as rn_late_mux does.
(* keep_hierarchy *)
module rn_late_mux4 #(
    parameter integer WIDTH = 1
) (
    input  wire [        1:0] select,
    input  wire [4*WIDTH-1:0] choices,
    output wire [  WIDTH-1:0] out
);
  wire [2*WIDTH-1:0] half = select[1] ? choices[2*WIDTH+:2*WIDTH] : choices[0+:2*WIDTH];
  assign out = select[0] ? half[WIDTH+:WIDTH] : half[0+:WIDTH];
endmodule
