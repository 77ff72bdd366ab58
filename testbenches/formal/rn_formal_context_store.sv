// rn_context_store reads as a plain array: any one context holds what was last written to it.
module rn_formal_context_store #(
    parameter integer CONTEXTS = 8,
    parameter integer WIDTH = 7,
    parameter integer TAG_BITS = 0,
    parameter integer ADDR_BITS = $clog2(CONTEXTS)
) (
    input wire clk,
    input wire advance,
    input wire access,
    input wire [ADDR_BITS-1:0] addr,
    input wire [WIDTH-1:0] contents,
    input wire [WIDTH-1:0] next_epoch
);
  localparam [WIDTH-1:0] TAG_MASK = ~({WIDTH{1'b1}} >> TAG_BITS), FRESH = 5;

  (* anyconst *) reg [ADDR_BITS-1:0] watched;
  reg [WIDTH-1:0] epoch_q;  // in the bits of the tag
  wire [WIDTH-1:0] update = (contents & ~TAG_MASK) | (epoch_q & TAG_MASK);
  wire [WIDTH-1:0] value, updated;
  rn_context_store #(
      .WIDTH(WIDTH),
      .CONTEXTS(CONTEXTS),
      .ADDR_BITS(ADDR_BITS),
      .TAG_BITS(TAG_BITS),
      .FRESH(FRESH)
  ) dut (
      .*
  );

  (* hierconn *) wire [2:0] \dut.access_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.addr1_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.addr2_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.addr3_q ;
  (* hierconn *) wire [2:0] \dut.same_q ;
  (* hierconn *) wire \dut.repeats_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.written_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.stored ;
  (* hierconn *) wire [CONTEXTS*WIDTH-1:0] \dut.u_ram.words_q ;
  wire [2:0] accesses = \dut.access_q ;
  wire [ADDR_BITS-1:0] addr1 = \dut.addr1_q ;
  wire [ADDR_BITS-1:0] addr2 = \dut.addr2_q ;
  wire [ADDR_BITS-1:0] addr3 = \dut.addr3_q ;
  wire [2:0] same = \dut.same_q ;
  wire repeats = \dut.repeats_q ;
  wire [WIDTH-1:0] written = \dut.written_q ;
  wire [WIDTH-1:0] stored = \dut.stored ;
  wire [CONTEXTS*WIDTH-1:0] words = \dut.u_ram.words_q ;

  // The store has no reset, so nothing is known of the context until it is first written.
  reg [3:1]
      filled_q = 0, hit_q = 0;  // bit n: there was a step n steps ago, and it named the context
  reg [2:1] busy_q = 0;
  reg known_q = 1'b0;
  reg [WIDTH-1:0] word_q;
  always @(posedge clk)
    if (advance) begin
      filled_q <= {filled_q[2:1], 1'b1};
      hit_q <= {hit_q[2:1], access && addr == watched};
      busy_q <= {busy_q[1], access};
      if (hit_q[2]) {known_q, word_q} <= {1'b1, update};
      if (!access && busy_q == 0) epoch_q <= next_epoch;
    end
  wire expired = ((word_q ^ epoch_q) & TAG_MASK) != 0;

  wire [3:1] hits = accesses & {addr3 == watched, addr2 == watched, addr1 == watched};
  wire [WIDTH-1:0] in_ram;
  rn_formal_word #(
      .WIDTH(WIDTH),
      .DEPTH(CONTEXTS)
  ) u_in_ram (
      .words(words),
      .addr (watched),
      .word (in_ram)
  );

  always @* begin
    assume (watched < CONTEXTS);
    if (known_q && hit_q[2]) begin
      reads_as_an_array : assert (value == (expired ? FRESH : word_q));
      read_at_once : cover (hit_q[3]);
      read_later : cover (!hit_q[3] && !advance);
    end

    // Where the newest value is, for induction.
    fills_in_order : assert ((filled_q & (filled_q + 1'b1)) == 0 && (filled_q[3] || !known_q));
    same_hits : assert (hit_q == (hits & filled_q) && (hit_q[2:1] & ~busy_q) == 0);
    if (hit_q[3])
      just_written :
      assert (known_q && !expired && updated == word_q);
      else if (known_q) in_the_ram : assert (in_ram == word_q);
    if (hit_q[1]) sees_older_hits : assert ((same[1:0] & filled_q[3:2]) == hit_q[3:2]);
    if (hit_q[2] && filled_q[3]) sees_a_repeat : assert (repeats == hit_q[3]);
    if (known_q && hit_q == 3'b001) begin
      fetches_the_newest : assert (same[2] ? written == word_q && !expired : stored == word_q);
      read_while_written : cover (same[2]);
      read_from_the_ram : cover (!same[2] && expired == (TAG_BITS != 0));
    end
  end
endmodule
