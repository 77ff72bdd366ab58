// A 2:1 multiplexer for a signal that arrives late.
//
// It stays a module of its own through synthesis, so that the signal passes exactly one gate.
// Remove the attribute where a tool knows arrival times well enough.
(* keep_hierarchy *)
module rn_late_mux #(
    parameter integer WIDTH = 1
) (
    input  wire             select,
    input  wire [WIDTH-1:0] if_low,
    input  wire [WIDTH-1:0] if_high,
    output wire [WIDTH-1:0] out
);
  assign out = select ? if_high : if_low;
endmodule
