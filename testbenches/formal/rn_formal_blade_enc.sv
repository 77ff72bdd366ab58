// The output port of rn_blade_enc.
module rn_formal_blade_enc #(
    parameter integer BLOCK = 8
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [(BLOCK+7)/8*8-1:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire m_axis_tready
);
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast;
  wire [31:0] m_axis_tdata;
  wire [ 3:0] m_axis_tkeep;
  rn_blade_enc #(
      .BLOCK(BLOCK)
  ) dut (
      .trace_valid(),
      .trace_data (),
      .*
  );

  (* hierconn *) wire [37:0] \dut.g_single.u_enc.u_packer.u_output.spare_q ;
  (* hierconn *) wire \dut.g_single.u_enc.u_packer.emit ;
  (* hierconn *) wire \dut.g_single.u_enc.u_packer.last3_q ;
  (* hierconn *) wire [3:0] \dut.g_single.u_enc.u_packer.keep3_q ;
  (* hierconn *) wire \dut.g_single.u_enc.u_packer.last2_q ;
  (* hierconn *) wire [3:0] \dut.g_single.u_enc.u_packer.keep2_q ;
  wire [37:0] spare = \dut.g_single.u_enc.u_packer.u_output.spare_q ;
  wire emit = \dut.g_single.u_enc.u_packer.emit ;
  wire flush = \dut.g_single.u_enc.u_packer.last3_q ;
  wire [3:0] flush_keep = \dut.g_single.u_enc.u_packer.keep3_q ;
  wire leaves_rest = \dut.g_single.u_enc.u_packer.last2_q ;
  wire [3:0] rest_keep = \dut.g_single.u_enc.u_packer.keep2_q ;

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(37)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tkeep, m_axis_tlast})
  );
  rn_formal_keep u_port (
      .valid(started && m_axis_tvalid),
      .last (m_axis_tlast),
      .keep (m_axis_tkeep)
  );

  // For induction, the rule also holds wherever a beat can wait.
  rn_formal_keep u_spare (
      .valid(started && !s_axis_tready),
      .last (spare[36]),
      .keep (spare[35:32])
  );
  rn_formal_keep u_beat (
      .valid(started && emit),
      .last (flush),
      .keep (flush_keep)
  );
  rn_formal_keep u_rest (
      .valid(started && leaves_rest),
      .last (1'b1),
      .keep (rest_keep)
  );

  always @* if (started) partial_beat : cover (m_axis_tvalid && !m_axis_tkeep[3]);
endmodule
