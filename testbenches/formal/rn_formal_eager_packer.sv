// What an eager rn_bit_packer hands to its skid buffer, against a packer that needs only one step.
module rn_formal_eager_packer #(
    parameter integer CODE_BITS = 16
) (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire last,
    input wire [CODE_BITS-1:0] code,
    input wire [5:0] len,
    input wire flags,
    input wire m_axis_tready
);
  wire advance, m_axis_tvalid, m_axis_tlast, m_axis_tuser;
  wire [31:0] m_axis_tdata;
  wire [ 3:0] m_axis_tkeep;
  rn_bit_packer #(
      .BITS (CODE_BITS),
      .EAGER(1)
  ) dut (
      .bits(code),
      .*
  );

  (* hierconn *) wire [5:0] \dut.free_q ;
  (* hierconn *) wire \dut.flags1_q ;
  (* hierconn *) wire [31:0] \dut.beat_q ;
  (* hierconn *) wire \dut.u_output.s_valid ;
  (* hierconn *) wire [37:0] \dut.u_output.s_data ;
  wire [5:0] fill = 6'd31 - \dut.free_q ;
  wire [31:0] beat3 = \dut.beat_q ;
  wire out_valid = \dut.u_output.s_valid ;
  wire [37:0] out_data = \dut.u_output.s_data ;

  reg [31:0] bits_q;  // the beat so far, from the top
  reg [4:0] fill_q;
  reg first_q, flag_q;
  wire flag = flag_q || (valid && flags);
  wire [5:0] total = fill_q + (valid ? len : 6'd0);
  wire [63:0] joined = {bits_q, 32'd0} | ({valid ? code : {CODE_BITS{1'b0}}, 64'd0} >> total);
  wire [31:0] rest = total[5] ? joined[31:0] : joined[63:32];
  wire ends = valid && last;

  // A number in a name is the steps since the codeword came.
  reg [31:0] whole1_q, whole2_q, rest1_q, rest2_q, rest3_q;
  reg [4:0] left1_q, left2_q, left3_q;
  reg [2:1] full_q;
  reg [3:1] ends_q, flags_q;
  always @(posedge clk) begin
    if (advance) begin
      {bits_q, fill_q} <= ends ? 37'd0 : {rest, total[4:0]};
      if (valid) first_q <= last;
      {flags_q, flag_q} <= {flags_q[2:1], flag, flag && !ends};
      {whole2_q, whole1_q} <= {whole1_q, joined[63:32]};
      {rest3_q, rest2_q, rest1_q} <= {rest2_q, rest1_q, rest};
      {left3_q, left2_q, left1_q} <= {left2_q, left1_q, total[4:0]};
      {full_q, ends_q} <= {full_q[1], total[5], ends_q[2:1], ends};
    end
    if (rst) begin
      {bits_q, fill_q, whole1_q, whole2_q, rest1_q, rest2_q, rest3_q, left1_q, left2_q, left3_q, full_q, ends_q} <= 0;
      {flags_q, flag_q, first_q} <= 5'd1;
    end
  end
  wire flushes = ends_q[3] && left3_q != 0;
  wire [31:0] beat = flushes ? rest3_q : whole2_q;
  wire [3:1] keep = flushes ? {left3_q > 24, left3_q > 16, left3_q > 8} : 3'b111;
  wire is_last = flushes || (ends_q[2] && left2_q == 0);
  wire is_flagged = is_last && (flushes ? flags_q[3] : flags_q[2]);

  reg stalled_q;
  always @(posedge clk) stalled_q <= !advance;

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      if (valid) assume (len >= 1 && len <= (first_q ? 31 : 32) && code >> len == 0);
      assume (advance || !stalled_q);
      no_collision : assert (!(flushes && full_q[2]));
      none_lost_or_added : assert (out_valid == (flushes || full_q[2]));
      if (out_valid)
        right_beat :
        assert (out_data == {is_flagged, is_last, keep, 1'b1, beat[7:0], beat[15:8], beat[23:16], beat[31:24]});
      same_fill : assert (fill == fill_q);
      same_flag : assert (\dut.flags1_q == flags_q[1]);
      same_rest : assert (beat3 == rest3_q);
      zeros_follow : assert (bits_q << fill_q == 32'd0);
      if (first_q) starts_empty : assert (fill_q == 0);
      flushes_after_a_stall : cover (flushes && stalled_q);
      ends_on_a_full_beat : cover (full_q[2] && is_last);
    end
endmodule
