// Shifts a narrowed range if the top byte is settled, or else cuts and shifts it if it is scant.
//
// It stays a module of its own through synthesis, so that each signal passes exactly one gate.
(* keep_hierarchy *)
module rn_range_renormalize (
    input  wire [31:0] narrowed_range,
    input  wire [15:0] cut_range,
    input  wire        settled,
    input  wire        scant,           // narrowed_range is below 2**16
    output wire [31:0] range
);
  // A scant range has no top byte, cut or not.
  wire [23:0] unsettled_range = scant ? {cut_range, 8'd0} : narrowed_range[23:0];

  assign range = settled ? narrowed_range << 8 : {narrowed_range[31:24], unsettled_range};
endmodule
