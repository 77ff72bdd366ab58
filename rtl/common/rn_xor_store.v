// A RAM that takes a read and a later change of the same word from each of LANES ports per step.
//
// A word is the XOR of one bank for each lane, and each bank has a copy for each reader. A lane
// changes a word by XORing the difference into its own bank, so lanes never meet at a write port,
// also when they change the same word. `stored` misses the changes of the three steps before it.
module rn_xor_store #(
    parameter integer LANES     = 4,
    parameter integer WIDTH     = 7,
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10
) (
    input  wire                       clk,
    input  wire                       advance,
    input  wire                       wipe,     // with access in every lane to one word: zero it
    input  wire [          LANES-1:0] access,
    input  wire [ADDR_BITS*LANES-1:0] addrs,
    output reg  [    WIDTH*LANES-1:0] stored,   // one step later
    input  wire [    WIDTH*LANES-1:0] changes   // three steps later: old value XOR new value
);
  reg [3:1] wipe_q;
  always @(posedge clk) if (advance) wipe_q <= {wipe_q[2:1], wipe};

  wire [WIDTH*LANES*LANES-1:0] parts;  // by reader, then bank

  genvar bank, reader;
  generate
    for (bank = 0; bank < LANES; bank = bank + 1) begin : g_bank
      // Index n belongs to the access presented n steps ago.
      wire [ADDR_BITS-1:0] addr = addrs[ADDR_BITS*bank+:ADDR_BITS];
      reg [ADDR_BITS-1:0] addr1_q, addr2_q, addr3_q;
      reg [3:1] access_q, same_q;
      reg repeats_q;
      reg [WIDTH-1:0] own2_q, own3_q, written_q;

      wire [WIDTH-1:0] own = wipe_q[3] ? {WIDTH{1'b0}} : own3_q ^ changes[WIDTH*bank+:WIDTH];

      always @(posedge clk) begin
        if (advance) begin
          access_q <= {access_q[2:1], access[bank]};
          {addr3_q, addr2_q, addr1_q} <= {addr2_q, addr1_q, addr};
          same_q <= access_q & {addr == addr3_q, addr == addr2_q, addr == addr1_q};
          repeats_q <= same_q[1];
          own2_q <= same_q[2] ? own : same_q[3] ? written_q : parts[WIDTH*(LANES*bank+bank)+:WIDTH];
          own3_q <= repeats_q ? own : own2_q;
          written_q <= own;
        end
      end

      for (reader = 0; reader < LANES; reader = reader + 1) begin : g_copy
        rn_ram #(
            .WIDTH(WIDTH),
            .DEPTH(CONTEXTS),
            .ADDR_BITS(ADDR_BITS)
        ) u_ram (
            .clk       (clk),
            .write     (access_q[3]),
            .write_addr(addr3_q),
            .write_data(own),
            .read      (advance),
            .read_addr (addrs[ADDR_BITS*reader+:ADDR_BITS]),
            .read_data (parts[WIDTH*(LANES*reader+bank)+:WIDTH])
        );
      end
    end
  endgenerate

  integer i, j;

  always @* begin
    stored = {(WIDTH * LANES) {1'b0}};
    for (i = 0; i < LANES; i = i + 1)
    for (j = 0; j < LANES; j = j + 1)
    stored[WIDTH*i+:WIDTH] = stored[WIDTH*i+:WIDTH] ^ parts[WIDTH*(LANES*i+j)+:WIDTH];
  end
endmodule
