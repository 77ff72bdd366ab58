// An encoder's contexts: a RAM that takes one read-modify-write per step, at any addresses.
//
// Two steps after `addr` is presented, `value` is that context and the user answers with `update`
// in the same step. The three newest updates have not reached the RAM in time and are forwarded;
// addresses are compared early, so only a 2:1 multiplexer lies in the user's loop.
//
// With TAG_BITS, the top bits of a word name the epoch in which it was written, and a word from
// another epoch than that of `update` reads as FRESH. Change the epoch only after three steps
// without an access.
module rn_context_store #(
    parameter integer             WIDTH     = 7,
    parameter integer             CONTEXTS  = 1024,
    parameter integer             ADDR_BITS = 10,
    parameter integer             TAG_BITS  = 0,
    parameter         [WIDTH-1:0] FRESH     = 0
) (
    input  wire                 clk,
    input  wire                 advance,
    input  wire                 access,   // this step's context will be written back
    input  wire [ADDR_BITS-1:0] addr,     // below CONTEXTS when access is high
    output wire [    WIDTH-1:0] value,
    input  wire [    WIDTH-1:0] update,
    output reg  [    WIDTH-1:0] updated   // update, one step later
);
  // Index n belongs to the access presented n steps ago.
  reg [3:1] access_q;
  reg [ADDR_BITS-1:0] addr1_q, addr2_q, addr3_q;
  // Bit n: the access in step 1 is to the same context as the one n steps before it.
  reg [3:1] same_q;
  reg repeats_q;
  reg [WIDTH-1:0] fetched_q, written_q;
  wire [WIDTH-1:0] stored;

  rn_ram #(
      .WIDTH    (WIDTH),
      .DEPTH    (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_ram (
      .clk       (clk),
      .write     (access_q[3]),
      .write_addr(addr3_q),
      .write_data(updated),
      .read      (advance),
      .read_addr (addr),
      .read_data (stored)
  );

  generate
    if (TAG_BITS == 0) begin : g_untagged
      assign value = repeats_q ? updated : fetched_q;
    end else begin : g_tagged
      localparam [WIDTH-1:0] TAG_MASK = ~({WIDTH{1'b1}} >> TAG_BITS);
      reg expired_q;
      always @(posedge clk) begin
        if (advance) expired_q <= same_q[3:2] == 2'b00 && |((stored ^ update) & TAG_MASK);
      end
      assign value = repeats_q ? updated : expired_q ? FRESH : fetched_q;
    end
  endgenerate

  always @(posedge clk) begin
    if (advance) begin
      access_q <= {access_q[2:1], access};
      {addr3_q, addr2_q, addr1_q} <= {addr2_q, addr1_q, addr};
      same_q    <= access_q & {addr == addr3_q, addr == addr2_q, addr == addr1_q};
      repeats_q <= same_q[1];
      fetched_q <= same_q[2] ? updated : same_q[3] ? written_q : stored;
      updated <= update;
      written_q <= updated;
    end
  end
endmodule
