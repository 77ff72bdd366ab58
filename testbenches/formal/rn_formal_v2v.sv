// The output port of rn_v2v_enc or rn_v2v_dec.
module rn_formal_v2v #(
    parameter integer DECODES = 0
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [31:0] s_axis_tdata,
    input wire [3:0] s_axis_tkeep,
    input wire s_axis_tlast,
    input wire s_axis_tuser,
    input wire s_axis_req_tvalid,
    input wire [31:0] s_axis_req_tdata,
    input wire m_axis_tready
);
  localparam integer FLAGS = 1 + DECODES;

  wire s_axis_tready, s_axis_req_tready, m_axis_tvalid, m_axis_tlast;
  wire [31:0] m_axis_tdata;
  wire [3:0] m_axis_tkeep;
  wire [FLAGS-1:0] m_axis_tuser;
  if (DECODES != 0) begin : g_core
    rn_v2v_dec dut (
        .trace_valid(),
        .trace_data (),
        .*
    );
  end else begin : g_core
    rn_v2v_enc dut (
        .trace_valid(),
        .trace_data (),
        .*
    );
  end

  (* hierconn *) wire [FLAGS+36:0] \g_core.dut.u_writer.u_packer.u_output.spare_q ;
  (* hierconn *) wire [FLAGS+36:0] \g_core.dut.u_writer.u_packer.u_output.s_data ;
  (* hierconn *) wire \g_core.dut.u_writer.u_packer.emit ;
  (* hierconn *) wire \g_core.dut.u_writer.u_packer.last2_q ;
  (* hierconn *) wire [3:0] \g_core.dut.u_writer.u_packer.keep2_q ;
  (* hierconn *) wire \g_core.dut.advance ;
  rn_formal_packed_port #(
      .FLAGS(FLAGS)
  ) u_port (
      .advance(\g_core.dut.advance ),
      .spare  (\g_core.dut.u_writer.u_packer.u_output.spare_q ),
      .emit   (\g_core.dut.u_writer.u_packer.emit ),
      .last2  (\g_core.dut.u_writer.u_packer.last2_q ),
      .keep2  (\g_core.dut.u_writer.u_packer.keep2_q ),
      .beat   (\g_core.dut.u_writer.u_packer.u_output.s_data ),
      .*
  );
endmodule
