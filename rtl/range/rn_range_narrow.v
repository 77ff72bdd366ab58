// Narrows the interval to one symbol's part and renormalizes it.
//
// range_lps comes late, from the multiplier. Whether the top byte settles, the range is cut or
// nothing shifts is therefore decided by comparing it with two bounds that are ready before it:
//
//   range_lps   up to lower   between   above upper
//   MPS         no shift      cut       settled
//   LPS         settled       cut       no shift
module rn_range_narrow (
    input  wire [31:0] low,
    input  wire [31:0] range,
    input  wire [30:0] range_lps,
    input  wire        is_lps,
    output wire [31:0] next_low,
    output wire [31:0] next_range,
    output wire        shift,
    output wire [ 7:0] top_byte     // what is shifted out
);
  wire [31:0] high = low + range;
  // Signed: how far the interval reaches beyond the first change of the top byte.
  wire [32:0] overhang = {1'b0, range} + {9'h1ff, low[23:0]};
  // Signed: how far the range is from needing a cut.
  wire [32:0] slack = {{1'b0, range[31:16]} - 17'd1, range[15:0]};

  wire [32:0] lower = is_lps ? {9'd0, high[23:0]} : slack;
  wire [32:0] upper = is_lps ? {9'd0, high[23:16], high[15:0] | {16{high[23:16] == 8'd0}}} : overhang;
  wire [32:0] to_lower = lower - {2'd0, range_lps};
  wire [32:0] to_upper = upper - {2'd0, range_lps};
  wire above_lower = to_lower[32], above_upper = to_upper[32];
  wire unused_differences = &{to_lower[31:0], to_upper[31:0]};

  wire [31:0] range_mps = range - {1'b0, range_lps};
  wire [31:0] narrowed_low = is_lps ? high - {1'b0, range_lps} : low;
  wire [15:0] range_cut = is_lps ? range_lps[15:0] - high[15:0] : -low[15:0];

  rn_late_mux3 #(
      .WIDTH(32)
  ) u_range (
      .select  ({above_upper, above_lower}),
      .if_none (is_lps ? {range_lps[23:0], 8'd0} : range_mps),
      .if_lower({8'd0, range_cut, 8'd0}),
      .if_upper(is_lps ? {1'b0, range_lps} : {range_mps[23:0], 8'd0}),
      .out     (next_range)
  );

  assign shift = is_lps ? !above_upper : above_upper || above_lower;
  assign next_low = shift ? {narrowed_low[23:0], 8'd0} : narrowed_low;
  assign top_byte = narrowed_low[31:24];
endmodule
