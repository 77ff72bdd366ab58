// Puts emulation prevention into a packet: a 3 between two zeros and a byte below 4.
module rn_hevc_escape #(
    parameter integer USER_BITS = 1
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire [USER_BITS-1:0] s_axis_tuser,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [USER_BITS-1:0] m_axis_tuser  // zero on a 3 that was put in
);
  reg [1:0] zeros_q;  // a bit for each of the last two bytes
  wire is_free;
  wire escapes = &zeros_q && s_axis_tdata < 8'd4;
  assign s_axis_tready = is_free && !(s_axis_tvalid && escapes);

  always @(posedge clk) begin
    if (s_axis_tvalid && is_free)
      zeros_q <= escapes || s_axis_tlast ? 2'b00 : {zeros_q[0], s_axis_tdata == 8'd0};
    if (rst) zeros_q <= 2'b00;
  end

  rn_skid_buffer #(
      .WIDTH(USER_BITS + 9)
  ) u_output (
      .clk(clk),
      .rst(rst),
      .s_valid(s_axis_tvalid),
      .s_ready(is_free),
      .s_data(escapes ? {{(USER_BITS + 1) {1'b0}}, 8'd3} : {s_axis_tuser, s_axis_tlast, s_axis_tdata}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data({m_axis_tuser, m_axis_tlast, m_axis_tdata})
  );
endmodule
