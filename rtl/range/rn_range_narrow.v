// Narrows the decoder's interval to one symbol's part and renormalizes the range.
//
// range_lps comes late, from the multiplier. So the two tests of the narrowed interval do not wait
// for it to be worked out: each compares range_lps with a bound that is ready before it.
//
//        the top byte is settled    the range is scant, below 2**16
//   MPS  range_lps > overhang       range_lps > range - 2**16
//   LPS  range_lps <= high[23:0]    range_lps <= 0xffff
module rn_range_narrow (
    input  wire [31:0] low,
    input  wire [31:0] range,
    input  wire [30:0] range_lps,
    input  wire        is_lps,
    output wire [31:0] narrowed_low,  // before the shift
    output wire [31:0] next_range,
    output wire        shift
);
  // Signed: how far the interval reaches beyond the first change of the top byte.
  wire [32:0] overhang = {1'b0, range} + {9'h1ff, low[23:0]};
  wire [31:0] high = {low[31:24] + overhang[31:24] + 8'd1, overhang[23:0]};

  // Each test is the sign of a difference. An LPS's bound has its top bit set to invert it.
  wire [32:0] settled_bound = {is_lps ? 9'h100 : overhang[32:24], high[23:0]};
  wire [32:0] scant_bound = is_lps ? 33'h1_0000_ffff : {{1'b0, range[31:16]} - 17'd1, range[15:0]};
  wire [32:0] settled_difference = settled_bound - {2'd0, range_lps};
  wire [32:0] scant_difference = scant_bound - {2'd0, range_lps};
  wire settled = settled_difference[32], scant = scant_difference[32];
  wire unused_differences = &{settled_difference[31:0], scant_difference[31:0]};

  // One adder serves both symbols, as range - range_lps = ~(~range + range_lps).
  wire [31:0] narrowed_range = ((is_lps ? 32'd0 : ~range) + {1'b0, range_lps}) ^ {32{!is_lps}};
  wire [15:0] cut_range = is_lps ? range_lps[15:0] - high[15:0] : -low[15:0];

  assign next_range = settled ? narrowed_range << 8 : scant ? {8'd0, cut_range, 8'd0} : narrowed_range;
  assign shift = settled || scant;
  assign narrowed_low = is_lps ? high - {1'b0, range_lps} : low;
endmodule
