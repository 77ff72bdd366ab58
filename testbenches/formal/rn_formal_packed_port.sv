// The rules for the output of rn_bit_packer. Only a last beat is partial or flagged, with any
// bytes in the lowest lanes. For induction, that also holds wherever a beat can wait.
module rn_formal_packed_port #(
    parameter integer FLAGS = 1
) (
    input wire clk,
    input wire rst,
    input wire m_axis_tvalid,
    input wire m_axis_tready,
    input wire [31:0] m_axis_tdata,
    input wire [3:0] m_axis_tkeep,
    input wire m_axis_tlast,
    input wire [FLAGS-1:0] m_axis_tuser,
    input wire advance,
    input wire [FLAGS+36:0] spare,
    input wire emit,
    input wire [FLAGS+36:0] beat,
    input wire last2,
    input wire [3:0] keep2
);
  function automatic is_legal(input [FLAGS-1:0] flags, input last, input [3:0] keep);
    is_legal = last ? (keep & (keep + 4'd1)) == 4'd0 : &keep && flags == 0;
  endfunction

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(FLAGS + 37)
  ) u_m_axis (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_axis_tvalid),
      .ready  (m_axis_tready),
      .payload({m_axis_tdata, m_axis_tkeep, m_axis_tlast, m_axis_tuser})
  );

  always @*
    if (started) begin
      if (m_axis_tvalid) legal_beat : assert (is_legal(m_axis_tuser, m_axis_tlast, m_axis_tkeep));
      if (!advance) legal_spare : assert (is_legal(spare[37+:FLAGS], spare[36], spare[35:32]));
      if (emit) legal_next : assert (is_legal(beat[37+:FLAGS], beat[36], beat[35:32]));
      if (last2) legal_rest : assert (is_legal(0, 1'b1, keep2));
      flagged_partial_beat : cover (m_axis_tvalid && !m_axis_tkeep[3] && m_axis_tuser[0]);
    end
endmodule
