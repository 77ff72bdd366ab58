// The output port of rn_vlc_enc.
module rn_formal_vlc_enc (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [47:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire m_axis_tready
);
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser;
  wire [31:0] m_axis_tdata;
  wire [ 3:0] m_axis_tkeep;
  rn_vlc_enc dut (
      .trace_valid(),
      .trace_data (),
      .*
  );

  (* hierconn *) wire [37:0] \dut.u_packer.u_output.spare_q ;
  (* hierconn *) wire [37:0] \dut.u_packer.u_output.s_data ;
  (* hierconn *) wire \dut.u_packer.emit ;
  (* hierconn *) wire \dut.u_packer.last2_q ;
  (* hierconn *) wire [3:0] \dut.u_packer.keep2_q ;
  rn_formal_packed_port u_port (
      .advance(s_axis_tready),
      .spare  (\dut.u_packer.u_output.spare_q ),
      .emit   (\dut.u_packer.emit ),
      .last2  (\dut.u_packer.last2_q ),
      .keep2  (\dut.u_packer.keep2_q ),
      .beat   (\dut.u_packer.u_output.s_data ),
      .*
  );
endmodule
