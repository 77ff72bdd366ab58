// BLADE decoder: one block in every cycle. See docs/blade.md.
//
// With several streams, the lowest byte of every TDATA is a tag that names the stream.
module rn_blade_dec #(
    parameter integer BLOCK   = 16,  // bits in a block: 8, 12, 16 or 20
    parameter integer TRACE   = 0,   // 1 drives the trace port
    parameter integer STREAMS = 1,   // 1, 2, 4, 8 or 16; sixteen fill a pipeline of twice the clock
    parameter integer AHEAD   = 0    // with one stream, 1 gives a higher clock in more area
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [(STREAMS>1?40 : 32)-1:0] s_axis_tdata,
    input wire [(STREAMS>1?5 : 4)-1:0] s_axis_tkeep,  // read on the last beat only
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    // Blocks to decode, less one. With several streams, the tag alone asks for one block.
    input wire [(STREAMS>1?8 : 16)-1:0] s_axis_req_tdata,
    input wire s_axis_req_tlast,  // they end the stream
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [(BLOCK+7)/8*8+(STREAMS>1?8 : 0)-1:0] m_axis_tdata,  // a block, with zeros above it
    output wire m_axis_tlast,
    output wire [0:0] m_axis_tuser,  // truncated
    output wire trace_valid,
    output wire [13:0] trace_data  // {len, s, t / BLOCK} of the block
);
  generate
    if (BLOCK != 8 && BLOCK != 12 && BLOCK != 16 && BLOCK != 20) begin : g_bad_block
      rn_error_BLOCK_must_be_8_12_16_or_20 u_error ();
    end
    if (STREAMS < 1 || STREAMS > 16 || (STREAMS & (STREAMS - 1)) != 0) begin : g_bad_streams
      rn_error_STREAMS_must_be_1_2_4_8_or_16 u_error ();
    end
    if (AHEAD != 0 && AHEAD != 1) begin : g_bad_ahead
      rn_error_AHEAD_must_be_0_or_1 u_error ();
    end
    if (STREAMS == 1) begin : g_single
      rn_blade_single_dec #(
          .AHEAD(AHEAD),
          .BLOCK(BLOCK),
          .TRACE(TRACE)
      ) u_dec (
          .clk              (clk),
          .rst              (rst),
          .s_axis_tvalid    (s_axis_tvalid),
          .s_axis_tready    (s_axis_tready),
          .s_axis_tdata     (s_axis_tdata),
          .s_axis_tkeep     (s_axis_tkeep),
          .s_axis_tlast     (s_axis_tlast),
          .s_axis_req_tvalid(s_axis_req_tvalid),
          .s_axis_req_tready(s_axis_req_tready),
          .s_axis_req_tdata (s_axis_req_tdata),
          .s_axis_req_tlast (s_axis_req_tlast),
          .m_axis_tvalid    (m_axis_tvalid),
          .m_axis_tready    (m_axis_tready),
          .m_axis_tdata     (m_axis_tdata),
          .m_axis_tlast     (m_axis_tlast),
          .m_axis_tuser     (m_axis_tuser),
          .trace_valid      (trace_valid),
          .trace_data       (trace_data)
      );
    end
    if (STREAMS > 1) begin : g_streams
      rn_blade_streams_dec #(
          .STREAMS(STREAMS),
          .ID_BITS($clog2(STREAMS)),
          .BLOCK  (BLOCK),
          .TRACE  (TRACE)
      ) u_dec (
          .clk              (clk),
          .rst              (rst),
          .s_axis_tvalid    (s_axis_tvalid),
          .s_axis_tready    (s_axis_tready),
          .s_axis_tdata     (s_axis_tdata),
          .s_axis_tkeep     (s_axis_tkeep),
          .s_axis_tlast     (s_axis_tlast),
          .s_axis_req_tvalid(s_axis_req_tvalid),
          .s_axis_req_tready(s_axis_req_tready),
          .s_axis_req_tdata (s_axis_req_tdata),
          .s_axis_req_tlast (s_axis_req_tlast),
          .m_axis_tvalid    (m_axis_tvalid),
          .m_axis_tready    (m_axis_tready),
          .m_axis_tdata     (m_axis_tdata),
          .m_axis_tlast     (m_axis_tlast),
          .m_axis_tuser     (m_axis_tuser),
          .trace_valid      (trace_valid),
          .trace_data       (trace_data)
      );
    end
  endgenerate
endmodule
