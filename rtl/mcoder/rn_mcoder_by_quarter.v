// Picks one of four bytes by the quarter that a range is in, before it has been renormalized.
// It stays a module of its own through synthesis, so that it is two levels of logic.
(* keep_hierarchy *)
module rn_mcoder_by_quarter (
    input  wire [ 8:5] raw,      // the top of a range of 128 or more
    input  wire [31:0] choices,
    output wire [ 7:0] out
);
  wire odd = raw[8] ? raw[6] : raw[5];
  wire [15:0] halves = odd ? {choices[31:24], choices[15:8]} : {choices[23:16], choices[7:0]};

  rn_late_mux #(
      .WIDTH(8)
  ) u_half (
      .select (raw[8] ? raw[7] : raw[6]),
      .if_low (halves[7:0]),
      .if_high(halves[15:8]),
      .out    (out)
  );
endmodule
