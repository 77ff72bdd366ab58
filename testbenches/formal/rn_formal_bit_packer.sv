// What rn_bit_packer hands to its skid buffer, against a packer that needs only one step.
module rn_formal_bit_packer (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire last,
    input wire [31:0] bits,
    input wire [5:0] len,
    input wire flags,
    input wire m_axis_tready
);
  wire advance, m_axis_tvalid, m_axis_tlast, m_axis_tuser, started;
  wire [31:0] m_axis_tdata;
  wire [ 3:0] m_axis_tkeep;
  rn_bit_packer dut (.*);

  (* hierconn *) wire [5:0] \dut.free_q ;
  (* hierconn *) wire [31:0] \dut.beat_q ;
  (* hierconn *) wire \dut.flags1_q ;
  (* hierconn *) wire \dut.u_output.s_valid ;
  (* hierconn *) wire [37:0] \dut.u_output.s_data ;

  reg [31:0] open_q;  // the beat so far, from the top
  reg [5:0] used_q;
  reg flag_q;
  wire [6:0] total = used_q + (valid ? len : 6'd0);
  wire [63:0] joined = {open_q, 32'd0} | ({valid ? bits : 32'd0, 64'd0} >> total);
  wire spills = total > 7'd32;
  wire [31:0] open = spills ? joined[31:0] : joined[63:32];
  wire [5:0] used = spills ? total - 7'd32 : total;
  wire flag = flag_q || (valid && flags);

  // An index is the steps since the string came.
  reg [2:1][31:0] whole_q;
  reg [3:1][31:0] rest_q;
  reg [3:1][3:0] keep_q;
  reg [3:1] ends_q, flags_q;
  reg [2:1] spills_q;
  reg stalled_q;
  always @(posedge clk) begin
    stalled_q <= !advance;
    if (advance) begin
      {open_q, used_q, flag_q} <= valid && last ? 39'd0 : {open, used, flag};
      {whole_q, rest_q} <= {whole_q[1], joined[63:32], rest_q[2:1], open};
      keep_q <= {keep_q[2:1], used > 24, used > 16, used > 8, used > 0};
      {ends_q, flags_q, spills_q} <= {
        ends_q[2:1], valid && last, flags_q[2:1], flag, spills_q[1], spills
      };
    end
    if (rst) {open_q, used_q, flag_q, rest_q, ends_q, flags_q, spills_q} <= 0;
  end
  wire [31:0] beat = ends_q[3] ? rest_q[3] : whole_q[2];
  wire [ 5:0] marks = ends_q[3] ? {flags_q[3], 1'b1, keep_q[3]} : 6'h0f;

  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      if (valid) assume (len <= 32 && {1'b0, bits} >> len == 0);
      assume (advance || !stalled_q);
      no_collision : assert (!(ends_q[3] && spills_q[2]));
      none_lost_or_added : assert (\dut.u_output.s_valid == (ends_q[3] || spills_q[2]));
      if (\dut.u_output.s_valid )
        right_beat :
        assert (\dut.u_output.s_data == {marks, beat[7:0], beat[15:8], beat[23:16], beat[31:24]});
      same_state :
      assert (used_q <= 32 && \dut.free_q == 32 - used_q && \dut.flags1_q == flags_q[1]);
      same_rest : assert (\dut.beat_q == rest_q[3]);
      zeros_follow : assert (open_q << used_q == 32'd0);
      empty_stream_after_a_stall : cover (ends_q[3] && keep_q[3] == 4'd0 && stalled_q);
      spills_and_ends : cover (spills_q[2] && ends_q[2]);
    end
endmodule
