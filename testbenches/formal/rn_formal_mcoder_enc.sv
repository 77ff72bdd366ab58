// The output port of rn_mcoder_enc or, with no contexts, of rn_mcoder_engine.
module rn_formal_mcoder_enc #(
    parameter integer CONTEXTS = 2,
    parameter integer LANES = 1
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [32*LANES-1:0] s_axis_tdata,
    input wire m_axis_tready
);
  localparam integer BYTES = LANES < 4 ? LANES : 4;

  wire s_axis_tready, m_axis_tvalid, m_axis_tlast;
  wire [8*BYTES-1:0] m_axis_tdata;
  wire [BYTES-1:0] m_axis_tkeep;
  wire [1:0] m_axis_tuser;
  if (CONTEXTS == 0) begin : g
    rn_mcoder_engine #(
        .LANES(LANES)
    ) dut (
        .trace_valid(),
        .trace_data (),
        .*
    );
  end else begin : g
    rn_mcoder_enc #(
        .CONTEXTS(CONTEXTS),
        .LANES(LANES)
    ) dut (
        .trace_valid(),
        .trace_data (),
        .*
    );
  end

  (* hierconn *) wire \g.dut.u_arithmetic.word_valid ;
  (* hierconn *) wire [BYTES-1:0] \g.dut.u_arithmetic.word_keep ;
  (* hierconn *) wire \g.dut.u_arithmetic.u_carry.flushing_q ;
  (* hierconn *) wire [BYTES-1:0] \g.dut.u_arithmetic.u_carry.keep_q ;
  (* hierconn *) wire \g.dut.u_arithmetic.u_carry.out_ready ;
  (* hierconn *) wire [9*BYTES+2:0] \g.dut.u_arithmetic.u_carry.u_output.spare_q ;
  wire word_valid = \g.dut.u_arithmetic.word_valid ;
  wire [BYTES-1:0] word_keep = \g.dut.u_arithmetic.word_keep ;
  wire flushing = \g.dut.u_arithmetic.u_carry.flushing_q ;
  wire [BYTES-1:0] held_keep = \g.dut.u_arithmetic.u_carry.keep_q ;
  wire spare_free = \g.dut.u_arithmetic.u_carry.out_ready ;
  wire [9*BYTES+2:0] spare = \g.dut.u_arithmetic.u_carry.u_output.spare_q ;

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(9 * BYTES + 3)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tkeep, m_axis_tlast, m_axis_tuser})
  );
  rn_formal_keep #(
      .BYTES(BYTES)
  ) u_port (
      .valid(started && m_axis_tvalid),
      .last (m_axis_tlast),
      .keep (m_axis_tkeep)
  );

  // For induction, the rule also holds wherever a beat can wait.
  rn_formal_keep #(
      .BYTES(BYTES)
  ) u_spare (
      .valid(started && !spare_free),
      .last (spare[2]),
      .keep (spare[3+:BYTES])
  );
  rn_formal_keep #(
      .BYTES(BYTES)
  ) u_held (
      .valid(started && flushing),
      .last (1'b1),
      .keep (held_keep)
  );
  rn_formal_keep #(
      .BYTES(BYTES)
  ) u_word (
      .valid(started && word_valid),
      .last (1'b1),
      .keep (word_keep)
  );

  always @* if (started) stream_ends : cover (m_axis_tvalid && m_axis_tlast);
endmodule
