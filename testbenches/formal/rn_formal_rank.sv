// rn_blade_unrank, given a word's weight and its index from rn_blade_rank, gives back the word.
//
// One word, which may be any, is watched among any others. Each register that it passes is compared
// with the definition of the index, so the solver needs to look at only one step at a time.
module rn_formal_rank #(
    parameter integer BLOCK = 16
) (
    input wire clk,
    input wire advance,
    input wire chosen,
    input wire [BLOCK-1:0] word,
    input wire [$clog2(BLOCK+1)-1:0] other_k
);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1), PAIRS = BLOCK / 2, RANKED = PAIRS + 1;

  // The number of words of so many bits with so many ones, by Pascal's triangle.
  function [BLOCK*(BLOCK+1)-1:0] binomials(input integer bits);
    integer row;
    begin
      binomials = 1;
      for (row = 0; row < bits; row = row + 1) binomials = binomials + (binomials << BLOCK);
    end
  endfunction

  // The weight and index of the watched word's lowest p bits. The assumptions only define them.
  (* anyconst *) wire [BLOCK-1:0] watched;
  wire [BLOCK+1:0] at, reached;
  wire [WEIGHT_BITS-1:0] weights[0:BLOCK];
  wire [BLOCK-1:0] indices[0:BLOCK], terms[0:BLOCK-1];
  wire [BLOCK:0] fits;
  assign {weights[0], indices[0], fits[0]} = 1;
  for (genvar p = 1; p <= BLOCK; p = p + 1) begin : g_bits
    localparam integer PAIR = (p - 1) / 2;
    localparam [BLOCK*(BLOCK+1)-1:0] BELOW = binomials(p - 1), WORDS = binomials(p);
    (* anyconst *) wire [WEIGHT_BITS-1:0] weight;
    (* anyconst *) wire [BLOCK-1:0] index;
    reg [BLOCK-1:0] below, words;
    integer n;
    always @* begin
      {below, words} = 0;
      for (n = 0; n <= p; n = n + 1)
      if (weight == n) {below, words} = {BELOW[BLOCK*n+:BLOCK], WORDS[BLOCK*n+:BLOCK]};
      if (at[PAIR] || at[PAIR+1] || at[BLOCK-PAIR]) begin
        assume (weight == weights[p-1] + watched[p-1]);
        assume (index == indices[p-1] + terms[p-1]);
      end
    end
    assign terms[p-1] = watched[p-1] ? below : 0;
    assign {weights[p], indices[p], fits[p]} = {weight, index, !reached[PAIR+1] || index < words};
  end

  wire [BLOCK-1:0] index, restored;
  rn_formal_watch #(
      .STEPS(BLOCK + 1)
  ) u_watch (
      .forget(1'b0),
      .enters(chosen && word == watched),
      .*
  );
  rn_blade_rank #(.BLOCK(BLOCK)) u_rank (.*);
  rn_blade_unrank #(
      .BLOCK(BLOCK),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_unrank (
      .k   (at[RANKED] ? weights[BLOCK] : other_k),
      .word(restored),
      .*
  );

  wire [PAIRS-1:0] is_ranked, is_undone;
  for (genvar g = 0; g < PAIRS; g = g + 1) begin : \u_rank.g_step
    (* hierconn *) wire [2*g+1:0] \u_pair.g_registers.taps , terms_q, sum_q;
    (* hierconn *) wire [4:0] ones_below;
    wire [BLOCK-1:0] both = terms[2*g] + terms[2*g+1];
    if (g > 0)
      rn_formal_trail #(2, g) u_bits (
          at[g:0],
          \u_pair.g_registers.taps ,
          watched[2*g+:2]
      );
    assign is_ranked[g] = (!at[g] || ones_below == weights[2*g]) &&
        (!at[g+1] || terms_q == both) && (!at[g+2] || sum_q == indices[2*g+2]);
  end
  for (genvar p = 0; p < BLOCK; p = p + 1) begin : \u_unrank.g_position
    (* hierconn *) wire [BLOCK-1:0] bits_in;
    (* hierconn *) wire [WEIGHT_BITS-1:0] k_in;
    wire [BLOCK-1:0] bits = watched >> p + 1 << p + 1 | indices[p+1];
    if (p % 2) assign is_undone[p/2] = !at[BLOCK-p/2] || {k_in, bits_in} == {weights[p+1], bits};
  end

  always @* begin
    index_fits_its_weight : assert (&fits);
    each_step_is_ranked : assert (&is_ranked);
    each_step_is_undone : assert (&is_undone);
    if (at[BLOCK+1]) begin
      unrank_inverts_rank : assert (restored == watched);
      mixed_word : cover (restored == {PAIRS{2'b10}});
      full_word : cover (&restored);
    end
  end
endmodule
