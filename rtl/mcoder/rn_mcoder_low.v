// The encoder's `low`: adds up terms and cuts finished words off the top.
//
// The sum stays aligned to the output words and each term is shifted to meet it, so the loop is
// one short addition. A term that finishes several words holds `advance` low for each extra one.
module rn_mcoder_low #(
    parameter integer BYTES      = 1,   // per word; a power of two
    parameter integer TERM_BITS  = 10,  // 10 or more
    parameter integer SHIFT_BITS = 4
) (
    input  wire                  clk,
    input  wire                  rst,
    output wire                  advance,    // the inputs are taken in this cycle
    input  wire                  valid,      // without it the four below are ignored
    input  wire [ TERM_BITS-1:0] term,       // its top nine bits line up with the range
    input  wire [SHIFT_BITS-1:0] shift,      // applied after the term is added
    input  wire                  last,       // the last bit shifted out is the stop bit
    input  wire                  illegal,    // reported with the stream's last word
    output wire [           8:0] low,        // two steps after the term, for one cycle
    output reg                   m_valid,
    input  wire                  m_ready,
    output reg  [   8*BYTES-1:0] m_word,
    output reg                   m_carry,
    output reg                   m_pending,
    output reg                   m_last,
    output reg  [     BYTES-1:0] m_keep,
    output reg                   m_illegal
);
  localparam integer WORD = 8 * BYTES;
  localparam integer FILL_BITS = $clog2(WORD);
  localparam integer SUM_BITS = WORD - 1 + TERM_BITS;
  localparam integer LIVE_BITS = WORD + 8;  // what can be left of the sum between two terms
  localparam integer END_BITS = (SHIFT_BITS > FILL_BITS ? SHIFT_BITS : FILL_BITS) + 1;
  localparam integer COUNT_BITS = END_BITS - FILL_BITS;
  localparam [COUNT_BITS-1:0] ONE_WORD = 1;

  // Align: `fill` bits of the current word have been shifted out before this term.
  reg [FILL_BITS-1:0] fill_q;
  reg [ SUM_BITS-1:0] aligned_q;
  reg [ END_BITS-1:0] end_q;
  reg aligned_last_q, aligned_illegal_q;
  wire [ END_BITS-1:0] end_d = {{(END_BITS - FILL_BITS) {1'b0}}, fill_q} +
                               {{(END_BITS - SHIFT_BITS) {1'b0}}, shift};

  always @(posedge clk) begin
    if (advance) begin
      if (valid) fill_q <= last ? {FILL_BITS{1'b0}} : end_d[FILL_BITS-1:0];
      aligned_q <= valid ? {term, {(WORD - 1) {1'b0}}} >> fill_q : {SUM_BITS{1'b0}};
      end_q <= valid ? end_d : {END_BITS{1'b0}};
      aligned_last_q <= valid && last;
      aligned_illegal_q <= (valid && illegal) || (aligned_illegal_q && !aligned_last_q);
    end
    if (rst) begin
      {fill_q, aligned_q, end_q} <= {(FILL_BITS + SUM_BITS + END_BITS) {1'b0}};
      {aligned_last_q, aligned_illegal_q} <= 2'b00;
    end
  end

  // Add, and count down the finished words at the top of the sum.
  reg [SUM_BITS:0] sum_q;  // with the carry
  reg [COUNT_BITS-1:0] words_q;
  reg [END_BITS-1:0] sum_end_q;
  reg cuts_q, cuts_more_q;  // words_q is at least one, at least two
  reg sum_last_q, sum_illegal_q;

  wire part_word = aligned_last_q && end_q[FILL_BITS-1:0] != 0;
  wire [COUNT_BITS-1:0] words_d = cuts_more_q ? words_q - ONE_WORD :
      end_q[END_BITS-1:FILL_BITS] + (part_word ? ONE_WORD : {COUNT_BITS{1'b0}});
  wire [SUM_BITS:0] after_cut = {1'b0, sum_q[SUM_BITS-WORD-1:0], {WORD{1'b0}}};
  wire [LIVE_BITS:0] live = cuts_q ? after_cut[SUM_BITS-:LIVE_BITS+1] : sum_q[SUM_BITS-:LIVE_BITS+1];
  wire [LIVE_BITS:0] live_sum = live + {1'b0, aligned_q[SUM_BITS-1-:LIVE_BITS]};

  assign advance = m_ready && !cuts_more_q;

  always @(posedge clk) begin
    if (m_ready) begin
      sum_q       <= cuts_more_q ? after_cut : {live_sum, aligned_q[SUM_BITS-LIVE_BITS-1:0]};
      words_q     <= words_d;
      cuts_q      <= words_d != 0;
      cuts_more_q <= words_d > ONE_WORD;
    end
    if (advance)
      {sum_end_q, sum_last_q, sum_illegal_q} <= {end_q, aligned_last_q, aligned_illegal_q};
    if (rst) {sum_q, cuts_q, cuts_more_q} <= {(SUM_BITS + 3) {1'b0}};
  end

  wire [SUM_BITS-1:0] uncut = sum_q[SUM_BITS-1:0] << sum_end_q;
  wire unused_uncut = &uncut[SUM_BITS-10:0];
  assign low = uncut[SUM_BITS-1-:9];

  // Cut.
  wire last_word = sum_last_q && !cuts_more_q;
  wire [FILL_BITS-1:0] stop_position = sum_end_q[FILL_BITS-1:0] - 1'b1;  // from the top
  wire [WORD-1:0] word = sum_q[SUM_BITS-1-:WORD];
  integer i;

  always @(posedge clk) begin
    if (m_ready) begin
      m_valid   <= cuts_q;
      m_word    <= word | ({last_word, {(WORD - 1) {1'b0}}} >> stop_position);
      m_carry   <= sum_q[SUM_BITS];
      m_pending <= &word && !sum_q[SUM_BITS] && !last_word;
      m_last    <= last_word;
      m_illegal <= sum_illegal_q;
      for (i = 0; i < BYTES; i = i + 1) m_keep[i] <= 8 * i <= stop_position;
    end
    if (rst) m_valid <= 1'b0;
  end
endmodule
