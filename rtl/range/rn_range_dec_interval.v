// The decoder's interval arithmetic: one bin per step, and at most one byte for it.
//
// The interval after each symbol is worked out beside the comparison that tells which it is.
module rn_range_dec_interval (
    input  wire        clk,
    input  wire        running,      // low holds the interval at a stream's start
    input  wire        start,        // while not running: shift next_byte into the offset
    input  wire        step,
    input  wire [13:0] probability,
    input  wire [ 7:0] next_byte,
    output wire        is_lps,
    output wire        shift,        // this step takes next_byte
    output reg  [23:0] low,          // its top byte decides nothing
    output reg  [31:0] range,
    output reg  [31:0] offset
);
  wire [30:0] range_lps;

  rn_range_split u_split (
      .range      (range[31:14]),
      .probability(probability),
      .range_lps  (range_lps)
  );

  // Signed, since in a damaged stream the offset may exceed the range.
  wire [32:0] headroom = {1'b0, range} - {1'b0, offset};
  wire [33:0] offset_lps = {3'd0, range_lps} - {headroom[32], headroom};
  wire unused_offset_lps = offset_lps[32];
  assign is_lps = !offset_lps[33];

  localparam integer NEXT_BITS = 1 + 24 + 32 + 32;
  wire [2*NEXT_BITS-1:0] nexts;

  genvar lps;
  generate
    for (lps = 0; lps < 2; lps = lps + 1) begin : g_symbol
      wire [31:0] next_low, next_range;
      wire [31:0] kept = lps != 0 && running ? offset_lps[31:0] : offset;
      wire [7:0] top_byte;
      wire unused_top = &{top_byte, next_low[31:24]};
      wire shifts;

      rn_range_narrow u_narrow (
          .low       ({8'd0, low}),
          .range     (range),
          .range_lps (range_lps),
          .is_lps    (lps != 0),
          .next_low  (next_low),
          .next_range(next_range),
          .shift     (shifts),
          .top_byte  (top_byte)
      );

      assign nexts[lps*NEXT_BITS+:NEXT_BITS] = {
        shifts && step,
        next_low[23:0],
        next_range,
        shifts || !running ? {kept[23:0], next_byte} : kept
      };
    end
  endgenerate

  wire [23:0] low_d;
  wire [31:0] range_d, offset_d;

  rn_late_mux #(
      .WIDTH(NEXT_BITS)
  ) u_next (
      .select (offset_lps[33]),
      .if_low (nexts[NEXT_BITS+:NEXT_BITS]),
      .if_high(nexts[0+:NEXT_BITS]),
      .out    ({shift, low_d, range_d, offset_d})
  );

  always @(posedge clk) begin
    if (step || start) offset <= offset_d;
    if (step) {low, range} <= {low_d, range_d};
    if (!running) {low, range} <= {24'd0, 32'hffff_ffff};
  end
endmodule
