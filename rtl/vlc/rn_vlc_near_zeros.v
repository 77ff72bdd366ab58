// The zeros that the rest of a nibble starts with, given that a one is in it.
//
// It stays a module of its own through synthesis, which keeps each output one table of five inputs.
(* keep_hierarchy *)
module rn_vlc_near_zeros (
    input  wire [3:1] bits,
    input  wire [1:0] skipped,  // bits on top that do not count
    output wire [1:0] zeros
);
  wire [3:0] rest = {bits, 1'b1} << skipped;
  wire unused_last = rest[0];
  assign zeros = {rest[3:2] == 2'd0, !rest[3] && (rest[2] || !rest[1])};
endmodule
