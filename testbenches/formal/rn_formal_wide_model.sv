// The results of the beat that rn_formal_wide_range watches, lane by lane, and their bounds.
//
// They are constants that assumptions define. Each definition is given only at the ages that need
// it, which keeps the solver from working through the whole beat, and rules out no beat.
module rn_formal_wide_model #(
    parameter integer LANES = 2,
    parameter integer STEPS = 2,
    parameter integer DUE   = 3,
    parameter integer HELD  = 6,
    parameter integer OUT   = 10
) (
    input wire [OUT:0] at,
    input wire [OUT:0] reached,
    input wire [LANES-1:0] decision,
    input wire [LANES-1:0] bypass,
    input wire [LANES-1:0] terminate,
    input wire [LANES-1:0] bin,
    input wire [7*LANES-1:0] estimate,
    input wire [5*LANES-1:0] extras,
    input wire [7:0] range_before,
    output wire [LANES-1:0] is_lps,
    output wire [LANES-1:0] in_head,
    output wire [6*LANES-1:0] states,
    output wire [32*LANES-1:0] rows,
    output wire [9*LANES-1:0] ranges_after,
    output wire [8*LANES+7:0] head_ranges,  // before each lane, or before the first LPS if earlier
    output wire [13*LANES-1:0] terms,
    output wire [4*LANES-1:0] shifts
);
  wire [9*LANES+8:0] chain = {ranges_after, 1'b1, range_before}, rooms;
  wire [  LANES-1:0] splits = decision | terminate, ends = terminate & bin;
  wire [LANES-1:0] row_fits, in_bounds, is_kept, term_fits;
  assign {head_ranges[7:0], rooms[8:0]} = {range_before, chain[8:0]};

  for (genvar i = 0; i < LANES; i = i + 1) begin : g_lane
    (* anyconst *)wire [31:0] row;
    (* anyconst *)wire [ 8:0] range_after;
    (* anyconst *)wire [12:0] term;
    (* anyconst *)wire [ 3:0] shift;
    assign {rows[32*i+:32], ranges_after[9*i+:9]} = {row, range_after};
    assign {terms[13*i+:13], shifts[4*i+:4]} = {term, shift};

    wire [ 8:0] range = chain[9*i+:9], coded_range;
    wire [31:0] looked_up;
    wire [12:0] coded_term;
    wire [ 3:0] coded_shift;
    assign states[6*i+:6] = terminate[i] ? 6'd63 : estimate[7*i+:6];
    rn_mcoder_lps_table u_table (
        .state     (states[6*i+:6]),
        .ranges_lps(looked_up)
    );
    rn_formal_mcoder_lane u_lane (
        .decision   (decision[i]),
        .bypass     (bypass[i]),
        .terminate  (terminate[i]),
        .bin        (bin[i]),
        .mps        (estimate[7*i+6]),
        .extras     (extras[5*i+:5]),
        .is_lps     (is_lps[i]),
        .range_after(coded_range),
        .term       (coded_term),
        .shift      (coded_shift),
        .*
    );
    always @* begin
      if (at[i+1] || at[DUE+1+i/STEPS]) assume (row == (splits[i] ? looked_up : 0));
      if (at[i+2] || at[DUE+2+i/STEPS] || at[HELD+i]) assume (range_after == coded_range);
      if (at[HELD+i]) assume ({term, shift} == {coded_term, coded_shift});
    end

    assign in_head[i] = splits[i] && is_lps[i:0] == 0;
    assign head_ranges[8*i+8+:8] = |is_lps[i:0] ? head_ranges[8*i+:8] : range_after[7:0];
    assign rooms[9*i+9+:9] = |ends[i:0] ? 9'd0 : range_after;

    wire [3:0] quarter_fits;
    for (genvar q = 0; q < 4; q = q + 1) begin : g_quarter
      wire [7:0] range_lps = row[8*q+:8];
      assign quarter_fits[q] = decision[i] ? range_lps >= 4 && range_lps <= 128 + 64 * q : range_lps == 2 * terminate[i];
    end
    wire fits;
    rn_formal_term_fits u_fits (
        .room      (rooms[9*i+:9]),
        .room_after(rooms[9*i+9+:9]),
        .*
    );

    // Each fact is shown in the step after its definition is first given.
    assign row_fits[i] = !reached[i+2] || &quarter_fits;
    assign in_bounds[i] = !reached[i+3] || (range_after >= 256 && range_after <= 510);
    assign is_kept[i] = !reached[i+3] || (ends[i] ? range_after == 510 : splits[i] || range_after == range);
    assign term_fits[i] = !reached[HELD+i+1] || fits;
  end

  always @* begin
    lps_ranges_fit : assert (&row_fits);
    ranges_in_bounds : assert (&in_bounds);
    range_is_kept_or_restarted : assert (&is_kept);
    terms_fit : assert (&term_fits);
  end
endmodule
