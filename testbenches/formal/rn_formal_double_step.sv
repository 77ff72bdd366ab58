// rn_mcoder_double_step adapts a context as its bins do one by one, and never to state 63.
// The table for one bin is the core's own.
module rn_formal_double_step (
    input wire clk,
    input wire advance,
    input wire [1:0] present,
    input wire [1:0] bin,
    input wire [6:0] current
);
  wire [6:0] next;
  rn_mcoder_double_step dut (.*);

  reg is_filled_q = 1'b0;
  reg [1:0] present_q, bin_q;
  always @(posedge clk) if (advance) {is_filled_q, present_q, bin_q} <= {1'b1, present, bin};

  wire [6:0] contexts[0:2];
  assign contexts[0] = current;
  for (genvar i = 0; i < 2; i = i + 1) begin : g_bin
    wire [6:0] after_mps, after_lps;
    rn_mcoder_transition u_one (
        .current(contexts[i]),
        .after  ({after_lps, after_mps})
    );
    assign contexts[i+1] = !present_q[i] ? contexts[i] : bin_q[i] == contexts[i][6] ? after_mps : after_lps;
  end

  (* hierconn *) wire \dut.both_q ;
  (* hierconn *) wire [1:0] \dut.bin_q ;
  wire [1:0] held = &present_q ? bin_q : {|present_q, bin_q[!present_q[0]]};

  always @*
    if (is_filled_q) begin
      bins_are_held : assert ({\dut.both_q , \dut.bin_q } == {&present_q, held});
      same_context : assert (next == contexts[2]);
      if (current[5:0] != 63) never_63 : assert (next[5:0] != 63);
      two_flips : cover (contexts[1][6] != current[6] && next[6] == current[6]);
      second_alone : cover (present_q == 2'b10 && next != current);
    end
endmodule
