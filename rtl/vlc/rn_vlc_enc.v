// Unary, Rice, Exp-Golomb and fixed-length encoder: one value in every cycle. See docs/vlc.md.
module rn_vlc_enc #(
    parameter integer TRACE = 0  // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [47:0] s_axis_tdata,  // {descriptor, value}
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire [3:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire [0:0] m_axis_tuser,  // on a last beat: a value of its stream had no codeword
    output wire trace_valid,
    output wire [38:0] trace_data  // {overflow, len, code} of the value
);
  wire advance, valid, last, overflow;
  wire [31:0] code;
  wire [ 5:0] len;
  assign s_axis_tready = advance;

  rn_vlc_codeword u_codeword (
      .clk       (clk),
      .advance   (advance),
      .descriptor(s_axis_tdata[47:32]),
      .value     (s_axis_tdata[31:0]),
      .code      (code),
      .len       (len),
      .overflow  (overflow)
  );
  rn_delay #(
      .WIDTH(2),
      .STEPS(6)
  ) u_control_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({s_axis_tvalid, s_axis_tlast}),
      .out    ({valid, last})
  );
  rn_bit_packer u_packer (
      .clk          (clk),
      .rst          (rst),
      .advance      (advance),
      .valid        (valid),
      .last         (last),
      .bits         (code),
      .len          (len),
      .flags        (overflow),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (m_axis_tuser)
  );

  generate
    if (TRACE != 0) begin : g_trace
      assign {trace_valid, trace_data} = {advance && valid, overflow, len, code};
    end else begin : g_no_trace
      assign {trace_valid, trace_data} = 40'd0;
    end
  endgenerate
endmodule
