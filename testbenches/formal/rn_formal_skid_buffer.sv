// rn_skid_buffer is a queue of two beats.
module rn_formal_skid_buffer #(
    parameter integer WIDTH = 8
) (
    input wire clk,
    input wire rst,
    input wire s_valid,
    input wire [WIDTH-1:0] s_data,
    input wire m_ready
);
  wire s_ready, m_valid;
  wire [WIDTH-1:0] m_data;
  rn_skid_buffer #(.WIDTH(WIDTH)) dut (.*);

  (* hierconn *) wire [WIDTH-1:0] \dut.spare_q ;
  wire [WIDTH-1:0] spare = \dut.spare_q ;

  reg [1:0] count_q;
  reg [WIDTH-1:0] first_q, second_q;
  wire push = s_valid && s_ready, pop = m_valid && m_ready;
  wire [1:0] kept = count_q - pop;
  always @(posedge clk) begin
    if (pop) first_q <= second_q;
    if (push && kept == 0) first_q <= s_data;
    if (push && kept == 1) second_q <= s_data;
    count_q <= rst ? 2'd0 : kept + push;
  end

  wire started;
  rn_formal_reset u_reset (.*);
  rn_formal_stream #(
      .WIDTH(WIDTH)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .valid  (m_valid),
      .ready  (m_ready),
      .payload(m_data)
  );
  always @*
    if (started) begin
      no_overflow : assert (count_q <= 2);
      offers_what_it_holds : assert (m_valid == (count_q != 0));
      ready_unless_full : assert (s_ready == (count_q != 2));
      if (count_q != 0) oldest_first : assert (m_data == first_q);
      if (count_q == 2) spare_is_second : assert (spare == second_q);
      drains_when_full : cover (count_q == 2 && pop && first_q != second_q);
    end
endmodule
