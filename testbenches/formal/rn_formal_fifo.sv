// rn_fifo keeps order: any one word comes out after exactly those that went in before it.
module rn_formal_fifo #(
    parameter integer WIDTH = 2,
    parameter integer ADDR_BITS = 5
) (
    input wire clk,
    input wire rst,
    input wire s_valid,
    input wire [WIDTH-1:0] s_data,
    input wire m_ready,
    input wire pick  // follow the word that goes in now
);
  localparam integer DEPTH = 1 << ADDR_BITS;

  wire m_valid;
  wire [WIDTH-1:0] m_data;
  rn_fifo #(
      .WIDTH(WIDTH),
      .ADDR_BITS(ADDR_BITS)
  ) dut (
      .fill(),
      .*
  );

  (* hierconn *) wire [ADDR_BITS-1:0] \dut.write_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.read_q ;
  (* hierconn *) wire \dut.fetched_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.oldest ;
  (* hierconn *) wire \dut.advance ;
  (* hierconn *) wire [WIDTH-1:0] \dut.u_output.spare_q ;
  (* hierconn *) wire [DEPTH*WIDTH-1:0] \dut.u_ram.words_q ;
  wire [ADDR_BITS-1:0] write = \dut.write_q ;
  wire [ADDR_BITS-1:0] read = \dut.read_q ;
  wire fetched = \dut.fetched_q ;
  wire [WIDTH-1:0] oldest = \dut.oldest ;
  wire spare_free = \dut.advance ;
  wire [WIDTH-1:0] spare = \dut.u_output.spare_q ;
  wire [DEPTH*WIDTH-1:0] words = \dut.u_ram.words_q ;

  reg [ADDR_BITS:0] count_q, ahead_q;
  reg following_q;
  reg [WIDTH-1:0] word_q;
  wire pop = m_valid && m_ready;
  always @(posedge clk) begin
    count_q <= count_q + s_valid - pop;
    if (!following_q) {following_q, word_q, ahead_q} <= {s_valid && pick, s_data, count_q - pop};
    else if (pop) {following_q, ahead_q} <= {ahead_q != 0, ahead_q - 1'b1};
    if (rst) {count_q, following_q} <= 0;
  end

  wire [ADDR_BITS-1:0] in_ram = write - read;
  wire [1:0] in_skid = m_valid + !spare_free;
  wire [1:0] past_ram = in_skid + fetched;
  wire [ADDR_BITS-1:0] place = read + ahead_q - past_ram;
  wire [WIDTH-1:0] stored;
  rn_formal_word #(
      .WIDTH(WIDTH),
      .DEPTH(DEPTH)
  ) u_stored (
      .words(words),
      .addr (place),
      .word (stored)
  );

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      assume (!(s_valid && &in_ram));
      spare_fills_second : assert (spare_free || m_valid);
      none_lost_or_added : assert (count_q == in_ram + past_ram);
      if (following_q) begin
        still_inside : assert (ahead_q < count_q);
        word_in_its_place :
        assert (word_q == (ahead_q >= past_ram ? stored : ahead_q == in_skid ? oldest : ahead_q == 1 ? spare : m_data));
        waits_in_ram : cover (ahead_q > 3);
        comes_out : cover (ahead_q == 0 && pop);
      end
    end
endmodule
