// A 3:1 multiplexer for two select signals that arrive late; see rn_late_mux.
(* keep_hierarchy *)
module rn_late_mux3 #(
    parameter integer WIDTH = 1
) (
    input  wire [      1:0] select,    // the upper bit has priority
    input  wire [WIDTH-1:0] if_none,
    input  wire [WIDTH-1:0] if_lower,
    input  wire [WIDTH-1:0] if_upper,
    output wire [WIDTH-1:0] out
);
  assign out = select[1] ? if_upper : select[0] ? if_lower : if_none;
endmodule
