// Adds the interval's bits and carries into 32-bit words, for rn_carry_resolver to settle.
module rn_window_packer #(
    parameter integer MOST     = 14,  // bits in one step: below 32
    parameter integer LEN_BITS = 4
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                advance,
    input  wire [      MOST:0] s_bits,   // a carry, then s_len bits from the top
    input  wire [LEN_BITS-1:0] s_len,    // with 0, s_bits is ignored
    input  wire                s_last,   // s_len is 2, and an idle step follows
    output reg                 m_valid,  // two steps after the word's last bit
    output reg  [        31:0] m_word,
    output reg                 m_carry,  // into the word before
    output reg                 m_last,
    output reg  [         3:0] m_keep    // with m_last
);
  // Step 1: the bits' place. A stream's last bit is not counted, so that the word that holds it is
  // always left for the flush.
  reg [4:0] fill_q;
  reg flush_q;
  wire [MOST:0] bits = s_bits & {s_len != {LEN_BITS{1'b0}}, ~({MOST{1'b1}} >> s_len)};
  wire [5:0] filled = {1'b0, fill_q} + (s_last ? 6'd1 : {{(6 - LEN_BITS) {1'b0}}, s_len});

  // Step 2: their part in this word, with the carry, and in the next.
  reg [32:0] head_q, word_q;
  reg [MOST-2:0] tail_q;
  reg completes_q, last_q;
  reg  [ 1:0] last_byte_q;
  wire [32:0] word = word_q + head_q;

  always @(posedge clk) begin
    if (advance) begin
      {fill_q, flush_q} <= {flush_q ? 5'd0 : filled[4:0], s_last};
      {head_q, tail_q} <= {bits, 31'd0} >> fill_q;
      {completes_q, last_q, last_byte_q} <= {filled[5] || flush_q, flush_q, fill_q[4:3]};

      word_q <= completes_q ? {1'b0, tail_q, {(33 - MOST) {1'b0}}} : word;
      {m_valid, m_carry, m_word, m_last} <= {completes_q, word, last_q};
      m_keep <= {&last_byte_q, last_byte_q[1], |last_byte_q, 1'b1};
    end
    if (rst) begin
      {fill_q, flush_q, completes_q, m_valid} <= 8'd0;
      {head_q, word_q} <= 66'd0;
    end
  end
endmodule
