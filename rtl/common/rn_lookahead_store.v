// A decoder's request pipeline and contexts, at one request per cycle in closed loop.
//
// A request names four operations, indexed by {outcome two requests back, outcome one back}.
// The older outcome is known by the time the request is accepted, and picks two operations whose
// contexts are read from two copies of the RAM. A cycle later the newer outcome picks one of these
// for the user's decode stage. Reading ahead keeps the RAM out of the decoding loop.
module rn_lookahead_store #(
    parameter integer             OP_BITS    = 16,    // the context number is in the lowest bits
    parameter integer             WIDTH      = 7,
    parameter integer             CONTEXTS   = 1024,
    parameter integer             ADDR_BITS  = 10,
    parameter         [WIDTH-1:0] CLEARED    = 0,
    // 1 lets `clears` come as late as `decider`. The operation taken in that cycle then gets its
    // old context, which the user must replace.
    parameter integer             LATE_CLEAR = 0,
    // 4 reads the contexts of all four operations, so that `decider` need not reach the RAMs.
    parameter integer             COPIES     = 2,
    // 0 if a request never names a context of the three before it.
    parameter integer             FORWARDS   = 1
) (
    input wire clk,
    input wire rst,
    input wire s_valid,
    output wire s_ready,
    input wire [4*OP_BITS-1:0] s_ops,
    // The two candidates for the decode stage, which registers candidate `choice` on `take`.
    output reg [2*OP_BITS-1:0] candidate_ops,
    output wire [2*WIDTH-1:0] candidate_values,
    input wire [1:0] replaced,  // the candidate needs no context, and gets instead:
    input wire [2*WIDTH-1:0] replacements,
    output wire take,
    output wire choice,
    // The decode stage.
    output wire pending,  // it holds an operation and may fire
    input wire fire,
    input wire decider,  // the late result of the decoder's comparison
    input wire [1:0] outcomes,  // the outcome if decider is 0 and 1
    output wire outcome,
    input wire writes,  // the operation changes its context
    input wire clears,  // the operation clears every context
    input wire [2*WIDTH-1:0] updates  // the context after outcome 0 and 1
);
  reg fetch_valid_q, decode_valid_q;
  reg fetch_stale_q;  // the contexts were cleared after the candidates were read
  reg [1:0] outcomes_q;
  reg [ADDR_BITS-1:0] decode_addr_q;
  // The two newest writes, which a candidate's read may have missed.
  reg write_q, written_q;
  reg [ADDR_BITS-1:0] write_addr_q, written_addr_q;
  reg [WIDTH-1:0] write_value_q, written_value_q;

  wire sweeping;
  wire [ADDR_BITS-1:0] sweep_addr;

  rn_sweep #(
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_sweep (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .start  (fire && clears),
      .active (sweeping),
      .addr   (sweep_addr)
  );

  assign pending = decode_valid_q && !sweeping;
  wire decode_free = fire || (!decode_valid_q && !sweeping);
  assign take = decode_free && fetch_valid_q;
  assign s_ready = decode_free || (!fetch_valid_q && !sweeping);

  // Each of these is worked out for both values of the decider.
  wire [1:0] choices = decode_valid_q ? outcomes : {2{outcomes_q[0]}};
  wire [1:0] olders = fetch_valid_q ? choices : {2{decode_valid_q ? outcomes_q[0] : outcomes_q[1]}};
  wire older;

  rn_late_mux #(
      .WIDTH(3)
  ) u_outcomes (
      .select (decider),
      .if_low ({olders[0], choices[0], outcomes[0]}),
      .if_high({olders[1], choices[1], outcomes[1]}),
      .out    ({older, choice, outcome})
  );

  wire [2*OP_BITS-1:0] pair;
  wire [WIDTH-1:0] update;

  generate
    if (COPIES == 2) begin : g_small
      assign pair   = older ? s_ops[2*OP_BITS+:2*OP_BITS] : s_ops[0+:2*OP_BITS];
      assign update = outcome ? updates[WIDTH+:WIDTH] : updates[0+:WIDTH];
    end else begin : g_fast
      // With the RAMs' addresses out of the way, these would set the clock.
      wire unused_older = older;
      rn_late_choice #(
          .WIDTH(2 * OP_BITS)
      ) u_pair (
          .decider(decider),
          .selects(olders),
          .choices(s_ops),
          .out    (pair)
      );
      rn_late_choice #(
          .WIDTH(WIDTH)
      ) u_update (
          .decider(decider),
          .selects(outcomes),
          .choices(updates),
          .out    (update)
      );
    end
  endgenerate

  genvar c;
  generate
    for (c = 0; c < 2; c = c + 1) begin : g_candidate
      wire [ADDR_BITS-1:0] addr = candidate_ops[c*OP_BITS+:ADDR_BITS];
      wire [WIDTH-1:0] stored;

      rn_lookahead_ram #(
          .WIDTH    (WIDTH),
          .DEPTH    (CONTEXTS),
          .ADDR_BITS(ADDR_BITS),
          .COPIES   (COPIES / 2)
      ) u_ram (
          .clk       (clk),
          .write     (write_q),
          .write_addr(write_addr_q),
          .write_data(write_value_q),
          .read      (s_ready),
          .read_addrs({s_ops[(2+c)*OP_BITS+:ADDR_BITS], s_ops[c*OP_BITS+:ADDR_BITS]}),
          .decider   (decider),
          .selects   (olders),
          .read_data (stored)
      );

      wire in_decode = FORWARDS == 0 ? 1'b0 : decode_valid_q && writes && addr == decode_addr_q;
      wire in_write = FORWARDS == 0 ? 1'b0 : write_q && addr == write_addr_q;
      wire in_written = FORWARDS == 0 ? 1'b0 : written_q && addr == written_addr_q;
      wire cleared = LATE_CLEAR == 0 && decode_valid_q && clears;
      wire [WIDTH-1:0] forwarded =
          replaced[c] ? replacements[c*WIDTH+:WIDTH] :
          cleared     ? CLEARED :
          in_decode   ? updates[c*WIDTH+:WIDTH] :
          in_write    ? write_value_q :
          in_written  ? written_value_q : CLEARED;

      // The RAM's data comes last.
      rn_late_mux #(
          .WIDTH(WIDTH)
      ) u_value (
          .select (replaced[c] || cleared || in_decode || in_write || in_written || fetch_stale_q),
          .if_low (stored),
          .if_high(forwarded),
          .out    (candidate_values[c*WIDTH+:WIDTH])
      );
    end
  endgenerate

  always @(posedge clk) begin
    if (s_ready) begin
      fetch_valid_q <= s_valid;
      fetch_stale_q <= fire && clears;
      candidate_ops <= pair;
    end
    if (decode_free) begin
      decode_valid_q <= fetch_valid_q;
      decode_addr_q  <= choice ? candidate_ops[OP_BITS+:ADDR_BITS] : candidate_ops[0+:ADDR_BITS];
    end
    if (fire) outcomes_q <= {outcomes_q[0], outcome};
    if (fire || sweeping) begin
      write_q <= sweeping || writes;
      write_addr_q <= sweeping ? sweep_addr : decode_addr_q;
      write_value_q <= sweeping ? CLEARED : update;
      {written_q, written_addr_q, written_value_q} <= {write_q, write_addr_q, write_value_q};
    end
    if (rst) begin
      fetch_valid_q  <= 1'b0;
      decode_valid_q <= 1'b0;
      outcomes_q     <= 2'b00;
    end
  end
endmodule
