// The output port of rn_range_dec or rn_blade_dec with two streams, whose pipeline cannot overflow its
// queue.
module rn_formal_streams_dec #(
    parameter integer BLOCK = 0  // 0 for the range coder
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [39:0] s_axis_tdata,
    input wire [4:0] s_axis_tkeep,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    input wire [39:0] request,
    input wire s_axis_req_tlast,
    input wire m_axis_tready
);
  localparam integer DATA_BITS = BLOCK == 0 ? 16 : (BLOCK + 7) / 8 * 8 + 8;
  localparam integer USER_BITS = BLOCK == 0 ? 2 : 1;
  localparam integer QUEUE_BITS = BLOCK == 0 ? 5 : 6;

  wire s_axis_tready, s_axis_req_tready, m_axis_tvalid, m_axis_tlast;
  wire [DATA_BITS-1:0] m_axis_tdata;
  wire [USER_BITS-1:0] m_axis_tuser;
  if (BLOCK == 0) begin : g
    rn_range_dec #(
        .CONTEXTS(2),
        .STREAMS (2)
    ) dut (
        .s_axis_req_tdata(request),
        .trace_valid     (),
        .trace_data      (),
        .*
    );
  end else begin : g
    rn_blade_dec #(
        .BLOCK  (BLOCK),
        .STREAMS(2)
    ) dut (
        .s_axis_req_tdata(request[7:0]),
        .trace_valid     (),
        .trace_data      (),
        .*
    );
  end

  (* hierconn *) wire [QUEUE_BITS-1:0] \g.dut.g_streams.u_dec.u_queue.write_q ;
  (* hierconn *) wire [QUEUE_BITS-1:0] \g.dut.g_streams.u_dec.u_queue.read_q ;
  wire [QUEUE_BITS-1:0] write = \g.dut.g_streams.u_dec.u_queue.write_q ;
  wire [QUEUE_BITS-1:0] read = \g.dut.g_streams.u_dec.u_queue.read_q ;
  wire [QUEUE_BITS-1:0] words = write - read;

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(DATA_BITS + 1 + USER_BITS)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tlast, m_axis_tuser})
  );
  always @*
    if (started) begin
      never_full : assert (!(&words));
      stream_ends : cover (m_axis_tvalid && m_axis_tlast);
    end
endmodule
