// Takes emulation prevention out of a packet: each 3 that follows two zeros. As a packet's last
// byte, where it ends cabac_zero_words, it becomes a zero and so keeps TLAST.
module rn_hevc_unescape (
    input  wire       clk,
    input  wire       rst,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tlast,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tlast
);
  reg [1:0] zeros_q;  // a bit for each of the last two bytes
  wire is_escape = &zeros_q && s_axis_tdata == 8'd3;

  always @(posedge clk) begin
    if (s_axis_tvalid && s_axis_tready)
      zeros_q <= {zeros_q[0], s_axis_tdata == 8'd0} & {2{!s_axis_tlast}};
    if (rst) zeros_q <= 2'd0;
  end

  rn_skid_buffer #(
      .WIDTH(9)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(s_axis_tvalid && (!is_escape || s_axis_tlast)),
      .s_ready(s_axis_tready),
      .s_data ({s_axis_tlast, is_escape ? 8'd0 : s_axis_tdata}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tlast, m_axis_tdata})
  );
endmodule
