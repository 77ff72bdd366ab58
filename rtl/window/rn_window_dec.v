// Sliding-window decoder: one byte in every ten cycles. See docs/window.md.
module rn_window_dec #(
    parameter integer TOTAL_BITS = 12,  // 10 to 16: the window holds 2**TOTAL_BITS - 256 bytes
    parameter integer IMAGINARY = 0,  // 1 stores no window, and removes letters at random
    parameter integer TRACE = 0  // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [31:0] s_axis_tdata,
    input wire [3:0] s_axis_tkeep,  // read on the last beat only
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [15:0] s_axis_req_tdata,  // bytes to decode, less one
    input wire s_axis_req_tlast,  // they end the stream
    output reg m_axis_tvalid,
    input wire m_axis_tready,
    output reg [7:0] m_axis_tdata,
    output reg m_axis_tlast,
    output reg [0:0] m_axis_tuser,  // truncated
    output wire trace_valid,
    output wire [55:0] trace_data  // {removed, high, low} after the byte, in 8, 24 and 24 bits
);
  // The least that the paper's inequality (5) allows.
  localparam integer PRECISION = TOTAL_BITS + (TOTAL_BITS > 14 ? 7 : 6);
  localparam integer LEN_BITS = $clog2(TOTAL_BITS + 3);

  generate
    if (TOTAL_BITS < 10 || TOTAL_BITS > 16) begin : g_bad_total_bits
      rn_error_TOTAL_BITS_must_be_10_to_16 u_error ();
    end
    if (IMAGINARY != 0 && IMAGINARY != 1) begin : g_bad_imaginary
      rn_error_IMAGINARY_must_be_0_or_1 u_error ();
    end
  endgenerate

  localparam integer ROW = 4 * TOTAL_BITS;

  // One-hot. Step 0 waits for the inputs, steps 1 to 8 descend, and step 9 waits for the output.
  reg [ 9:0] step_q;
  reg [15:0] remaining_q;
  reg [ 7:0] letter_q;
  reg requested_q, ends_stream_q, last_q;
  wire has_code, has_key, clearing, up;
  wire start = step_q[0] && requested_q && has_code && has_key && !clearing;
  wire descend = !step_q[0] && !step_q[9];
  wire retire = step_q[9] && (m_axis_tready || !m_axis_tvalid);
  wire finish = retire && last_q;
  wire served = start && remaining_q == 16'd0;
  assign s_axis_req_tready = !requested_q || served;

  always @(posedge clk) begin
    if (s_axis_req_tready) begin
      {requested_q, ends_stream_q} <= {s_axis_req_tvalid, s_axis_req_tlast};
      remaining_q <= s_axis_req_tdata;
    end else if (start) begin
      remaining_q <= remaining_q - 16'd1;
    end
    if (step_q[0]) last_q <= served && ends_stream_q;
    if (descend) letter_q <= {letter_q[6:0], up};
    if (start || descend || retire) step_q <= {step_q[8:0], step_q[9]};
    if (rst) {requested_q, step_q} <= 11'd1;
  end

  wire [31:0] code;
  wire unused_code = &code[31-PRECISION:0];
  wire [7:0] room, removed;
  wire [LEN_BITS-1:0] shift;
  wire [TOTAL_BITS-1:0] key;
  wire [8*ROW-1:0] rows;
  wire [8*TOTAL_BITS-1:0] unused_sums;

  rn_bit_window u_payload (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tkeep (s_axis_tkeep),
      .s_axis_tlast (s_axis_tlast),
      .valid        (has_code),
      .window       (code),
      .room         (room),
      .consume      (retire),
      .len          ({{(6 - LEN_BITS) {1'b0}}, shift}),
      .finish       (finish)
  );
  rn_window_leaver #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) u_leaver (
      .clk     (clk),
      .restart (rst || finish),
      .advance (1'b1),
      .valid   (has_key),
      .key     (key),
      .take    (start),
      .previous(letter_q)
  );
  // The insertion follows one step behind the search, so each level wants the latest bit.
  rn_window_tree #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) u_tree (
      .clk       (clk),
      .rst       (rst),
      .advance   (1'b1),
      .clear     (finish),
      .clearing  (clearing),
      .start     (start),
      .key       (key),
      .inserts_up({8{letter_q[0]}}),
      .peek      ({letter_q[3:0], up}),
      .rows      (rows),
      .sums      (unused_sums),
      .removed   (removed)
  );

  // Level k is compared in step k + 1 and fetched in step k - 1; the root, until the start.
  wire [7:0] fetches = {step_q[6:1], start, step_q[9] || (step_q[0] && !start)};
  reg [ROW-1:0] row;
  integer k;
  always @* begin
    row = {ROW{1'b0}};
    for (k = 0; k < 8; k = k + 1) row = row | rows[ROW*k+:ROW] & {ROW{fetches[k]}};
  end

  wire [PRECISION-1:0] low;
  wire [  PRECISION:0] size;

  rn_window_dec_interval #(
      .TOTAL_BITS(TOTAL_BITS),
      .PRECISION (PRECISION),
      .LEN_BITS  (LEN_BITS)
  ) u_interval (
      .clk    (clk),
      .restart(clearing),
      .load   (step_q[0]),
      .descend(descend),
      .widen  (retire),
      .code   (code[31-:PRECISION]),
      .row    (row),
      .up     (up),
      .shift  (shift),
      .low    (low),
      .size   (size)
  );

  // A whole payload goes on for two bits after the last shift.
  reg  [7:0] spare_q;
  wire       truncated = spare_q[7] || spare_q[6:0] < {{(7 - LEN_BITS) {1'b0}}, shift};

  always @(posedge clk) begin
    spare_q <= room - 8'd2;
    if (retire) {m_axis_tdata, m_axis_tlast, m_axis_tuser} <= {letter_q, last_q, truncated};
    m_axis_tvalid <= !rst && (retire || (m_axis_tvalid && !m_axis_tready));
  end

  generate
    if (TRACE != 0) begin : g_trace
      reg retired_q;
      wire [23:0] l = {{(25 - PRECISION) {1'b0}}, low[PRECISION-2:0]};
      wire [PRECISION-1:0] h = l[PRECISION-1:0] + size[PRECISION-1:0] - 1'b1;
      wire unused_top_bits = &{low[PRECISION-1], size[PRECISION]};
      always @(posedge clk) retired_q <= retire && !rst;
      assign trace_valid = retired_q;
      assign trace_data  = {removed, {(24 - PRECISION) {1'b0}}, h, l};
    end else begin : g_no_trace
      wire unused_trace = &{removed, low, size};
      assign {trace_valid, trace_data} = 57'd0;
    end
  endgenerate
endmodule
