// The four contexts that rn_mcoder_double_step chooses from. It stays a module of its own through
// synthesis, so that it is one level of wide LUTs.
(* keep_hierarchy *)
module rn_mcoder_double_table (
    input  wire        both,
    input  wire [ 6:0] current,
    output wire [27:0] choices   // after two bins, or else after {one, one, none, none}
);
  wire [13:0] after_one;
  wire [27:0] after_two;

  rn_mcoder_transition #(
      .BINS(1)
  ) u_one (
      .current(current),
      .after  (after_one)
  );
  rn_mcoder_transition #(
      .BINS(2)
  ) u_two (
      .current(current),
      .after  (after_two)
  );

  assign choices = both ? after_two : {after_one, current, current};
endmodule
