// The encoder's model: takes a letter in every other step, and gives its cumulative range
// 11 steps later.
module rn_window_estimator #(
    parameter integer TOTAL_BITS = 12,
    parameter integer IMAGINARY  = 0
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire                  advance,
    input  wire                  s_valid,
    output wire                  s_ready,
    input  wire [           7:0] s_letter,
    input  wire                  s_last,
    output wire                  m_valid,
    output wire                  m_last,    // only with m_valid
    output reg  [TOTAL_BITS-1:0] m_start,   // Q(letter)
    output reg  [  TOTAL_BITS:0] m_end,     // Q(letter + 1)
    output wire [           7:0] removed    // in the two steps before m_valid
);
  reg [7:0] letter_q;
  reg took_q, closing_q;
  wire clearing, has_key;
  assign s_ready = advance && has_key && !took_q && !closing_q && !clearing;
  wire take = s_valid && s_ready;

  always @(posedge clk) begin
    if (advance) took_q <= take;
    if (take) {letter_q, closing_q} <= {s_letter, s_last};
    if (clearing) closing_q <= 1'b0;
    if (rst) took_q <= 1'b0;
  end

  rn_delay #(
      .WIDTH(2),
      .STEPS(10)
  ) u_control_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({took_q, took_q && closing_q}),
      .out    ({m_valid, m_last})
  );

  wire [TOTAL_BITS-1:0] key;
  wire [7:0] inserts_up;
  wire [8*TOTAL_BITS-1:0] sums;
  wire [32*TOTAL_BITS-1:0] unused_rows;

  rn_window_leaver #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) u_leaver (
      .clk     (clk),
      .restart (rst || m_last),
      .advance (advance),
      .valid   (has_key),
      .key     (key),
      .take    (take),
      .previous(letter_q)
  );
  rn_window_tree #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) u_tree (
      .clk       (clk),
      .rst       (rst),
      .advance   (advance),
      .clear     (m_last),
      .clearing  (clearing),
      .start     (take),
      .key       (key),
      .inserts_up(inserts_up),
      .peek      (5'd0),
      .rows      (unused_rows),
      .sums      (sums),
      .removed   (removed)
  );

  // The range narrows beside the insertion, and so in counts that lack the removed letter.
  wire [7:0] letters[0:8];
  wire [TOTAL_BITS-1:0] starts[0:8], ends[0:8];
  reg [7:0] entering_q;
  assign {letters[0], starts[0], ends[0]} = {entering_q, {TOTAL_BITS{1'b0}}, {TOTAL_BITS{1'b1}}};

  genvar k;
  generate
    for (k = 0; k < 8; k = k + 1) begin : g_level
      reg [7:0] passed_q;
      reg [TOTAL_BITS-1:0] start_q, end_q;
      wire [TOTAL_BITS-1:0] middle = starts[k] + sums[TOTAL_BITS*k+:TOTAL_BITS];
      assign inserts_up[k] = letters[k][7-k];
      always @(posedge clk) begin
        if (advance) begin
          passed_q <= letters[k];
          {start_q, end_q} <= inserts_up[k] ? {middle, ends[k]} : {starts[k], middle};
        end
      end
      assign {letters[k+1], starts[k+1], ends[k+1]} = {passed_q, start_q, end_q};
    end
  endgenerate

  always @(posedge clk) begin
    if (advance) begin
      entering_q <= letter_q;
      m_start <= starts[8] + {{(TOTAL_BITS - 1) {1'b0}}, removed < letters[8]};
      m_end <= {1'b0, ends[8]} + {{TOTAL_BITS{1'b0}}, removed <= letters[8]};
    end
  end
endmodule
