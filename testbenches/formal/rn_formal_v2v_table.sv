// rn_v2v_table tells one fitting slot from none and from several, without counting them.
module rn_formal_v2v_table (
    input wire clk,
    input wire rst,
    input wire load,
    input wire load_first,
    input wire [15:0] load_key,
    input wire [15:0] load_word,
    input wire advance,
    input wire [14:0] head
);
  wire matched, started;
  wire [3:0] index;
  rn_v2v_table dut (
      .len     (),
      .word    (),
      .word_len(),
      .*
  );

  (* hierconn *)wire [15:0] \dut.hits1_q ;
  reg  [15:0] hits2_q;
  reg  [ 1:0] steps_q;
  always @(posedge clk) begin
    if (advance) {hits2_q, steps_q} <= {\dut.hits1_q , steps_q[0], 1'b1};
    if (rst) steps_q <= 2'd0;
  end

  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      if (steps_q != 2'd0) begin
        exactly_one : assert (matched == ($countones(hits2_q) == 1));
        if (matched) right_slot : assert (hits2_q[index]);
      end
      finds : cover (steps_q[1] && matched && index == 4'd2);
      clashes : cover (steps_q[1] && hits2_q == 16'd5);
    end
endmodule
