// The word of weight k that has a given index, after BLOCK / STEP_BITS steps.
//
// C(p, k) words have their k ones below position p. A greater index means a one at p.
module rn_blade_unrank #(
    parameter integer BLOCK       = 16,
    parameter integer WEIGHT_BITS = 5,
    parameter integer STEP_BITS   = 2    // 1 or 2
) (
    input  wire                   clk,
    input  wire                   advance,
    input  wire [WEIGHT_BITS-1:0] k,
    input  wire [      BLOCK-1:0] index,    // below C(BLOCK, k)
    output wire [      BLOCK-1:0] word
);
  function integer binomial(input integer positions, input integer ones);
    integer i;
    begin
      binomial = 1;
      for (i = 0; i < ones; i = i + 1) binomial = binomial * (positions - i) / (i + 1);
    end
  endfunction

  genvar p, entry;
  generate
    for (p = 0; p < BLOCK; p = p + 1) begin : g_position
      // The word's bits above p share a vector with the index, which has shrunk to fit below.
      wire [BLOCK-1:0] bits_in, bits_out;
      wire [WEIGHT_BITS-1:0] k_in, k_out;
      wire [p:0] binomials[0:(1<<WEIGHT_BITS)-1];

      if (p == BLOCK - 1) begin : g_first
        assign {k_in, bits_in} = {k, index};
      end else begin : g_later
        assign {k_in, bits_in} = {g_position[p+1].k_out, g_position[p+1].bits_out};
      end

      for (entry = 0; entry < 1 << WEIGHT_BITS; entry = entry + 1) begin : g_entry
        localparam integer BINOMIAL = binomial(p, entry);
        assign binomials[entry] = BINOMIAL[p:0];
      end

      wire [p+1:0] rest = {1'b0, bits_in[p:0]} - {1'b0, binomials[k_in]};
      wire one = !rest[p+1];
      wire [WEIGHT_BITS-1:0] k_less = k_in - 1'b1;
      reg [BLOCK-1:0] bits;
      always @* begin
        bits = bits_in;
        if (one) bits[p:0] = rest[p:0];
        bits[p] = one;
      end

      rn_delay #(
          .WIDTH(WEIGHT_BITS + BLOCK),
          .STEPS(1 - p % STEP_BITS)
      ) u_step (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({one ? k_less : k_in, bits}),
          .out    ({k_out, bits_out})
      );
    end
  endgenerate

  wire unused_k = &g_position[0].k_out;
  assign word = g_position[0].bits_out;
endmodule
