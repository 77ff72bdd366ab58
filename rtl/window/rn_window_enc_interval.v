// The encoder's interval: one step to narrow it, one to double it.
//
// In place of counting squeezes, `low` sheds its top bits at once and carries into them later. So
// its top bit is set while squeezes are pending; the others are the paper's l.
module rn_window_enc_interval #(
    parameter integer TOTAL_BITS = 12,
    parameter integer PRECISION  = 18,
    parameter integer LEN_BITS   = 4
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire                  advance,
    input  wire                  s_valid,  // never in two steps running
    input  wire                  s_last,   // only with s_valid; two idle steps must follow
    input  wire [TOTAL_BITS-1:0] s_start,
    input  wire [  TOTAL_BITS:0] s_end,    // above s_start, and at most 2**TOTAL_BITS
    output reg                   coded,    // two steps later: low and span are the letter's
    output reg  [ PRECISION-1:0] low,
    output reg  [ PRECISION-1:0] span,     // h - l, which unlike d fits one multiplier
    output reg  [TOTAL_BITS+2:0] m_bits,   // a carry, then m_len bits from the top
    output reg  [  LEN_BITS-1:0] m_len,    // 0 when idle
    output reg                   m_last    // these are the two bits that terminate the code
);
  localparam integer MOST = TOTAL_BITS + 2;
  localparam integer WIDE = PRECISION + TOTAL_BITS;
  localparam [LEN_BITS-1:0] FINAL_LEN = 2;

  // d * Q is span * Q + Q. The rest of each sum is ready before the product.
  wire [WIDE-1:0] to_start = {{TOTAL_BITS{1'b0}}, span} * {{PRECISION{1'b0}}, s_start};
  wire [WIDE-1:0] to_end = {{TOTAL_BITS{1'b0}}, span} * {{(PRECISION - 1) {1'b0}}, s_end};
  wire [PRECISION-1:0] before_low = low - {{(PRECISION - 1) {1'b0}}, !s_end[TOTAL_BITS]};
  wire [WIDE:0] wide_low = {1'b0, low, s_start} + {1'b0, to_start};
  wire [WIDE-1:0] wide_high = {before_low, s_end[TOTAL_BITS-1:0]} + to_end;
  wire unused_fractions = &{wide_low[TOTAL_BITS-1:0], wide_high[TOTAL_BITS-1:0]};

  reg [PRECISION:0] narrow_low_q;
  reg [PRECISION-1:0] narrow_high_q;
  reg narrowed_q, narrowed_last_q, ended_q;
  wire [ LEN_BITS-1:0] shift;
  wire [PRECISION-1:0] narrow_span = narrow_high_q - narrow_low_q[PRECISION-1:0];
  wire [PRECISION-1:0] doubled_low, doubled_gap;  // span is doubled inverted, to fill it with ones

  rn_window_doublings #(
      .PRECISION(PRECISION),
      .SIZE_BITS(PRECISION),
      .MOST(MOST),
      .COUNT_BITS(LEN_BITS)
  ) u_doublings (
      .low         (narrow_low_q[PRECISION-1:0]),
      .high        (narrow_high_q[PRECISION-1-:MOST+1]),
      .size        (~narrow_span),
      .count       (shift),
      .doubled_low (doubled_low),
      .doubled_size(doubled_gap)
  );

  always @(posedge clk) begin
    if (advance) begin
      {narrow_low_q, narrow_high_q} <= {wide_low[WIDE:TOTAL_BITS], wide_high[WIDE-1:TOTAL_BITS]};
      {narrowed_q, coded} <= {s_valid, narrowed_q};
      {narrowed_last_q, ended_q, m_last} <= {s_last, narrowed_last_q, ended_q};
      m_bits <= narrow_low_q[PRECISION-:MOST+1];
      m_len <= narrowed_q ? shift : {LEN_BITS{1'b0}};
      if (narrowed_q) {low, span} <= {doubled_low, ~doubled_gap};
      // The code ends at the first quarter point above low.
      if (ended_q) {m_bits[MOST-:3], m_len} <= {{1'b0, low[PRECISION-1-:2]} + 3'd1, FINAL_LEN};
    end
    if (rst || m_last) {low, span} <= {{PRECISION{1'b0}}, {PRECISION{1'b1}}};
    if (rst)
      {narrowed_q, coded, narrowed_last_q, ended_q, m_last, m_len} <= {(LEN_BITS + 5) {1'b0}};
  end
endmodule
