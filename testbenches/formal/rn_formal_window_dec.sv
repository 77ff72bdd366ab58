// The output port of rn_window_dec, and its sequence of steps.
module rn_formal_window_dec #(
    parameter integer TOTAL_BITS = 10,
    parameter integer IMAGINARY  = 1
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [31:0] s_axis_tdata,
    input wire [3:0] s_axis_tkeep,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    input wire [15:0] s_axis_req_tdata,
    input wire s_axis_req_tlast,
    input wire m_axis_tready
);
  wire s_axis_tready, s_axis_req_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser;
  wire [7:0] m_axis_tdata;
  rn_window_dec #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) dut (
      .trace_valid(),
      .trace_data (),
      .*
  );

  (* hierconn *) wire [9:0] \dut.step_q ;
  (* hierconn *) wire \dut.start ;
  wire [9:0] step = \dut.step_q ;

  // Whatever the payload, a byte that was started is ready nine cycles later.
  reg [8:0] started_ago_q;
  always @(posedge clk) started_ago_q <= rst ? 9'd0 : {started_ago_q[7:0], \dut.start };

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(10)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tuser, m_axis_tlast, m_axis_tdata})
  );
  always @* begin
    if (started) begin
      one_step_at_a_time : assert ($onehot(step));
      never_lingers : assert (step[8:1] == started_ago_q[7:0] && (step[9] || !started_ago_q[8]));
      stream_ends : cover (m_axis_tvalid && m_axis_tlast);
    end
  end
endmodule
