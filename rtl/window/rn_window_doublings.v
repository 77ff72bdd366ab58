// Doubles an interval as often as the paper's shifts and squeezes together do.
//
// That goes on while the bounds' leading bits, as numbers, differ by at most one. They differ by
// exactly one where their last bits differ, so two neighbouring bits show where it ends.
module rn_window_doublings #(
    parameter integer PRECISION  = 18,
    parameter integer SIZE_BITS  = 18,
    parameter integer MOST       = 14,  // no interval needs more
    parameter integer COUNT_BITS = 4
) (
    input  wire [ PRECISION-1:0] low,
    input  wire [        MOST:0] high,         // its leading bits
    input  wire [ SIZE_BITS-1:0] size,
    output wire [COUNT_BITS-1:0] count,
    output wire [ PRECISION-1:0] doubled_low,  // both get zeros
    output wire [ SIZE_BITS-1:0] doubled_size
);
  localparam integer PLACES = 1 << COUNT_BITS;

  wire [  MOST:0] top = low[PRECISION-1-:MOST+1];
  wire [MOST-1:0] stops = (top[MOST:1] ^ high[MOST:1]) & (~top[MOST-1:0] | high[MOST-1:0]);

  // The count is that of the zeros above the first stop. Its top bit is known first, so the
  // longest shift comes first.
  genvar i;
  generate
    for (i = 0; i < COUNT_BITS; i = i + 1) begin : g_half
      localparam integer HALF = PLACES >> (i + 1);
      wire [2*HALF-1:0] stops_in;
      wire [PRECISION-1:0] low_in;
      wire [SIZE_BITS-1:0] size_in;
      if (i == 0) begin : g_first
        assign {stops_in, low_in, size_in} = {stops, {(PLACES - MOST) {1'b1}}, low, size};
      end else begin : g_later
        assign stops_in = g_half[i-1].stops_out;
        assign {low_in, size_in} = {g_half[i-1].low_out, g_half[i-1].size_out};
      end
      wire shifts = stops_in[HALF+:HALF] == {HALF{1'b0}};
      wire [HALF-1:0] stops_out = shifts ? stops_in[0+:HALF] : stops_in[HALF+:HALF];
      wire [PRECISION-1:0] low_out = shifts ? low_in << HALF : low_in;
      wire [SIZE_BITS-1:0] size_out = shifts ? size_in << HALF : size_in;
      assign count[COUNT_BITS-1-i] = shifts;
    end
  endgenerate

  wire unused_stop = g_half[COUNT_BITS-1].stops_out;
  assign doubled_low  = g_half[COUNT_BITS-1].low_out;
  assign doubled_size = g_half[COUNT_BITS-1].size_out;
endmodule
