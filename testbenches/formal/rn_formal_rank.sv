// rn_blade_unrank, given a word's weight and its index from rn_blade_rank, gives back the word.
//
// For the solver's sake, each step of unrank is shown to undo one step of rank.
module rn_formal_rank #(
    parameter integer BLOCK  = 8,
    parameter integer STALLS = 0
) (
    input wire clk,
    input wire rst,
    input wire wanted,
    input wire [BLOCK-1:0] word
);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1), PAIRS = BLOCK / 2, MOST_PAIRS = 10;

  wire advance, started, is_filled;
  wire [WEIGHT_BITS-1:0] k;
  wire [BLOCK-1:0] index, restored, expected;
  rn_formal_reset u_reset (.*);
  rn_formal_stalls #(.STALLS(STALLS)) u_stalls (.*);
  rn_blade_rank #(.BLOCK(BLOCK)) u_rank (.*);
  rn_blade_unrank #(
      .BLOCK(BLOCK),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_unrank (
      .word(restored),
      .*
  );
  rn_delay #(
      .WIDTH(BLOCK),
      .STEPS(BLOCK + 1)
  ) u_expected (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     (word),
      .out    (expected)
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(BLOCK + 1)
  ) u_filled (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     (1'b1),
      .out    (is_filled)
  );

  // By pair of bits: the index of the word up to there, and what unrank has before it gets there.
  wire [BLOCK-1:0] sums[0:MOST_PAIRS-1];
  wire [WEIGHT_BITS+BLOCK-1:0] undone[0:MOST_PAIRS-1];
  (* hierconn *) wire [1:0] \u_rank.g_step[0].sum_q ;
  (* hierconn *) wire [3:0] \u_rank.g_step[1].sum_q ;
  (* hierconn *) wire [5:0] \u_rank.g_step[2].sum_q ;
  (* hierconn *) wire [7:0] \u_rank.g_step[3].sum_q ;
  (* hierconn *) wire [9:0] \u_rank.g_step[4].sum_q ;
  (* hierconn *) wire [11:0] \u_rank.g_step[5].sum_q ;
  (* hierconn *) wire [13:0] \u_rank.g_step[6].sum_q ;
  (* hierconn *) wire [15:0] \u_rank.g_step[7].sum_q ;
  (* hierconn *) wire [17:0] \u_rank.g_step[8].sum_q ;
  (* hierconn *) wire [19:0] \u_rank.g_step[9].sum_q ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[1].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[3].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[5].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[7].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[9].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[11].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[13].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[15].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[17].bits_in ;
  (* hierconn *) wire [BLOCK-1:0] \u_unrank.g_position[19].bits_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[1].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[3].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[5].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[7].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[9].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[11].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[13].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[15].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[17].k_in ;
  (* hierconn *) wire [WEIGHT_BITS-1:0] \u_unrank.g_position[19].k_in ;
  assign sums[0]   = \u_rank.g_step[0].sum_q ;
  assign sums[1]   = \u_rank.g_step[1].sum_q ;
  assign sums[2]   = \u_rank.g_step[2].sum_q ;
  assign sums[3]   = \u_rank.g_step[3].sum_q ;
  assign sums[4]   = \u_rank.g_step[4].sum_q ;
  assign sums[5]   = \u_rank.g_step[5].sum_q ;
  assign sums[6]   = \u_rank.g_step[6].sum_q ;
  assign sums[7]   = \u_rank.g_step[7].sum_q ;
  assign sums[8]   = \u_rank.g_step[8].sum_q ;
  assign sums[9]   = \u_rank.g_step[9].sum_q ;
  assign undone[0] = {\u_unrank.g_position[1].k_in , \u_unrank.g_position[1].bits_in };
  assign undone[1] = {\u_unrank.g_position[3].k_in , \u_unrank.g_position[3].bits_in };
  assign undone[2] = {\u_unrank.g_position[5].k_in , \u_unrank.g_position[5].bits_in };
  assign undone[3] = {\u_unrank.g_position[7].k_in , \u_unrank.g_position[7].bits_in };
  assign undone[4] = {\u_unrank.g_position[9].k_in , \u_unrank.g_position[9].bits_in };
  assign undone[5] = {\u_unrank.g_position[11].k_in , \u_unrank.g_position[11].bits_in };
  assign undone[6] = {\u_unrank.g_position[13].k_in , \u_unrank.g_position[13].bits_in };
  assign undone[7] = {\u_unrank.g_position[15].k_in , \u_unrank.g_position[15].bits_in };
  assign undone[8] = {\u_unrank.g_position[17].k_in , \u_unrank.g_position[17].bits_in };
  assign undone[9] = {\u_unrank.g_position[19].k_in , \u_unrank.g_position[19].bits_in };

  function integer binomial(input integer positions, input integer ones);
    integer i;
    begin
      binomial = 1;
      for (i = 0; i < ones; i = i + 1) binomial = binomial * (positions - i) / (i + 1);
    end
  endfunction

  wire [PAIRS-1:0] sum_fits, step_is_undone;
  for (genvar g = 0; g < PAIRS; g = g + 1) begin : g_pair
    localparam integer BITS = 2 * g + 2, RANKED = g + 2, UNRANKED = BLOCK - g;
    wire [WEIGHT_BITS-1:0] ones, ranked_ones, unranked_ones;
    if (g == 0) assign ones = word[0] + word[1];
    else assign ones = g_pair[g-1].ones + {&word[2*g+:2], ^word[2*g+:2]};

    wire is_ranked, is_unranked;
    wire [BLOCK-1:0] unranked_word, unranked_sum;
    rn_delay #(
        .WIDTH(1),
        .STEPS(RANKED)
    ) u_is_ranked (
        .clk    (clk),
        .rst    (rst),
        .advance(advance),
        .in     (1'b1),
        .out    (is_ranked)
    );
    rn_delay #(
        .WIDTH(1),
        .STEPS(UNRANKED)
    ) u_is_unranked (
        .clk    (clk),
        .rst    (rst),
        .advance(advance),
        .in     (1'b1),
        .out    (is_unranked)
    );
    rn_delay #(
        .WIDTH(WEIGHT_BITS),
        .STEPS(RANKED)
    ) u_ones (
        .clk    (clk),
        .rst    (1'b0),
        .advance(advance),
        .in     (ones),
        .out    (ranked_ones)
    );
    rn_delay #(
        .WIDTH(BLOCK),
        .STEPS(UNRANKED)
    ) u_word (
        .clk    (clk),
        .rst    (1'b0),
        .advance(advance),
        .in     (word),
        .out    (unranked_word)
    );
    rn_delay #(
        .WIDTH(WEIGHT_BITS + BLOCK),
        .STEPS(UNRANKED - RANKED)
    ) u_sum (
        .clk    (clk),
        .rst    (1'b0),
        .advance(advance),
        .in     ({ranked_ones, sums[g]}),
        .out    ({unranked_ones, unranked_sum})
    );

    wire [BITS:0] fits;
    for (genvar n = 0; n <= BITS; n = n + 1) begin : g_ones
      localparam integer WORDS = binomial(BITS, n);
      assign fits[n] = ranked_ones == n && sums[g] < WORDS;
    end
    assign sum_fits[g] = !is_ranked || |fits;
    assign step_is_undone[g] = !is_unranked || undone[g] == {unranked_ones, (unranked_word >> BITS << BITS) | unranked_sum};
  end
  assign k = g_pair[PAIRS-1].ranked_ones;

  always @*
    if (started) begin
      index_fits_its_weight : assert (&sum_fits);
      each_step_is_undone : assert (&step_is_undone);
      if (is_filled) begin
        unrank_inverts_rank : assert (restored == expected);
        mixed_word : cover (restored == {PAIRS{2'b10}});
      end
    end
endmodule
