// The encoder's contexts: looks each one up, three steps ahead of the arithmetic, and adapts it.
module rn_range_estimator #(
    parameter integer CONTEXTS   = 1024,
    parameter integer ADDR_BITS  = 10,
    parameter integer WINDOW     = 6,
    parameter integer EPOCH_BITS = 6
) (
    input wire clk,
    input wire advance,
    input wire [EPOCH_BITS-1:0] epoch,  // contexts from other epochs are fresh
    input wire decision,  // otherwise the results are a bypass bin's
    input wire refresh,  // make the context fresh
    input wire [ADDR_BITS-1:0] addr,
    input wire bin,
    output reg [14:0] weight,  // these three: three steps later; the bin's own probability
    output reg is_lps,
    output wire [WINDOW+16:0] updated  // {count, state} after the bin
);
  localparam integer CONTEXT_BITS = WINDOW + 17;
  localparam integer WIDTH = EPOCH_BITS + CONTEXT_BITS;
  localparam [WIDTH-1:0] FRESH = {{(WIDTH - 19) {1'b0}}, 3'd4, 16'h8000};

  wire late_decision, late_refresh, late_bin, mps;
  wire [13:0] probability;
  wire [CONTEXT_BITS-1:0] current, adapted;
  wire [EPOCH_BITS-1:0] unused_tag, unused_updated_tag;

  rn_delay #(
      .WIDTH(3),
      .STEPS(2)
  ) u_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({decision, refresh, bin}),
      .out    ({late_decision, late_refresh, late_bin})
  );

  rn_context_store #(
      .WIDTH(WIDTH),
      .CONTEXTS(CONTEXTS),
      .ADDR_BITS(ADDR_BITS),
      .TAG_BITS(EPOCH_BITS),
      .FRESH(FRESH)
  ) u_store (
      .clk    (clk),
      .advance(advance),
      .access (decision || refresh),
      .addr   (addr),
      .value  ({unused_tag, current}),
      .update ({epoch, late_refresh ? FRESH[CONTEXT_BITS-1:0] : adapted}),
      .updated({unused_updated_tag, updated})
  );

  rn_range_adapt #(
      .WINDOW(WINDOW)
  ) u_adapt (
      .current(current),
      .bin    (late_bin),
      .adapted(adapted)
  );

  rn_range_odds u_odds (
      .decision   (late_decision),
      .state      (current[15:0]),
      .mps        (mps),
      .probability(probability)
  );

  always @(posedge clk) begin
    if (advance) begin
      weight <= late_bin != mps ? {1'b0, probability} : 15'h4000 - {1'b0, probability};
      is_lps <= late_bin != mps;
    end
  end
endmodule
