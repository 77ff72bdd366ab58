// Parses the magnitudes and signs of a sub-block's coefficients (7.3.8.11, 9.3.3.11, 9.3.4.2.6).
module rn_hevc_dec_levels (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    output wire [25:0] plan,
    output wire [9:0] usage,
    input wire outcome_q,
    input wire [1:0] bins_q,
    input wire [2:0] ones_q,
    input wire [3:1] leading,
    input wire may_hide_sign,
    input wire is_new_block,  // in some step before a block's first start
    input wire [2:1] level_set,  // with start
    input wire [1:0] start,
    input wire [1:0] start_empty,
    input wire [4:0] count,  // in the step after the start
    input wire is_spread,
    output wire [1:0] done,
    output wire gives_levels,
    output reg [7:0] above_1,  // these with it, the first coded lowest
    output reg above_2,
    output wire [15:0] signs,
    output reg hides_sign,
    output reg gives_remainder,  // for one cycle, at the latest that after gives_levels' step
    output reg [16:0] remainder  // the top bit: it does not fit the others
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer GREATER1_FLAG = 128, GREATER2_FLAG = 48;

  wire flag_q, second_q, sign_q, prefix_q, suffix_q, ends_q, ends_if_0_q;
  wire has_above_q, has_open_q;
  reg extra_q;  // the rest of a suffix of three or four bins
  reg is_first_q, set_is_raised_q, has_suffix_q;
  reg [1:0] streak_q;  // the context of the next flag while all are zeros
  reg [2:0] set_q, flags_left_q, rice_q;
  reg [4:0] signs_left_q, open_q;  // the latter: remainders that have yet to start
  reg [3:0] unflagged_q;
  reg last_flag_q, last_signs_q, is_single_q, one_open_q, two_open_q;
  wire [25:0] golomb_plan;
  wire [15:0] golomb_value;
  wire golomb_ends_next, golomb_done, golomb_overflows;

  // Flags and signs.
  wire is_first = flag_q && is_first_q;
  wire is_last_flag = is_first_q ? count == 5'd1 : last_flag_q;
  wire [1:0] flags_end = flag_q && is_last_flag ? ALWAYS : NEVER;
  wire [1:0] to_flag = start | (flag_q && !is_last_flag ? ALWAYS : NEVER);
  wire [1:0] to_second = flags_end & (has_above_q ? ALWAYS : IF_1);
  wire more_signs = sign_q && !last_signs_q;
  wire [1:0] to_sign = flags_end & ~to_second | (second_q || more_signs ? ALWAYS : NEVER);
  wire takes_one_sign = sign_q ? signs_left_q == 5'd3 : is_first || is_single_q;

  // Remainders: up to four ones, and then a suffix or an Exp-Golomb code.
  wire [1:0] to_suffix = prefix_q && has_suffix_q ? IF_0 : NEVER;
  wire [1:0] to_golomb = prefix_q ? IF_1 : NEVER;
  wire to_extra = suffix_q && rice_q > 3'd2;
  wire [1:0] bare = prefix_q && !has_suffix_q ? IF_0 : NEVER;
  wire suffix_ends = suffix_q && !to_extra || extra_q || golomb_done;
  wire signs_end = sign_q && last_signs_q;
  wire [1:0] to_prefix = (two_open_q ? bare : NEVER) | (suffix_ends && one_open_q || signs_end && has_open_q ? ALWAYS : NEVER);
  assign done = {ends_q, ends_q || ends_if_0_q};

  // More than eight coefficients, or a second one above 1, or the first above 2.
  wire [1:0] to_has_open = (flag_q && has_above_q || second_q ? IF_1 : NEVER) | (is_first ? {2{count > 5'd8}} : {2{has_open_q}});
  wire [1:0] to_has_above = flag_q ? (has_above_q ? ALWAYS : IF_1) : NEVER;

  rn_hevc_fork #(
      .WIDTH(8)
  ) u_step (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({to_flag, to_second, to_sign, to_prefix, to_suffix, to_has_above, to_has_open, done}),
      .value({flag_q, second_q, sign_q, prefix_q, suffix_q, has_above_q, has_open_q, gives_levels})
  );
  rn_hevc_dec_golomb #(
      .BITS(16)
  ) u_golomb (
      .clk         (clk),
      .rst         (rst),
      .advance     (advance),
      .outcome     (outcome),
      .bins_q      (bins_q),
      .ones_q      (ones_q),
      .plan        (golomb_plan),
      .start       (to_golomb),
      .order       (rice_q + 3'd1),
      .will_be_done(golomb_ends_next),
      .done        (golomb_done),
      .value       (golomb_value),
      .overflows   (golomb_overflows)
  );

  wire [2:0] set = {level_set, set_is_raised_q};
  wire [15:0] flag_decision, second_decision;
  wire [9:0] flag_usage, second_usage;

  rn_hevc_estimator #(
      .FIRST(GREATER1_FLAG),
      .COUNT(24),
      .BITS (5),
      .PORTS(2)
  ) u_flag (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_flag),
      .index   (flag_q ? {set_q, 2'd0, set_q, has_above_q ? 2'd0 : streak_q} : {2{set, 2'd1}}),
      .decision(flag_decision),
      .usage   (flag_usage)
  );
  rn_hevc_estimator #(
      .FIRST(GREATER2_FLAG),
      .COUNT(6),
      .BITS (3),
      .PORTS(1)
  ) u_second (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_second),
      .index   (set_q),
      .decision(second_decision),
      .usage   (second_usage)
  );

  // The Rice parameter grows after a magnitude above 3 << rice. From 0 that depends on the prefix
  // alone, and is known at once. Later it is known a step after the suffix, in time for the next.

  reg [1:0] base_q, prefix_ones_q;
  reg
      is_first_remainder_q,
      counts_q,
      was_bare_q,
      was_suffix_q,
      was_golomb_q,
      took_two_q,
      upper_ones_q;
  reg [3:0] high_q;  // the prefix, and the first two bins of a long suffix
  wire [1:0] base = is_first_remainder_q && above_2 ? 2'd3 : open_q > {1'b0, unflagged_q} ? 2'd2 : 2'd1;
  wire ends_in_ones = upper_ones_q && (bins_q[1] || !took_two_q) && (base_q == 2'd3 || base_q == 2'd2 && bins_q[0]);
  wire grows = was_golomb_q || was_suffix_q && prefix_ones_q[1] && (prefix_ones_q[0] || ends_in_ones);
  wire [2:0] rice = rice_q == 3'd0 ? {2'd0, has_suffix_q} : rice_q + {2'd0, grows && !rice_q[2]};
  wire takes_one = rice_q == 3'd0 || rice_q == 3'd1 && !grows;

  assign usage = flag_usage | second_usage;
  assign plan = golomb_plan | {to_prefix, 4'd0,
      (takes_one_sign ? NEVER : to_sign) | (takes_one ? NEVER : to_suffix) | {2{to_extra && rice_q[2]}},
      (takes_one_sign ? to_sign : NEVER) | (takes_one ? to_suffix : NEVER) | {2{to_extra && !rice_q[2]}},
      flag_decision | second_decision};

  // The values, a step behind their bins.

  reg [7:0] flag_slot_q, sign_slot_q;  // one bit: where the results of the step before go
  reg [15:0] signs_q;
  reg took_one_sign_q, was_extra_q;
  wire [4:0] sign_count = count - {4'd0, may_hide_sign && is_spread};
  wire [4:0] signs_left = is_first ? sign_count : sign_q ? signs_left_q - 5'd2 : signs_left_q;
  wire [3:0] unflagged = count > 5'd8 ? count[3:0] - 4'd8 : 4'd0;
  wire [4:0] open = is_first ? {1'b0, unflagged} : open_q + (prefix_q ? 5'h1f : {4'd0, counts_q && outcome_q});
  wire [3:0] high = was_extra_q ? high_q : {2'd0, prefix_ones_q};
  wire [5:0] short = was_bare_q ? {4'd0, ones_q[1:0]} : took_two_q ? {high, bins_q} : {1'b0, high, bins_q[0]};
  wire [16:0] escaped = {1'b0, golomb_value} + (17'd2 << rice_q);
  integer n;

  // The end sets off a long chain of machines, so it is worked out a step ahead.
  wire has_suffix = !flag_q && (has_suffix_q || prefix_q && (base == 2'd3 ? leading[1] : base == 2'd2 ? leading[2] : leading[3]));
  wire [1:0] to_last_suffix = (rice <= 3'd2 ? to_suffix : NEVER) | {2{to_extra || golomb_ends_next}};

  rn_hevc_fork #(
      .WIDTH(2)
  ) u_end (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        start_empty | (open == 5'd0 ? to_last_suffix : NEVER) | (signs_left <= 5'd2 ? to_sign & ~to_has_open : NEVER),
        has_suffix || open > 5'd1 ? NEVER : to_prefix
      }),
      .value({ends_q, ends_if_0_q})
  );

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_signs
      assign signs[2*i+:2] = !sign_slot_q[i] ? signs_q[2*i+:2] : {bins_q[0], took_one_sign_q ? bins_q[0] : bins_q[1]};
    end
  endgenerate

  always @(posedge clk) begin
    if (advance) begin
      is_first_q <= !flag_q;
      streak_q   <= flag_q ? 2'd3 : 2'd2;
      if (!flag_q) set_q <= set;
      flags_left_q <= is_first_q ? (count >= 5'd8 ? 3'd6 : count[2:0] - 3'd2) : flags_left_q - 3'd1;
      last_flag_q <= is_first_q ? count == 5'd2 : flags_left_q == 3'd1;
      {signs_left_q, last_signs_q, is_single_q} <= {
        signs_left, signs_left <= 5'd2, signs_left == 5'd1
      };
      {open_q, one_open_q, two_open_q} <= {open, open != 5'd0, open > 5'd1};
      if (is_first) {unflagged_q, hides_sign} <= {unflagged, may_hide_sign && is_spread};
      if (is_first || is_new_block) set_is_raised_q <= 1'b0;
      if (second_q) set_is_raised_q <= 1'b1;

      extra_q <= to_extra;
      if (prefix_q) {base_q, is_first_remainder_q, rice_q} <= {base, 1'b0, rice};
      has_suffix_q <= has_suffix;
      if (flag_q) {is_first_remainder_q, rice_q} <= {1'b1, 3'd0};
      if (suffix_q) prefix_ones_q <= ones_q[1:0];
      high_q <= {prefix_ones_q, bins_q};
      upper_ones_q <= !extra_q || &bins_q;
      took_two_q <= extra_q ? rice_q[2] : rice_q != 3'd1;
      {was_bare_q, was_extra_q, was_golomb_q} <= {prefix_q && !has_suffix_q, extra_q, golomb_done};
      was_suffix_q <= suffix_q && !to_extra || extra_q;
      remainder <= was_golomb_q ? {golomb_overflows || escaped[16], escaped[15:0]} : {11'd0, short};

      counts_q <= flag_q && has_above_q || second_q;
      flag_slot_q <= is_first ? 8'd1 : flag_q ? flag_slot_q << 1 : 8'd0;
      sign_slot_q <= !sign_q ? 8'd0 : sign_slot_q == 8'd0 ? 8'd1 : sign_slot_q << 1;
      {signs_q, took_one_sign_q} <= {signs, is_single_q};
      for (n = 0; n < 8; n = n + 1) if (flag_slot_q[n]) above_1[n] <= outcome_q;
      if (flag_q || second_q) above_2 <= second_q && outcome;
    end
    gives_remainder <= advance && (was_bare_q && !outcome_q || was_suffix_q || was_golomb_q);
    if (rst) {extra_q, was_bare_q, was_suffix_q, was_golomb_q, gives_remainder} <= 5'd0;
  end
endmodule
