// rn_xor_store with two lanes reads as a plain array, in which changes land three steps late.
module rn_formal_xor_store #(
    parameter integer CONTEXTS = 4,
    parameter integer WIDTH = 4,
    parameter integer ADDR_BITS = $clog2(CONTEXTS)
) (
    input wire clk,
    input wire advance,
    input wire wipe,
    input wire [1:0] access,
    input wire [2*ADDR_BITS-1:0] addrs,
    input wire [2*WIDTH-1:0] changes
);
  wire [2*WIDTH-1:0] stored;
  rn_xor_store #(
      .LANES(2),
      .WIDTH(WIDTH),
      .CONTEXTS(CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) dut (
      .*
  );

  (* hierconn *) wire [2:0] \dut.wipe_q ;
  (* hierconn *) wire [4*WIDTH-1:0] \dut.parts ;
  (* hierconn *) wire [2:0] \dut.g_bank[0].access_q ;
  (* hierconn *) wire [2:0] \dut.g_bank[0].same_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.g_bank[0].addr1_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.g_bank[0].addr2_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.g_bank[0].addr3_q ;
  (* hierconn *) wire \dut.g_bank[0].repeats_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.g_bank[0].own2_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.g_bank[0].own3_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.g_bank[0].written_q ;
  (* hierconn *) wire [CONTEXTS*WIDTH-1:0] \dut.g_bank[0].g_copy[0].u_ram.words_q ;
  (* hierconn *) wire [CONTEXTS*WIDTH-1:0] \dut.g_bank[0].g_copy[1].u_ram.words_q ;
  (* hierconn *) wire [2:0] \dut.g_bank[1].access_q ;
  (* hierconn *) wire [2:0] \dut.g_bank[1].same_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.g_bank[1].addr1_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.g_bank[1].addr2_q ;
  (* hierconn *) wire [ADDR_BITS-1:0] \dut.g_bank[1].addr3_q ;
  (* hierconn *) wire \dut.g_bank[1].repeats_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.g_bank[1].own2_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.g_bank[1].own3_q ;
  (* hierconn *) wire [WIDTH-1:0] \dut.g_bank[1].written_q ;
  (* hierconn *) wire [CONTEXTS*WIDTH-1:0] \dut.g_bank[1].g_copy[0].u_ram.words_q ;
  (* hierconn *) wire [CONTEXTS*WIDTH-1:0] \dut.g_bank[1].g_copy[1].u_ram.words_q ;

  // The store has no reset, so nothing is known of the word until it is first wiped.
  (* anyconst *) reg [ADDR_BITS-1:0] watched;
  reg [3:1]
      filled_q = 0, wiped_q = 0;  // bit n: there was a step n steps ago, and it wiped the word
  reg [1:0] reads_q = 0;
  reg known_q = 1'b0;
  reg [WIDTH-1:0] word_q, expected_q;
  wire [3:1] hit0, hit1;
  wire [WIDTH-1:0] part0, part1;
  wire [1:0] names = {addrs[ADDR_BITS+:ADDR_BITS] == watched, addrs[0+:ADDR_BITS] == watched};
  always @(posedge clk)
    if (advance) begin
      filled_q <= {filled_q[2:1], 1'b1};
      wiped_q <= {wiped_q[2:1], wipe && names[0]};
      word_q <= word_q ^ (hit0[3] ? changes[0+:WIDTH] : 0) ^ (hit1[3] ? changes[WIDTH+:WIDTH] : 0);
      if (wiped_q[3]) {known_q, word_q} <= {1'b1, {WIDTH{1'b0}}};
      // A read in the step of a change meets the write, and the user forwards around it.
      reads_q <= known_q && !hit0[3] && !hit1[3] ? names : 2'b00;
      expected_q <= word_q;
    end

  rn_formal_xor_bank #(
      .CONTEXTS(CONTEXTS),
      .WIDTH(WIDTH),
      .ADDR_BITS(ADDR_BITS)
  ) u_bank0 (
      .clk,
      .advance,
      .watched,
      .known   (known_q),
      .filled  (filled_q),
      .wiped   (wiped_q),
      .hit     (access[0] && names[0]),
      .change  (changes[0+:WIDTH]),
      .hit_q   (hit0),
      .part_q  (part0),
      .wipes   (\dut.wipe_q ),
      .accesses(\dut.g_bank[0].access_q ),
      .addrs   ({\dut.g_bank[0].addr3_q , \dut.g_bank[0].addr2_q , \dut.g_bank[0].addr1_q }),
      .same    (\dut.g_bank[0].same_q ),
      .repeats (\dut.g_bank[0].repeats_q ),
      .fetched (\dut.parts [0+:WIDTH]),
      .own2    (\dut.g_bank[0].own2_q ),
      .own3    (\dut.g_bank[0].own3_q ),
      .written (\dut.g_bank[0].written_q ),
      .copies  ({\dut.g_bank[0].g_copy[1].u_ram.words_q , \dut.g_bank[0].g_copy[0].u_ram.words_q })
  );

  rn_formal_xor_bank #(
      .CONTEXTS(CONTEXTS),
      .WIDTH(WIDTH),
      .ADDR_BITS(ADDR_BITS)
  ) u_bank1 (
      .clk,
      .advance,
      .watched,
      .known   (known_q),
      .filled  (filled_q),
      .wiped   (wiped_q),
      .hit     (access[1] && names[1]),
      .change  (changes[WIDTH+:WIDTH]),
      .hit_q   (hit1),
      .part_q  (part1),
      .wipes   (\dut.wipe_q ),
      .accesses(\dut.g_bank[1].access_q ),
      .addrs   ({\dut.g_bank[1].addr3_q , \dut.g_bank[1].addr2_q , \dut.g_bank[1].addr1_q }),
      .same    (\dut.g_bank[1].same_q ),
      .repeats (\dut.g_bank[1].repeats_q ),
      .fetched (\dut.parts [3*WIDTH+:WIDTH]),
      .own2    (\dut.g_bank[1].own2_q ),
      .own3    (\dut.g_bank[1].own3_q ),
      .written (\dut.g_bank[1].written_q ),
      .copies  ({\dut.g_bank[1].g_copy[1].u_ram.words_q , \dut.g_bank[1].g_copy[0].u_ram.words_q })
  );

  always @* begin
    assume (watched < CONTEXTS);
    if (wipe) assume (&access && addrs[0+:ADDR_BITS] == addrs[ADDR_BITS+:ADDR_BITS]);
    if (reads_q[0]) lane0_reads_as_an_array : assert (stored[0+:WIDTH] == expected_q);
    if (reads_q[1]) lane1_reads_as_an_array : assert (stored[WIDTH+:WIDTH] == expected_q);
    if (known_q) word_is_the_xor : assert (word_q == (part0 ^ part1));
    fills_in_order : assert ((filled_q & (filled_q + 1'b1)) == 0 && (filled_q[3] || !known_q));
    both_lanes_changed_it : cover (&reads_q && part0 != 0 && part1 != 0 && expected_q != 0);
  end
endmodule
