// The interleaved encoder stops accepting in time: its pipeline cannot overflow the byte queue.
module rn_formal_range_queue #(
    parameter integer CONTEXTS = 2,
    parameter integer STREAMS  = 8
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [31:0] s_axis_tdata,
    input wire [$clog2(STREAMS)-1:0] s_axis_tid,
    input wire m_axis_tready
);
  rn_range_enc #(
      .CONTEXTS(CONTEXTS),
      .STREAMS (STREAMS)
  ) dut (
      .clk,
      .rst,
      .s_axis_tvalid,
      .s_axis_tdata,
      .s_axis_tid,
      .m_axis_tready
  );

  (* hierconn *) wire [4:0] \dut.g_streams.u_enc.u_bytes.u_queue.write_q ;
  (* hierconn *) wire [4:0] \dut.g_streams.u_enc.u_bytes.u_queue.read_q ;
  wire [4:0] write = \dut.g_streams.u_enc.u_bytes.u_queue.write_q ;
  wire [4:0] read = \dut.g_streams.u_enc.u_bytes.u_queue.read_q ;
  wire [4:0] words = write - read;

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      never_full : assert (words != 5'd31);
      closes_the_input : cover (words == 5'd9);
    end
endmodule
