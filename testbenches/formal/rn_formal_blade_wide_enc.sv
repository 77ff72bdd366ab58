// The output port of rn_blade_enc with several lanes, whose pipeline cannot overflow its queue.
module rn_formal_blade_wide_enc #(
    parameter integer BLOCK = 20,
    parameter integer LANES = 2
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [(BLOCK+7)/8*8*LANES+7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire m_axis_tready
);
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast;
  wire [32*LANES-1:0] m_axis_tdata;
  wire [ 4*LANES-1:0] m_axis_tkeep;
  rn_blade_enc #(
      .BLOCK(BLOCK),
      .LANES(LANES)
  ) dut (
      .trace_valid(),
      .trace_data (),
      .*
  );

  (* hierconn *) wire [4:0] \dut.g_wide.u_enc.u_queue.write_q ;
  (* hierconn *) wire [4:0] \dut.g_wide.u_enc.u_queue.read_q ;
  wire [4:0] write = \dut.g_wide.u_enc.u_queue.write_q ;
  wire [4:0] read = \dut.g_wide.u_enc.u_queue.read_q ;
  wire [4:0] words = write - read;

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(36 * LANES + 1)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tkeep, m_axis_tlast})
  );
  always @*
    if (started) begin
      never_full : assert (words != 5'd31);
      closes_the_input : cover (!s_axis_tready);
    end
endmodule
