// The decoder for one stream, with a loop of one cycle.
module rn_blade_single_dec #(
    parameter integer BLOCK = 16,
    parameter integer AHEAD = 0,
    parameter integer TRACE = 0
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
    input wire [15:0] s_axis_req_tdata,  // blocks to decode, less one
    input wire s_axis_req_tlast,  // they end the stream
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [(BLOCK+7)/8*8-1:0] m_axis_tdata,  // a block in the low bits
    output wire m_axis_tlast,
    output wire [0:0] m_axis_tuser,  // truncated
    output wire trace_valid,
    output wire [13:0] trace_data  // {len, s, t / BLOCK} of the block
);
  localparam integer TABLE_BITS = $clog2(3 * BLOCK / 2 + 3);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1);
  localparam integer DATA_BITS = (BLOCK + 7) / 8 * 8;
  localparam integer SLOTS = BLOCK + 7;
  localparam integer WORD_STEPS = 2 + BLOCK / 2;

  // The request being served.
  reg requested_q, ends_stream_q;
  reg [15:0] remaining_q;
  wire advance, window_valid;
  wire consume = advance && requested_q && window_valid;
  wire served = consume && remaining_q == 16'd0;
  wire finish = served && ends_stream_q;
  assign s_axis_req_tready = !requested_q || served;

  always @(posedge clk) begin
    if (s_axis_req_tready) begin
      {requested_q, ends_stream_q} <= {s_axis_req_tvalid, s_axis_req_tlast};
      remaining_q <= s_axis_req_tdata;
    end else if (consume) begin
      remaining_q <= remaining_q - 16'd1;
    end
    if (rst) requested_q <= 1'b0;
  end

  // The loop: window and table give length and weight, which give the next window and table.
  wire [31:0] window;
  wire [7:0] room, sample;
  wire [5:0] len, found_len;
  wire [WEIGHT_BITS-1:0] k;
  wire [TABLE_BITS-1:0] table_id, plain_table_id;
  wire [SLOTS-1:0] reached;
  wire [SLOTS*WEIGHT_BITS-1:0] weights;
  wire invert, plain_invert;

  generate
    if (AHEAD == 0) begin : g_plain
      wire unused_search = &{reached, weights};
      assign {len, table_id, invert} = {found_len, plain_table_id, plain_invert};
      rn_bit_window u_window (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(s_axis_tvalid),
          .s_axis_tready(s_axis_tready),
          .s_axis_tdata (s_axis_tdata),
          .s_axis_tkeep (s_axis_tkeep),
          .s_axis_tlast (s_axis_tlast),
          .valid        (window_valid),
          .window       (window),
          .room         (room),
          .consume      (consume),
          .len          (len),
          .finish       (finish)
      );
    end else begin : g_ahead
      // Of rn_blade_history only the trace port's sample is used.
      wire unused_plain = &{found_len, plain_table_id, plain_invert};
      rn_blade_ahead_history #(
          .BLOCK(BLOCK),
          .TABLE_BITS(TABLE_BITS),
          .WEIGHT_BITS(WEIGHT_BITS)
      ) u_history (
          .clk     (clk),
          .restart (rst || finish),
          .push    (consume),
          .k       (k),
          .reached (reached),
          .weights (weights),
          .table_id(table_id),
          .invert  (invert)
      );
      rn_blade_ahead_window #(
          .BLOCK(BLOCK),
          .TABLE_BITS(TABLE_BITS)
      ) u_window (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(s_axis_tvalid),
          .s_axis_tready(s_axis_tready),
          .s_axis_tdata (s_axis_tdata),
          .s_axis_tkeep (s_axis_tkeep),
          .s_axis_tlast (s_axis_tlast),
          .table_id     (table_id),
          .valid        (window_valid),
          .window       (window),
          .room         (room),
          .consume      (consume),
          .len          (len),
          .finish       (finish)
      );
    end
  endgenerate

  rn_blade_search #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_search (
      .clk     (clk),
      .table_id(table_id),
      .window  (window),
      .len     (found_len),
      .k       (k),
      .reached (reached),
      .weights (weights)
  );
  rn_blade_history #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_history (
      .clk     (clk),
      .restart (rst || finish),
      .push    (consume),
      .k       (k),
      .table_id(plain_table_id),
      .invert  (plain_invert),
      .sample  (sample)
  );

  // Step 1 holds the codeword, which is then turned into its word.
  reg [31:0] window1_q;
  reg [7:0] room1_q;
  reg [5:0] len1_q;
  reg [TABLE_BITS-1:0] table_id1_q;
  reg [WEIGHT_BITS-1:0] k1_q;
  reg valid1_q, last1_q, invert1_q;
  wire truncated1 = $signed(room1_q) < $signed({2'd0, len1_q});

  always @(posedge clk) begin
    if (advance) begin
      {valid1_q, last1_q, invert1_q} <= {consume, finish, invert};
      {window1_q, room1_q, len1_q, table_id1_q, k1_q} <= {window, room, len, table_id, k};
    end
    if (rst) valid1_q <= 1'b0;
  end

  wire [BLOCK-1:0] coded_word, word;
  wire valid, last, inverted, truncated;

  rn_blade_word #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_word (
      .clk     (clk),
      .advance (advance),
      .window  (window1_q),
      .len     (len1_q),
      .table_id(table_id1_q),
      .k       (k1_q),
      .word    (coded_word)
  );
  rn_delay #(
      .WIDTH(4),
      .STEPS(WORD_STEPS)
  ) u_control_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({valid1_q, last1_q, invert1_q, truncated1}),
      .out    ({valid, last, inverted, truncated})
  );
  rn_skid_buffer #(
      .WIDTH(BLOCK + 2)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(valid),
      .s_ready(advance),
      .s_data ({truncated, last, coded_word ^ {BLOCK{inverted}}}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, word})
  );

  generate
    if (DATA_BITS == BLOCK) begin : g_whole_bytes
      assign m_axis_tdata = word;
    end else begin : g_padded
      assign m_axis_tdata = {4'd0, word};
    end

    if (TRACE != 0) begin : g_trace
      reg [7:0] sample1_q;
      always @(posedge clk) if (advance) sample1_q <= sample;
      assign trace_valid = advance && valid1_q;
      assign trace_data  = {len1_q, sample1_q};
    end else begin : g_no_trace
      wire unused_trace = &sample;
      assign {trace_valid, trace_data} = 15'd0;
    end
  endgenerate
endmodule
