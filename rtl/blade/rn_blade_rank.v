// A word's index among the words of its weight, after BLOCK / 2 + 1 steps.
//
// The index is the sum, over the word's ones, of C(position, ones up to and including this one).
// Each step looks up the terms of two bits, from the lowest, and the next step adds them.
module rn_blade_rank #(
    parameter integer BLOCK = 16
) (
    input  wire             clk,
    input  wire             advance,
    input  wire [BLOCK-1:0] word,
    output wire [BLOCK-1:0] index
);
  localparam integer PAIRS = BLOCK / 2;

  function integer binomial(input integer positions, input integer ones);
    integer i;
    begin
      binomial = 1;
      for (i = 0; i < ones; i = i + 1) binomial = binomial * (positions - i) / (i + 1);
    end
  endfunction

  genvar g, entry;
  generate
    for (g = 0; g < PAIRS; g = g + 1) begin : g_step
      localparam integer ONES_BITS = g == 0 ? 1 : $clog2(2 * g + 1);
      localparam integer SUM_BITS = 2 * g + 2;
      wire [1:0] pair;
      wire [4:0] ones_below;
      wire [SUM_BITS-1:0] sum_below;
      wire [SUM_BITS-1:0] lookup[0:(4<<ONES_BITS)-1];
      reg [SUM_BITS-1:0] terms_q, sum_q;

      rn_delay #(
          .WIDTH(2),
          .STEPS(g)
      ) u_pair (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (word[2*g+:2]),
          .out    (pair)
      );

      if (g == 0) begin : g_lowest
        assign {ones_below, sum_below} = 7'd0;
      end else begin : g_higher
        wire [4:0] weight = {3'd0, &g_step[g-1].pair, ^g_step[g-1].pair};
        reg  [4:0] ones_q;
        always @(posedge clk) if (advance) ones_q <= g_step[g-1].ones_below + weight;
        assign {ones_below, sum_below} = {ones_q, 2'd0, g_step[g-1].sum_q};
      end

      for (entry = 0; entry < 4 << ONES_BITS; entry = entry + 1) begin : g_entry
        localparam integer LOW = entry % 2, HIGH = entry / 2 % 2, ONES = entry / 4;
        localparam integer LOW_TERM = LOW * binomial(2 * g, ONES + 1);
        localparam integer TERMS = LOW_TERM + HIGH * binomial(2 * g + 1, ONES + LOW + 1);
        assign lookup[entry] = TERMS[SUM_BITS-1:0];
      end

      wire unused_ones = &ones_below;
      always @(posedge clk) begin
        if (advance) begin
          terms_q <= lookup[{ones_below[ONES_BITS-1:0], pair}];
          sum_q   <= sum_below + terms_q;
        end
      end
    end
  endgenerate

  assign index = g_step[PAIRS-1].sum_q;
endmodule
