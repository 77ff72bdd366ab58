// The decompressor for rn_range_bytes_enc: the range decoder in a closed loop. See docs/range-bytes.md.
module rn_range_bytes_dec #(
    parameter integer WINDOW = 6,  // 2 to 10, as in the encoder
    parameter integer TRACE  = 0,  // 1 drives the trace port
    parameter integer AHEAD  = 0   // 1 has a higher clock, as in rn_range_dec
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [15:0] s_axis_req_tdata,  // bytes to decode, less one
    input wire s_axis_req_tlast,  // they end the stream
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [0:0] m_axis_tuser,  // truncated
    output wire trace_valid,
    output wire [114:0] trace_data  // that of rn_range_dec, after each bin and each end
);
  generate
    if (WINDOW < 2 || WINDOW > 10) begin : g_bad_window
      rn_error_WINDOW_must_be_2_to_10 u_error ();
    end
    if (AHEAD < 0 || AHEAD > 1) begin : g_bad_ahead
      rn_error_AHEAD_must_be_0_or_1 u_error ();
    end
  endgenerate

  wire request_valid, request_ready, response_valid, response_ready, response_last;
  wire [127:0] request;
  wire [7:0] response, byte_data;
  wire byte_valid, byte_ready, byte_last, illegal, truncated, retires;
  wire unused_response = &{response[7:1], response_last, illegal};

  rn_range_bytes_parser u_parser (
      .clk           (clk),
      .rst           (rst),
      .count_valid   (s_axis_req_tvalid),
      .count_ready   (s_axis_req_tready),
      .count         (s_axis_req_tdata),
      .count_last    (s_axis_req_tlast),
      .request_valid (request_valid),
      .request_ready (request_ready),
      .request       (request),
      .response_valid(response_valid),
      .response_ready(response_ready),
      .outcome       (response[0]),
      .byte_valid    (byte_valid),
      .byte_ready    (byte_ready),
      .byte_data     (byte_data),
      .byte_last     (byte_last)
  );

  // This is rn_range_dec with one stream, less the forwarding: no context comes twice in eight bins.
  rn_range_single_dec #(
      .CONTEXTS(256),
      .WINDOW(WINDOW),
      .TRACE(TRACE),
      .AHEAD(AHEAD),
      .FORWARDS(0)
  ) u_coder (
      .clk              (clk),
      .rst              (rst),
      .s_axis_tvalid    (s_axis_tvalid),
      .s_axis_tready    (s_axis_tready),
      .s_axis_tdata     (s_axis_tdata),
      .s_axis_tlast     (s_axis_tlast),
      .s_axis_req_tvalid(request_valid),
      .s_axis_req_tready(request_ready),
      .s_axis_req_tdata (request),
      .m_axis_tvalid    (response_valid),
      .m_axis_tready    (response_ready),
      .m_axis_tdata     (response),
      .m_axis_tlast     (response_last),
      .m_axis_tuser     ({illegal, truncated}),
      .trace_valid      (retires),
      .trace_data       (trace_data)
  );

  rn_skid_buffer #(
      .WIDTH(10)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(byte_valid),
      .s_ready(byte_ready),
      .s_data ({truncated, byte_last, byte_data}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, m_axis_tdata})
  );

  // A request for nothing shows a range of zero.
  assign trace_valid = retires && trace_data[63:32] != 32'd0;
endmodule
