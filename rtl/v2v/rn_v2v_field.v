// Half a table beat: a word's bits from the top, then a one, then zeros.
module rn_v2v_field (
    input  wire [14:0] field,  // its top bit does not bear on the length
    output wire [14:0] mask,   // which of the top 15 bits are the word's
    output wire [ 3:0] len     // 0 if it holds no word
);
  genvar i;
  generate
    for (i = 0; i < 15; i = i + 1) begin : g_mask
      assign mask[i] = |field[i:0];
    end
  endgenerate

  // Bit n - 1 from the top is set for a word of n bits.
  wire [14:0] last_bit = mask & ~(mask << 1);
  assign len = {
    |(last_bit & 15'h00ff), |(last_bit & 15'h0f0f), |(last_bit & 15'h3333), |(last_bit & 15'h5555)
  };
endmodule
