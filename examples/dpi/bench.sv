// A plain bench for rn_range_enc, with stimulus of its own. The `bind` is all that it knows of Renorm.
`include "renorm_checks.svh"

`ifndef NO_CHECKER
bind rn_range_enc `RENORM_CHECK_RANGE_ENC;
`endif

module bench;
  localparam logic [2:0] DECISION = 3'd1, BYPASS = 3'd2, FINISH = 3'd6;

  int streams = 200;
  initial void'($value$plusargs("streams=%d", streams));

  logic clk = 1'b0, rst = 1'b1;
  initial forever #5 clk = !clk;

  logic op_valid = 1'b0, op_ready, byte_valid, byte_ready = 1'b0, byte_last;
  logic [31:0] op = '0;

  /* verilator lint_off PINCONNECTEMPTY */
  rn_range_enc #(
      .CONTEXTS(16),
      .WINDOW  (5),
      .TRACE   (1)
  ) dut (
      .clk,
      .rst,
      .s_axis_tvalid(op_valid),
      .s_axis_tready(op_ready),
      .s_axis_tdata (op),
      .s_axis_tid   (1'b0),
      .m_axis_tvalid(byte_valid),
      .m_axis_tready(byte_ready),
      .m_axis_tdata (),
      .m_axis_tkeep (),
      .m_axis_tlast (byte_last),
      .m_axis_tid   (),
      .m_axis_tuser (),
      .trace_valid  (),
      .trace_data   ()
  );
  /* verilator lint_on PINCONNECTEMPTY */

  // A context with a higher number gives a one more often.
  function automatic logic [31:0] random_op();
    logic [3:0] number = 4'($urandom);
    logic [2:0] kind = $urandom % 500 == 0 ? FINISH : $urandom % 8 == 0 ? BYPASS : DECISION;
    return {16'd0, 4'($urandom) < number, kind, 8'd0, number};
  endfunction

  int sent = 0, received = 0;
  wire ends = op_valid && op[14:12] == FINISH;

  always @(posedge clk) begin
    rst <= 1'b0;
    byte_ready <= $urandom % 4 != 0;
    if (!rst && (!op_valid || op_ready)) begin
      sent <= sent + int'(ends);
      op_valid <= sent + int'(ends) < streams && $urandom % 8 != 0;
      op <= random_op();
    end
    if (!rst && byte_valid && byte_ready && byte_last) received <= received + 1;
    if (!rst && received == streams) $finish;
  end
endmodule
