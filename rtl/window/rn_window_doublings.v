// How often an interval is doubled: the paper's shifts and squeezes together.
//
// It goes on while the bounds' leading bits, as numbers, differ by at most one. They differ by
// exactly one where their last bits differ, so two neighbouring bits show where that ends.
module rn_window_doublings #(
    parameter integer MOST       = 14,
    parameter integer COUNT_BITS = 4
) (
    input  wire [        MOST:0] low,   // the bounds' leading bits
    input  wire [        MOST:0] high,
    output wire [COUNT_BITS-1:0] count
);
  localparam integer PLACES = 1 << COUNT_BITS;

  wire [  MOST-1:0] stops = (low[MOST:1] ^ high[MOST:1]) & (~low[MOST-1:0] | high[MOST-1:0]);
  wire [PLACES-1:0] padded = {stops, {(PLACES - MOST) {1'b1}}};

  // The leading zeros of that: each bit of the count keeps one half of what is left.
  genvar i;
  generate
    for (i = 0; i < COUNT_BITS; i = i + 1) begin : g_half
      localparam integer HALF = PLACES >> (i + 1);
      wire [2*HALF-1:0] left;
      if (i == 0) begin : g_all
        assign left = padded;
      end else begin : g_rest
        assign left = g_half[i-1].kept;
      end
      wire empty = left[HALF+:HALF] == {HALF{1'b0}};
      wire [HALF-1:0] kept = empty ? left[0+:HALF] : left[HALF+:HALF];
      assign count[COUNT_BITS-1-i] = empty;
    end
  endgenerate
  wire unused_last = g_half[COUNT_BITS-1].kept;
endmodule
