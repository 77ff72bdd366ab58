// The decoder for several streams: one deep pipeline, in which each has a turn every 11 cycles.
//
// A number in a name is the step: the cycles since the request was accepted.
module rn_blade_streams_dec #(
    parameter integer STREAMS = 16,
    parameter integer ID_BITS = 4,
    parameter integer BLOCK   = 16,
    parameter integer TRACE   = 0
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [39:0] s_axis_tdata,
    input wire [4:0] s_axis_tkeep,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [7:0] s_axis_req_tdata,
    input wire s_axis_req_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output reg [(BLOCK+7)/8*8+7:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [0:0] m_axis_tuser,
    output wire trace_valid,
    output wire [13:0] trace_data
);
  localparam integer TABLE_BITS = $clog2(3 * BLOCK / 2 + 3);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1);
  localparam integer WORD_STEPS = 4 + BLOCK;

  wire [3:0] keep = s_axis_tlast ? s_axis_tkeep[4:1] : 4'hf;
  wire [2:0] bytes = !keep[0] ? 3'd0 : !keep[1] ? 3'd1 : !keep[2] ? 3'd2 : !keep[3] ? 3'd3 : 3'd4;
  wire unused_tags = &{s_axis_tkeep[0], s_axis_tdata[7:ID_BITS], s_axis_req_tdata[7:ID_BITS]};

  wire [STREAMS-1:0] known;
  wire [ID_BITS-1:0] id1, id9;
  wire [63:0] bits4;
  wire [2:0] near_bytes4, far_bytes4;
  wire [5:0] fill;
  wire valid1, last1, first2, valid9, last9, drops9, truncated9;

  // Requests stop at 16 blocks in the output queue. Up to 35 more may be under way, and 63 fit.
  wire room = fill[5:4] == 2'd0;
  wire unused_fill = &fill[3:0];

  rn_stream_queues #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_payloads (
      .clk       (clk),
      .rst       (rst),
      .s_valid   (s_axis_tvalid),
      .s_ready   (s_axis_tready),
      .s_id      (s_axis_tdata[ID_BITS-1:0]),
      .s_data    (s_axis_tdata[39:8]),
      .s_bytes   (bytes),
      .s_last    (s_axis_tlast),
      .known     (known),
      .id        (id1),
      .first     (first2),
      .bits      (bits4),
      .near_bytes(near_bytes4),
      .far_bytes (far_bytes4),
      .retires   (valid9),
      .retired_id(id9),
      .drops     (drops9),
      .finishes  (last9)
  );
  rn_stream_turns #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_turns (
      .clk       (clk),
      .rst       (rst),
      .s_valid   (s_axis_req_tvalid),
      .s_ready   (s_axis_req_tready),
      .s_id      (s_axis_req_tdata[ID_BITS-1:0]),
      .open      (room),
      .prepared  (known),
      .valid     (valid1),
      .retires   (valid9),
      .retired_id(id9)
  );
  rn_delay #(
      .WIDTH(1 + ID_BITS),
      .STEPS(1)
  ) u_request (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({s_axis_req_tlast, s_axis_req_tdata[ID_BITS-1:0]}),
      .out    ({last1, id1})
  );
  rn_delay #(
      .WIDTH(2 + ID_BITS),
      .STEPS(8)
  ) u_to_retire (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     ({valid1, last1, id1}),
      .out    ({valid9, last9, id9})
  );

  wire [31:0] window8;
  wire [7:0] sample8;
  wire [5:0] len8;
  wire [TABLE_BITS-1:0] table_id8;
  wire [WEIGHT_BITS-1:0] k8;
  wire invert8;

  rn_blade_streams_loop #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS),
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_loop (
      .clk        (clk),
      .id1        (id1),
      .first2     (first2),
      .bits4      (bits4),
      .near_bytes4(near_bytes4),
      .far_bytes4 (far_bytes4),
      .valid9     (valid9),
      .id9        (id9),
      .window8    (window8),
      .len8       (len8),
      .table_id8  (table_id8),
      .k8         (k8),
      .invert8    (invert8),
      .sample8    (sample8),
      .drops9     (drops9),
      .truncated9 (truncated9)
  );

  wire [BLOCK-1:0] coded_word, word;
  wire [ID_BITS-1:0] id, stream;
  wire valid, last, drops, truncated, inverted, frees;
  reg invert9_q;

  always @(posedge clk) invert9_q <= invert8;

  rn_blade_word #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS),
      .DEEP(1)
  ) u_word (
      .clk     (clk),
      .advance (1'b1),
      .window  (window8),
      .len     (len8),
      .table_id(table_id8),
      .k       (k8),
      .word    (coded_word)
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(WORD_STEPS - 1)
  ) u_valid (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     (valid9),
      .out    (valid)
  );
  rn_delay #(
      .WIDTH(4 + ID_BITS),
      .STEPS(WORD_STEPS - 1)
  ) u_flags (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({last9, drops9, truncated9, invert9_q, id9}),
      .out    ({last, drops, truncated, inverted, id})
  );
  rn_fifo #(
      .WIDTH    (3 + BLOCK + ID_BITS),
      .ADDR_BITS(6)
  ) u_queue (
      .clk    (clk),
      .rst    (rst),
      .s_valid(valid),
      .s_data ({truncated, last, coded_word ^ {BLOCK{inverted}}, drops, id}),
      .fill   (fill),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, word, frees, stream})
  );

  always @* begin
    m_axis_tdata = 0;
    {m_axis_tdata[8+:BLOCK], m_axis_tdata[4], m_axis_tdata[0+:ID_BITS]} = {word, frees, stream};
  end

  generate
    if (TRACE != 0) begin : g_trace
      reg [13:0] state9_q;
      always @(posedge clk) state9_q <= {len8, sample8};
      assign {trace_valid, trace_data} = {valid9, valid9 ? state9_q : 14'd0};
    end else begin : g_no_trace
      wire unused_trace = &sample8;
      assign {trace_valid, trace_data} = 15'd0;
    end
  endgenerate
endmodule
