// The arithmetic decoder: one context-coded or terminate bin a cycle, or several bypass bins.
//
// Like rn_mcoder_interval it keeps headroom = range - 1 - offset. A `plan` is 13 pairs, as
// rn_hevc_fork defines them. From the top:
//   up to 4, 3 or 2 bypass bins, stopping after a zero; the outcome is whether all were ones
//   two bypass bins; one bypass bin
//   a split of the range, with {mps, state}; state 63 is a terminate bin
// With none of them the engine rests, and the outcome is 0.
module rn_hevc_dec_engine (
    input  wire        clk,
    input  wire        rst,
    input  wire        advance,
    input  wire [25:0] plan,        // for the next step
    input  wire [ 1:0] repeats,     // a pair: its context is the one in use, so `adapted` holds
    input  wire        start,       // while it rests
    input  wire [ 8:0] headroom,    // with start
    input  wire [ 5:0] next_bits,   // with start
    input  wire [ 5:0] later_bits,  // the six after those in ahead_q
    output wire [ 2:0] shift,       // stream bits that the step takes
    output wire        outcome,
    output wire [ 3:1] leading,     // bit n: the first n bypass bins are ones
    output wire        adapts,      // the bin has a context
    output wire [13:0] adapted,     // which becomes this after an outcome of {1, 0}
    output wire [17:0] interval,    // {range, offset}
    output reg         outcome_q,   // the results of the step before
    output reg  [ 1:0] bins_q,      // of one or two bypass bins, the first on top
    output reg  [ 2:0] ones_q       // of those that stop after a zero
);
  wire up_to_4, up_to_3, up_to_2, two, one, splits, mps;
  wire [ 5:0] state;
  wire [13:0] contexts;

  genvar n;
  generate
    for (n = 0; n < 14; n = n + 1) begin : g_context
      assign contexts[n] = repeats[n%2] ? adapted[7*(n%2)+n/2] : plan[n];
    end
  endgenerate

  rn_hevc_fork #(
      .WIDTH(13)
  ) u_plan (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({plan[25:14], contexts}),
      .value  ({up_to_4, up_to_3, up_to_2, two, one, splits, mps, state})
  );

  reg  [ 7:0] range_q;  // without its leading one
  reg  [ 8:0] headroom_q;
  reg  [ 5:0] ahead_q;  // the stream's next bits, inverted
  wire [ 8:0] range = {1'b1, range_q};
  wire [ 1:0] quarter = range_q[7:6];
  wire [11:0] incoming = {ahead_q, ~later_bits};
  assign interval = {range, range + ~headroom_q};

  // Bypass bins are the digits of a long division by the range. While they are ones nothing is
  // subtracted, so those steps are all done side by side.

  wire [4:1] are_ones, all_are_ones, takes;
  wire [4:1] most = {up_to_4, up_to_3, up_to_2, one};
  wire [9*4-1:0] remainders;
  wire [4:1] may_take = {
    up_to_4, up_to_4 || up_to_3, up_to_4 || up_to_3 || up_to_2, up_to_4 || up_to_3 || up_to_2 || one
  };
  wire [12:0] dividend = {headroom_q, ahead_q[5:2]};

  generate
    for (n = 1; n <= 4; n = n + 1) begin : g_run
      wire [8+n:0] doubled = dividend[12-:9+n];
      wire [9:0] less = {1'b0, doubled[8:0]} - {1'b0, range};
      wire is_reached = n == 1 ? 1'b1 : are_ones[n==1?1 : n-1];
      wire is_final = n == 4 ? 1'b1 : !may_take[n==4?4 : n+1];
      assign are_ones[n] = less[9] && doubled[8+n:9] == 0;

      // The same for the outcome, with all else that it depends on inside the carry chain.
      wire [10:0] gated = {1'b0, !most[n] || doubled[8+n:9] != 0, doubled[8:0]} - {2'b00, range};
      wire unused_gated = &gated[9:0];
      assign all_are_ones[n] = gated[10];
      assign takes[n] = may_take[n] && is_reached && (is_final || !are_ones[n]);
      assign remainders[9*(n-1)+:9] = are_ones[n] ? doubled[8:0] : less[8:0];
    end
  endgenerate

  // The second of two bins after a zero.
  wire [9:0] after_zero = {g_run[1].less[8:0], ahead_q[4]};
  wire [9:0] less_again = after_zero - {1'b0, range};
  wire [8:0] after_two = are_ones[1] ? remainders[9+:9] : less_again[9] ? after_zero[8:0] : less_again[8:0];
  assign leading = are_ones[3:1];

  // {shift, headroom, ahead}, or zeros.
  wire [17:0] bypassed = (takes[1] ? {3'd1, remainders[0+:9], incoming[10:5]} : 18'd0) |
      (takes[2] ? {3'd2, remainders[9+:9], incoming[9:4]} : 18'd0) |
      (takes[3] ? {3'd3, remainders[18+:9], incoming[8:3]} : 18'd0) |
      (takes[4] ? {3'd4, remainders[27+:9], incoming[7:2]} : 18'd0) |
      (two ? {3'd2, after_two, incoming[9:4]} : 18'd0);

  // A split.

  wire [31:0] ranges_lps, ranges_next;
  wire [11:0] shifts;
  wire [ 7:0] range_lps;
  wire [6:0] after_mps, after_lps;

  // Kept apart, so that the quarter is not mixed into the look-up.
  (* keep_hierarchy *)
  rn_mcoder_lps_table u_table (
      .state      (state),
      .ranges_lps (ranges_lps),
      .ranges_next(ranges_next),
      .shifts     (shifts)
  );
  rn_late_mux4 #(
      .WIDTH(8)
  ) u_range_lps (
      .select (quarter),
      .choices(ranges_lps),
      .out    (range_lps)
  );
  rn_mcoder_transition u_transition (
      .current({mps, state}),
      .after  ({after_lps, after_mps})
  );

  assign adapts  = splits && !(&state);
  assign adapted = mps ? {after_mps, after_lps} : {after_lps, after_mps};

  // Bit 9 makes both comparisons fail when the step is no split. Bit 10 is then the outcome itself.
  wire [8:0] range_mps = range - {1'b0, range_lps};
  wire [10:0] difference = {1'b1, splits, headroom_q} - {3'b010, range_lps};
  wire [10:0] verdict = {|all_are_ones, splits, headroom_q} - {mps || !splits, 2'b10, range_lps};
  wire unused_bits = &{difference[9], verdict[9:0]};
  assign outcome = verdict[10];

  // An LPS shifts by the top quarter's count or by one more. A terminate bin of 1 takes no bit.
  wire [2:0] shift_lps = shifts[3*quarter+:3];
  wire [20:0] shifted = {headroom_q, incoming} << shifts[11:9];
  wire unused_shifted = &shifted[4:0];
  wire [14:0] shifted_lps = shift_lps[0] != shifts[9] ? shifted[19:5] : shifted[20:6];
  wire [25:0] unsplit = start ? {8'd254, 3'd0, headroom, ~next_bits} : {range_q, bypassed};
  wire [25:0] if_mps, next;

  rn_late_mux #(
      .WIDTH(26)
  ) u_mps (
      .select (range_mps[8]),
      .if_low ({range_mps[6:0], 1'b0, 3'd1, difference[7:0], incoming[11:5]}),
      .if_high({range_mps[7:0], 3'd0, difference[8:0], ahead_q}),
      .out    (if_mps)
  );
  rn_late_mux #(
      .WIDTH(26)
  ) u_split (
      .select(difference[10]),
      .if_low (splits ? {ranges_next[8*quarter+:8], adapts ? shift_lps : 3'd0, shifted_lps} : unsplit),
      .if_high(if_mps),
      .out(next)
  );
  assign shift = next[17:15];

  always @(posedge clk) begin
    if (advance) begin
      if (start || splits || two || may_take[1])
        {range_q, headroom_q, ahead_q} <= {next[25:18], next[14:0]};
      outcome_q <= outcome;
      bins_q <= two ? {are_ones[1], are_ones[1] ? are_ones[2] : less_again[9]} : {1'b0, are_ones[1]};
      ones_q <= are_ones[4] && may_take[4] ? 3'd4 : are_ones[3] && may_take[3] ? 3'd3 :
          are_ones[2] && may_take[2] ? 3'd2 : {2'd0, are_ones[1]};
    end
    // The outcome goes through the comparison, which a four-state simulator needs to be known.
    if (rst) {range_q, headroom_q, ahead_q} <= 23'd0;
  end
endmodule
