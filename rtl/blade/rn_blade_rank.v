// A word's index among the words of its weight, after BLOCK / 4 + 1 steps.
//
// The index is the sum, over the word's ones, of C(position, ones up to and including this one).
// Each step looks up the terms of one nibble, from the lowest, and the next step adds them.
module rn_blade_rank #(
    parameter integer BLOCK = 16
) (
    input  wire             clk,
    input  wire             advance,
    input  wire [BLOCK-1:0] word,
    output wire [BLOCK-1:0] index
);
  localparam integer NIBBLES = BLOCK / 4;

  function integer terms(input integer position, input integer ones_below, input integer nibble);
    integer b, i, k, binomial;
    begin
      terms = 0;
      k = ones_below;
      for (b = 0; b < 4; b = b + 1) begin
        if (nibble[b]) begin
          k = k + 1;
          binomial = 1;
          for (i = 0; i < k; i = i + 1) binomial = binomial * (position + b - i) / (i + 1);
          terms = terms + binomial;
        end
      end
    end
  endfunction

  genvar g, entry;
  generate
    for (g = 0; g < NIBBLES; g = g + 1) begin : g_step
      localparam integer ONES_BITS = g == 0 ? 1 : $clog2(4 * g + 1);
      wire [3:0] nibble;
      wire [4:0] ones_below;
      wire [BLOCK-1:0] sum_below;
      wire [BLOCK-1:0] lookup[0:(16<<ONES_BITS)-1];
      reg [BLOCK-1:0] terms_q, sum_q;

      rn_delay #(
          .WIDTH(4),
          .STEPS(g)
      ) u_nibble (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (word[4*g+:4]),
          .out    (nibble)
      );

      if (g == 0) begin : g_lowest
        assign ones_below = 5'd0;
        assign sum_below  = {BLOCK{1'b0}};
      end else begin : g_higher
        wire [2:0] weight;
        reg  [4:0] ones_q;
        rn_blade_nibble_weight u_weight (
            .nibble(g_step[g-1].nibble),
            .weight(weight)
        );
        always @(posedge clk) if (advance) ones_q <= g_step[g-1].ones_below + {2'd0, weight};
        assign ones_below = ones_q;
        assign sum_below  = g_step[g-1].sum_q;
      end

      for (entry = 0; entry < 16 << ONES_BITS; entry = entry + 1) begin : g_entry
        localparam integer TERMS = terms(4 * g, entry / 16, entry % 16);
        assign lookup[entry] = TERMS[BLOCK-1:0];
      end

      wire unused_ones = &ones_below;
      always @(posedge clk) begin
        if (advance) begin
          terms_q <= lookup[{ones_below[ONES_BITS-1:0], nibble}];
          sum_q   <= sum_below + terms_q;
        end
      end
    end
  endgenerate

  assign index = g_step[NIBBLES-1].sum_q;
endmodule
