// The interleaved encoder's contexts. A TID may come again after eight steps.
//
// A number in a name is the step of the pipeline; the inputs are step 1.
module rn_range_streams_estimator #(
    parameter integer STREAMS   = 8,
    parameter integer ID_BITS   = 3,
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10,
    parameter integer WINDOW    = 6
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire [  ID_BITS-1:0] id,
    input  wire [ADDR_BITS-1:0] addr,
    input  wire                 codes,        // otherwise probability and is_lps are zero
    input  wire                 decision,     // otherwise they are a bypass bin's
    input  wire                 bin,
    input  wire                 last,         // the TID's next epoch begins
    input  wire                 refresh,      // make the context fresh, and the epoch the first
    output reg                  wraps,        // step 3: that was the last epoch
    output reg  [         13:0] probability,  // step 6
    output reg                  is_lps,
    output wire [  WINDOW+16:0] updated       // step 8: {count, state} after the bin
);
  localparam integer EPOCH_BITS = 6;
  localparam integer CONTEXT_BITS = WINDOW + 17;
  localparam integer WIDTH = EPOCH_BITS + CONTEXT_BITS;
  localparam [WIDTH-1:0] FRESH = {{(WIDTH - 19) {1'b0}}, 3'd4, 16'h8000};

  reg [5:2] codes_q;
  reg [6:2] bin_q;
  reg [7:2] decision_q, refresh_q;
  reg last2_q, new_epoch3_q, write8_q;
  reg [ID_BITS-1:0] id2_q, id3_q;

  always @(posedge clk) begin
    codes_q <= {codes_q[4:2], codes};
    bin_q <= {bin_q[5:2], bin};
    decision_q <= {decision_q[6:2], decision};
    refresh_q <= {refresh_q[6:2], refresh};
    {id3_q, id2_q} <= {id2_q, id};
  end

  // Each TID counts its own streams.
  wire [EPOCH_BITS-1:0] epoch2, epoch7;
  reg [EPOCH_BITS-1:0] epoch3_q, next_epoch3_q;

  rn_ram #(
      .WIDTH    (EPOCH_BITS),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_epochs (
      .clk       (clk),
      .write     (new_epoch3_q),
      .write_addr(id3_q),
      .write_data(next_epoch3_q),
      .read      (1'b1),
      .read_addr (id),
      .read_data (epoch2)
  );

  always @(posedge clk) begin
    {last2_q, wraps} <= rst ? 2'b00 : {last, last2_q && &epoch2};
    new_epoch3_q <= last2_q || refresh_q[2];
    next_epoch3_q <= refresh_q[2] ? {EPOCH_BITS{1'b0}} : epoch2 + 1'b1;
    epoch3_q <= epoch2;
  end

  rn_delay #(
      .WIDTH(EPOCH_BITS),
      .STEPS(4)
  ) u_epoch (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (epoch3_q),
      .out    (epoch7)
  );

  wire [ADDR_BITS+ID_BITS-1:0] place8;
  wire [WIDTH-1:0] stored2;
  reg [WIDTH-1:0] stored3_q, updated8_q;

  rn_delay #(
      .WIDTH(ADDR_BITS + ID_BITS),
      .STEPS(7)
  ) u_place (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({addr, id}),
      .out    (place8)
  );

  rn_sliced_ram #(
      .WIDTH    (WIDTH),
      .DEPTH    (CONTEXTS * STREAMS),
      .ADDR_BITS(ADDR_BITS + ID_BITS)
  ) u_store (
      .clk       (clk),
      .write     (write8_q),
      .write_addr(place8),
      .write_data(updated8_q),
      .read_addr ({addr, id}),
      .read_data (stored2)
  );

  reg expired4_q;
  reg [CONTEXT_BITS-1:0] stored4_q, current5_q, adapted7_q;
  reg [WINDOW:0] count6_q;
  reg [15:0] state6_q, change6_q;
  wire [15:0] change5;
  wire [13:0] probability5;
  wire mps5;

  rn_range_change #(
      .WINDOW(WINDOW)
  ) u_change (
      .count (current5_q[16+:WINDOW+1]),
      .state (current5_q[15:0]),
      .bin   (bin_q[5]),
      .change(change5)
  );

  rn_range_odds u_odds (
      .decision   (decision_q[5]),
      .state      (current5_q[15:0]),
      .mps        (mps5),
      .probability(probability5)
  );

  always @(posedge clk) begin
    stored3_q <= stored2;  // a block RAM leaves no time for logic
    stored4_q <= stored3_q[CONTEXT_BITS-1:0];
    expired4_q <= stored3_q[CONTEXT_BITS+:EPOCH_BITS] != epoch3_q;
    current5_q <= expired4_q ? FRESH[CONTEXT_BITS-1:0] : stored4_q;
    {count6_q, state6_q, change6_q} <= {current5_q, change5};
    probability <= {probability5[13] && codes_q[5], probability5[12:0]};
    is_lps <= codes_q[5] && bin_q[5] != mps5;
    adapted7_q[15:0] <= state6_q + change6_q + {15'd0, !bin_q[6]};
    adapted7_q[16+:WINDOW+1] <= count6_q + {{WINDOW{1'b0}}, !count6_q[WINDOW]};
    updated8_q <= refresh_q[7] ? FRESH : {epoch7, adapted7_q};
    write8_q <= decision_q[7] || refresh_q[7];
  end

  assign updated = updated8_q[CONTEXT_BITS-1:0];
endmodule
