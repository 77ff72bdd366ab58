// The output port of rn_hevc_enc.
module rn_formal_hevc_enc #(
    parameter integer MAX_WIDTH = 64
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [255:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire [15:0] s_axis_tuser,
    input wire m_axis_tready
);
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast;
  wire [7:0] m_axis_tdata;
  wire [1:0] m_axis_tuser;
  rn_hevc_enc #(
      .MAX_WIDTH(MAX_WIDTH)
  ) dut (
      .trace_valid(),
      .trace_data (),
      .*
  );

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(11)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tlast, m_axis_tuser})
  );
  always @* if (started) segment_ends : cover (m_axis_tvalid && m_axis_tlast);
endmodule
