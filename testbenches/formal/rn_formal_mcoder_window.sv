// rn_mcoder_bit_window against a plain queue of bits, which is wide enough to show an overflow.
module rn_formal_mcoder_window (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire take,
    input wire [2:0] count,
    input wire finish
);
  wire s_axis_tready, start, ready;
  wire [14:0] first_bits;
  wire [5:0] later_bits, available;
  rn_mcoder_bit_window dut (.*);

  (* hierconn *) wire [30:0] \dut.unspent ;
  (* hierconn *) wire [2:0] \dut.spent_q ;
  (* hierconn *) wire \dut.running_q ;
  (* hierconn *) wire \dut.skipping_q ;
  (* hierconn *) wire \dut.ended_q ;
  wire [30:0] unspent = \dut.unspent ;
  wire [2:0] spent = \dut.spent_q ;
  wire running = \dut.running_q ;
  wire skipping = \dut.skipping_q ;
  wire ended = \dut.ended_q ;

  reg [39:0] bits_q;
  reg signed [7:0] level_q;  // stays as it is once negative
  reg running_q, skipping_q, ended_q;
  wire accepts = s_axis_tvalid && s_axis_tready;
  wire [3:0] taken = start ? 4'd9 : take ? count : 4'd0;
  always @(posedge clk) begin
    bits_q <= (bits_q | ({accepts ? s_axis_tdata : 8'd0, 32'd0} >> level_q[5:0])) << taken;
    if (level_q >= 0) level_q <= level_q + {accepts, 3'd0} - taken;
    if (accepts) ended_q <= s_axis_tlast;
    if (start) running_q <= 1'b1;
    if (take && finish) {running_q, skipping_q} <= 2'b01;
    if (rst || (skipping_q && ended_q)) {bits_q, level_q, running_q, skipping_q, ended_q} <= 0;
  end

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      if (take) assume (ready && (count <= 6 || finish));
      same_phase : assert ({running, skipping, ended} == {running_q, skipping_q, ended_q});
      one_phase : assert (!(running && skipping));
      if (ended_q) stops_at_the_end : assert (!s_axis_tready);
      if (!skipping_q) begin
        no_overflow : assert (level_q <= 31 && level_q >= -9);
        same_level : assert ($signed(available) == level_q);
        same_bits : assert ({unspent, 9'd0} == bits_q);
        zeros_follow : assert (level_q < 0 ? bits_q == 0 : bits_q << level_q[5:0] == 40'd0);
        if (!running) none_spent_before_start : assert (spent == 0 && level_q >= (ended_q ? 8 : 0));
        if (!ended_q) no_underflow : assert (level_q >= (ready ? 12 : start ? 15 : 0));
        if (start) first_bits_are_right : assert (first_bits == bits_q[39:25]);
        if (ready) later_bits_are_right : assert (later_bits == bits_q[33:28]);
        fills : cover (level_q == 31);
        reads_past_the_end : cover (take && level_q < 0);
      end
      skips : cover (skipping_q && accepts);
    end
endmodule
