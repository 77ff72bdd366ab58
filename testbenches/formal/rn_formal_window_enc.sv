// The output port of rn_window_enc.
module rn_formal_window_enc #(
    parameter integer TOTAL_BITS = 10,
    parameter integer IMAGINARY  = 1
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire m_axis_tready
);
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser;
  wire [31:0] m_axis_tdata;
  wire [ 3:0] m_axis_tkeep;
  rn_window_enc #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) dut (
      .trace_valid(),
      .trace_data (),
      .*
  );

  (* hierconn *) wire \dut.valid ;
  (* hierconn *) wire [3:0] \dut.keep ;
  (* hierconn *) wire \dut.u_carry.flushing_q ;
  (* hierconn *) wire [3:0] \dut.u_carry.keep_q ;
  (* hierconn *) wire \dut.u_carry.out_ready ;
  (* hierconn *) wire [38:0] \dut.u_carry.u_output.spare_q ;
  wire [38:0] spare = \dut.u_carry.u_output.spare_q ;

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(38)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tkeep, m_axis_tlast, m_axis_tuser})
  );

  // TKEEP's rule holds at the port and, for induction, wherever a beat can wait before it.
  wire [3:0] occupied = {\dut.valid , \dut.u_carry.flushing_q , !\dut.u_carry.out_ready , m_axis_tvalid};
  wire [3:0] lasts = {2'b11, spare[2], m_axis_tlast};
  wire [15:0] keeps = {\dut.keep , \dut.u_carry.keep_q , spare[6:3], m_axis_tkeep};
  for (genvar i = 0; i < 4; i++) begin : g_place
    rn_formal_keep u_keep (
        .valid(started && occupied[i]),
        .last (lasts[i]),
        .keep (keeps[4*i+:4])
    );
  end

  always @* if (started) partial_beat : cover (m_axis_tvalid && !m_axis_tkeep[3]);
endmodule
