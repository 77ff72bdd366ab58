// The interleaved decoder's contexts: reads one before its bin is known, and adapts it afterwards.
//
// A number in a name is the step: the cycles since the request was accepted.
module rn_range_streams_dec_contexts #(
    parameter integer STREAMS   = 16,
    parameter integer ID_BITS   = 4,
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10,
    parameter integer WINDOW    = 6
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire [  ID_BITS-1:0] id1,
    input  wire [ADDR_BITS-1:0] addr1,
    input  wire                 codes1,        // otherwise the probability is zero
    input  wire                 decision1,     // otherwise it is a bypass bin's
    input  wire                 refresh1,      // make the context fresh, and the epoch the first
    output reg  [         13:0] probability5,
    input  wire                 is_lps10,
    output reg                  bin11,
    input  wire                 last12,        // the stream's next epoch begins
    output wire [  WINDOW+16:0] updated13,     // {count, state} after a decision, else zero
    output reg                  wraps14,       // that was the last epoch
    output reg                  swept14        // the last of a run of refreshes
);
  localparam integer EPOCH_BITS = 6;
  localparam integer CONTEXT_BITS = WINDOW + 17;
  localparam integer WIDTH = EPOCH_BITS + CONTEXT_BITS;
  localparam [CONTEXT_BITS-1:0] FRESH = {{(CONTEXT_BITS - 19) {1'b0}}, 3'd4, 16'h8000};

  reg [4:2] codes_q;
  reg [13:2] decision_q, refresh_q;
  reg [10:5] mps_q;

  wire [ID_BITS-1:0] id14;
  wire [ADDR_BITS-1:0] addr14;
  wire [EPOCH_BITS-1:0] epoch2, epoch13;
  wire [WIDTH-1:0] stored2;
  reg [EPOCH_BITS-1:0] epoch3_q, next_epoch14_q;
  reg [WIDTH-1:0] stored3_q, updated14_q;
  reg last13_q, new_epoch14_q, write14_q;

  rn_delay #(
      .WIDTH(ADDR_BITS + ID_BITS),
      .STEPS(13)
  ) u_place (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({addr1, id1}),
      .out    ({addr14, id14})
  );
  rn_ram #(
      .WIDTH    (EPOCH_BITS),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_epochs (
      .clk       (clk),
      .write     (new_epoch14_q),
      .write_addr(id14),
      .write_data(next_epoch14_q),
      .read      (1'b1),
      .read_addr (id1),
      .read_data (epoch2)
  );
  rn_delay #(
      .WIDTH(EPOCH_BITS),
      .STEPS(10)
  ) u_epoch (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (epoch3_q),
      .out    (epoch13)
  );
  rn_sliced_ram #(
      .WIDTH    (WIDTH),
      .DEPTH    (CONTEXTS * STREAMS),
      .ADDR_BITS(ADDR_BITS + ID_BITS)
  ) u_store (
      .clk       (clk),
      .write     (write14_q),
      .write_addr({addr14, id14}),
      .write_data(updated14_q),
      .read_addr ({addr1, id1}),
      .read_data (stored2)
  );

  reg expired4_q, bin12_q;
  reg [CONTEXT_BITS-1:0] stored4_q, current12_q, adapted13_q;
  reg [15:0] change12_q;
  wire [CONTEXT_BITS-1:0] current4 = expired4_q ? FRESH : stored4_q;
  wire [CONTEXT_BITS-1:0] current11;
  wire [15:0] change11;
  wire [13:0] probability4;
  wire mps4;

  rn_range_odds u_odds (
      .decision   (decision_q[4]),
      .state      (current4[15:0]),
      .mps        (mps4),
      .probability(probability4)
  );
  rn_delay #(
      .WIDTH(CONTEXT_BITS),
      .STEPS(7)
  ) u_current (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (current4),
      .out    (current11)
  );
  rn_range_change #(
      .WINDOW(WINDOW)
  ) u_change (
      .count (current11[16+:WINDOW+1]),
      .state (current11[15:0]),
      .bin   (bin11),
      .change(change11)
  );

  always @(posedge clk) begin
    codes_q <= {codes_q[3:2], codes1};
    decision_q <= {decision_q[12:2], decision1};
    refresh_q <= {refresh_q[12:2], refresh1};
    {epoch3_q, stored3_q} <= {epoch2, stored2};  // a block RAM leaves no time for logic
    stored4_q <= stored3_q[CONTEXT_BITS-1:0];
    expired4_q <= stored3_q[CONTEXT_BITS+:EPOCH_BITS] != epoch3_q;
    probability5 <= {probability4[13] && codes_q[4], probability4[12:0]};
    mps_q <= {mps_q[9:5], mps4};
    bin11 <= is_lps10 != mps_q[10];
    {bin12_q, current12_q, change12_q} <= {bin11, current11, change11};
    adapted13_q[15:0] <= current12_q[15:0] + change12_q + {15'd0, !bin12_q};
    adapted13_q[16+:WINDOW+1] <= current12_q[16+:WINDOW+1] + {{WINDOW{1'b0}}, !current12_q[16+WINDOW]};
    last13_q <= last12;
    updated14_q <= refresh_q[13] ? {{EPOCH_BITS{1'b0}}, FRESH} : {epoch13, adapted13_q};
    write14_q <= decision_q[13] || refresh_q[13];
    next_epoch14_q <= refresh_q[13] ? {EPOCH_BITS{1'b0}} : epoch13 + 1'b1;
    new_epoch14_q <= last13_q || refresh_q[13];
    {wraps14, swept14} <= {last13_q && &epoch13, refresh_q[13] && !refresh_q[12]};
    if (rst) {refresh_q, last13_q, wraps14, swept14} <= 15'd0;
  end

  assign updated13 = decision_q[13] ? adapted13_q : {CONTEXT_BITS{1'b0}};
endmodule
