// The decoder's interval arithmetic: decodes one bin, or several bypass bins, per cycle.
//
// It keeps headroom = range - 1 - offset instead of the offset. A bin is then an LPS when the
// headroom is below the LPS range, which needs no earlier subtraction; an LPS leaves the headroom
// as it is; and stream bits are shifted in inverted.
module rn_mcoder_interval #(
    parameter integer BYPASS = 1  // most bypass bins per cycle, 1 to 4
) (
    input  wire              clk,
    input  wire              rst,
    input  wire              start,
    input  wire [      14:0] first_bits,
    input  wire [       5:0] later_bits,    // the six after those in ahead_q
    input  wire              step,
    input  wire              splits,        // a decision or terminate bin; otherwise bypass bins
    input  wire [       5:0] state,         // 63 for a terminate bin
    input  wire [       1:0] extra_bypass,  // bypass bins after the first, below BYPASS
    output wire              is_mps,        // low when the step is no split
    output wire [BYPASS-1:0] bypass_bins,   // the first in bit 0; those not asked for mean nothing
    output wire [       2:0] shift,         // stream bits that the step takes
    output reg               corrupt,       // the stream began with 510 or 511
    output wire [       8:0] range,
    output wire [       8:0] offset
);
  reg [7:0] range_q;  // without its leading one
  reg [8:0] headroom_q;
  reg [5:0] ahead_q;  // the stream's next bits, inverted

  assign range  = {1'b1, range_q};
  assign offset = range + ~headroom_q;

  wire [31:0] ranges_lps, ranges_next;
  wire [11:0] shifts;
  wire [ 1:0] quarter = range_q[7:6];

  // Kept apart, so that the quarter is not mixed into the look-up.
  (* keep_hierarchy *)
  rn_mcoder_lps_table u_table (
      .state      (state),
      .ranges_lps (ranges_lps),
      .ranges_next(ranges_next),
      .shifts     (shifts)
  );

  wire [7:0] range_lps;

  rn_late_mux4 #(
      .WIDTH(8)
  ) u_range_lps (
      .select (quarter),
      .choices(ranges_lps),
      .out    (range_lps)
  );

  wire [2:0] shift_lps = shifts[3*quarter+:3];
  wire [8:0] range_mps = range - {1'b0, range_lps};
  wire [8:0] headroom_mps;

  // The extra top bit makes the comparison fail when the step is no split at all.
  wire [10:0] difference = {1'b1, splits && !start, headroom_q} - {3'b010, range_lps};
  wire unused_difference = difference[9];
  assign {is_mps, headroom_mps} = {difference[10], difference[8:0]};

  wire [11:0] incoming = {ahead_q, ~later_bits};

  // An LPS shifts by the top quarter's count or by one more. The former needs only the state.
  wire [20:0] shifted = {headroom_q, incoming} << shifts[11:9];
  wire [14:0] shifted_lps = shift_lps[0] != shifts[9] ? shifted[19:5] : shifted[20:6];
  wire unused_shifted = &shifted[4:0];

  // Bypass bins are the digits of a long division by the range.
  wire [15*BYPASS-1:0] after_bypass;

  genvar i;
  generate
    for (i = 0; i < BYPASS; i = i + 1) begin : g_bypass
      wire [8:0] dividend, remainder;
      if (i == 0) begin : g_first
        assign dividend = headroom_q;
      end else begin : g_later
        assign dividend = g_bypass[i-1].remainder;
      end
      wire [9:0] doubled = {dividend, ahead_q[5-i]};
      wire [9:0] less = doubled - {1'b0, range};
      assign bypass_bins[i] = less[9];
      assign remainder = less[9] ? doubled[8:0] : less[8:0];
      assign after_bypass[15*i+:15] = {remainder, incoming[10-i-:6]};
    end
  endgenerate

  // {shift, range, headroom, ahead} after each kind of step. The subtractions choose last.
  wire forbidden = &first_bits[14:7];
  wire [25:0] started = {
    3'd0, 8'd254, forbidden ? 9'd0 : 9'd509 - first_bits[14:6], ~first_bits[5:0]
  };
  wire [25:0] bypassed = {{1'b0, extra_bypass} + 3'd1, range_q, after_bypass[15*extra_bypass+:15]};
  wire [25:0] after_lps = {shift_lps, ranges_next[8*quarter+:8], shifted_lps};
  wire [25:0] after_mps, next;

  rn_late_mux #(
      .WIDTH(26)
  ) u_mps (
      .select (range_mps[8]),
      .if_low ({3'd1, range_mps[6:0], 1'b0, headroom_mps[7:0], incoming[11:5]}),
      .if_high({3'd0, range_mps[7:0], headroom_mps, ahead_q}),
      .out    (after_mps)
  );
  rn_late_mux #(
      .WIDTH(26)
  ) u_split (
      .select (is_mps),
      .if_low (start ? started : splits ? after_lps : bypassed),
      .if_high(after_mps),
      .out    (next)
  );
  assign shift = next[25:23];

  always @(posedge clk) begin
    if (start || step) {range_q, headroom_q, ahead_q} <= next[22:0];
    if (start) corrupt <= forbidden;
    // The start goes through the comparison, which a four-state simulator needs to be known.
    if (rst) {range_q, headroom_q} <= 17'd0;
  end
endmodule
