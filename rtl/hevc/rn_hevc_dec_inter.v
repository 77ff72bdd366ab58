// Parses a coding unit's prediction units (7.3.8.6, 7.3.8.9) and its rqt_root_cbf.
module rn_hevc_dec_inter (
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
    input wire is_b,
    input wire mvd_l1_zero,
    input wire [7:0] last_references,
    input wire [2:0] last_merge_index,
    input wire [1:0] start,
    input wire [1:0] start_skipped,
    input wire next_is_skipped,  // it is the latter that may come in this step
    input wire is_between_units,  // in some step before each start
    input wire [1:0] depth,  // the coding unit's, from the step after the start
    input wire is_smallest,  // 8x8
    input wire skip,
    input wire is_partitioned,
    input wire is_quartered,
    output wire [1:0] ends_unit,
    output wire [1:0] starts_tree,
    output wire gives_part,
    output wire [95:0] record,
    output reg out_of_range
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer FIRST_CONTEXT = 16;
  localparam [3:0] INTER_PRED_IDC = 4'd0, RQT_ROOT_CBF = 4'd5, REF_IDX = 4'd6, MERGE_FLAG = 4'd8, MERGE_IDX = 4'd9;
  localparam [3:0] MVP_FLAG = 4'd10, ABS_MVD_GREATER0_FLAG = 4'd11, ABS_MVD_GREATER1_FLAG = 4'd12;

  wire merge_q, index_q, rest_q, only_q, both_q, which_q, ref0_q, ref1_q, refs_q, mvp_q, root_q;
  wire x0_q, y0_q, x1_q, y1_q, sign_q;
  wire list_q;
  wire [1:0] part_q;
  reg second_list_follows, is_zeroed_q, axis_q;
  reg [1:0] above_0_q, above_1_q;  // {y, x}
  reg  [ 3:0] ones_of_ref_q;
  wire [25:0] golomb_plan;
  wire [16:0] golomb_value;
  wire unused_golomb_ends_next, golomb_done, golomb_overflows;

  // What is known a step ahead is registered, since the choice of a context is the longest path.
  reg is_last, is_tiny, has_more_references, has_one_candidate, has_two_candidates;
  reg [1:0] has_choice, has_two_references;  // for each list
  wire [3:0] last_reference = list_q ? last_references[7:4] : last_references[3:0];
  wire [3:0] ones_of_ref = ref1_q || refs_q ? ones_of_ref_q + 4'd1 : 4'd2;

  always @(posedge clk) begin
    has_choice <= {last_references[7:4] != 4'd0, last_references[3:0] != 4'd0};
    has_two_references <= {last_references[7:4] == 4'd1, last_references[3:0] == 4'd1};
    {has_one_candidate, has_two_candidates} <= {last_merge_index == 3'd0, last_merge_index == 3'd1};
    if (advance) begin
      is_last <= is_between_units || !is_partitioned || part_q == {is_quartered, 1'b1};
      is_tiny <= is_smallest && is_partitioned;
      {ones_of_ref_q, has_more_references} <= {ones_of_ref, ones_of_ref != last_reference};
    end
  end

  // What follows a prediction unit.
  wire [1:0] merged = (index_q ? (has_two_candidates ? ALWAYS : IF_0) : NEVER) | (rest_q || only_q ? ALWAYS : NEVER);
  wire [1:0] predicted = merged | (mvp_q && !second_list_follows ? ALWAYS : NEVER);
  wire [1:0] next_part = is_last ? NEVER : predicted;
  wire [1:0] to_root = is_last && (is_partitioned || mvp_q) ? predicted : NEVER;
  wire [1:0] same_part = is_between_units ? 2'd0 : part_q;
  assign ends_unit   = (skip ? merged : NEVER) | (root_q ? IF_0 : NEVER);
  assign starts_tree = (skip || is_partitioned ? NEVER : merged) | (root_q ? IF_1 : NEVER);

  // Merging. With a single candidate it takes a step without a bin.
  wire [1:0] to_merge = start | next_part;
  wire [1:0] merges = start_skipped | (merge_q ? IF_1 : NEVER);
  wire [1:0] to_index = has_one_candidate ? NEVER : merges;
  wire [1:0] to_only = has_one_candidate ? merges : NEVER;
  wire [1:0] to_rest = index_q && !has_two_candidates ? IF_1 : NEVER;

  // The lists. Blocks of 8x4 and 4x8 cannot use both.
  wire [1:0] to_both = merge_q && is_b && !is_tiny ? IF_0 : NEVER;
  wire [1:0] to_which = merge_q && is_b && is_tiny || both_q ? IF_0 : NEVER;
  wire [1:0] list_0 = (merge_q && !is_b || which_q ? IF_0 : NEVER) | (both_q ? IF_1 : NEVER);
  wire [1:0] only_list_1 = which_q ? IF_1 : NEVER;
  wire [1:0] second_list = mvp_q && second_list_follows ? ALWAYS : NEVER;
  wire [1:0] to_ref0 = (has_choice[0] ? list_0 : NEVER) | (has_choice[1] ? only_list_1 | second_list : NEVER);
  wire [1:0] to_ref1 = ref0_q && !has_two_references[list_q] ? IF_1 : NEVER;
  wire [1:0] to_refs = (ref1_q || refs_q) && has_more_references ? IF_1 : NEVER;
  wire [1:0] chosen = ref0_q || ref1_q || refs_q ? ~(to_ref1 | to_refs) : NEVER;
  wire [1:0] zeroed = (mvd_l1_zero && !has_choice[1] ? second_list : NEVER) | (is_zeroed_q ? chosen : NEVER);

  // A difference. A magnitude of 1 has only a sign, and another one a code that ends in its sign.
  wire [1:0] to_x0 = (has_choice[0] ? NEVER : list_0) | ((has_choice[1] ? NEVER : only_list_1 | second_list) | chosen) & ~zeroed;
  wire [1:0] to_y0 = x0_q ? ALWAYS : NEVER;
  wire [1:0] to_x1 = y0_q && above_0_q[0] ? ALWAYS : NEVER;
  wire [1:0] to_y1 = (y0_q && !above_0_q[0] ? IF_1 : NEVER) | (x1_q && above_0_q[1] ? ALWAYS : NEVER);
  wire axis_ends = sign_q || golomb_done;
  wire by_outcome = x1_q && !above_0_q[1] || y1_q && !above_0_q[0];
  wire by_x = y1_q && above_0_q[0], by_y = axis_ends && !axis_q && above_0_q[1];
  wire [1:0] to_golomb = (by_outcome ? IF_1 : NEVER) | (by_x && above_1_q[0] || by_y && above_1_q[1] ? ALWAYS : NEVER);
  wire [1:0] to_sign = by_outcome || by_x || by_y ? ~to_golomb : NEVER;
  wire [1:0] to_mvp = zeroed | (y0_q && !above_0_q[0] ? IF_0 : NEVER) | (axis_ends && !by_y ? ALWAYS : NEVER);

  rn_hevc_fork #(
      .WIDTH(16)
  ) u_step (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        to_merge,
        to_index,
        to_rest,
        to_only,
        to_both,
        to_which,
        to_ref0,
        to_ref1,
        to_refs,
        to_mvp,
        to_root,
        to_x0,
        to_y0,
        to_x1,
        to_y1,
        to_sign
      }),
      .value({
        merge_q,
        index_q,
        rest_q,
        only_q,
        both_q,
        which_q,
        ref0_q,
        ref1_q,
        refs_q,
        mvp_q,
        root_q,
        x0_q,
        y0_q,
        x1_q,
        y1_q,
        sign_q
      })
  );
  rn_hevc_fork #(
      .WIDTH(2)
  ) u_counts (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        merge_q ? NEVER : list_q ? ALWAYS : only_list_1 | second_list,
        next_part | ends_unit | starts_tree
      }),
      .value({list_q, gives_part})
  );
  rn_hevc_fork #(
      .WIDTH (2),
      .HALVES(1)
  ) u_part (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .outcome(outcome),
      .pairs({next_part[1] ? part_q + 2'd1 : same_part, next_part[0] ? part_q + 2'd1 : same_part}),
      .value(part_q)
  );
  rn_hevc_dec_golomb #(
      .BITS(17)
  ) u_golomb (
      .clk         (clk),
      .rst         (rst),
      .advance     (advance),
      .outcome     (outcome),
      .bins_q      (bins_q),
      .ones_q      (ones_q),
      .plan        (golomb_plan),
      .start       (to_golomb),
      .order       (3'd2),
      .will_be_done(unused_golomb_ends_next),
      .done        (golomb_done),
      .value       (golomb_value),
      .overflows   (golomb_overflows)
  );

  // The next context if there is one.
  wire [3:0] of_list_0 = has_choice[0] ? REF_IDX : ABS_MVD_GREATER0_FLAG;
  wire [3:0] of_list_1 = has_choice[1] ? REF_IDX : ABS_MVD_GREATER0_FLAG;
  wire [3:0] of_second_list = !has_choice[1] && mvd_l1_zero ? MVP_FLAG : of_list_1;
  wire [3:0] of_difference = is_zeroed_q ? MVP_FLAG : ABS_MVD_GREATER0_FLAG;
  wire [3:0] of_direction = !is_b ? of_list_0 : is_tiny ? INTER_PRED_IDC + 4'd4 : INTER_PRED_IDC | {2'd0, depth};
  wire [3:0] of_other = ref1_q || refs_q ? of_difference : x0_q ? ABS_MVD_GREATER0_FLAG : x1_q ? ABS_MVD_GREATER1_FLAG :
      axis_ends ? MVP_FLAG : mvp_q && second_list_follows ? of_second_list :
      (mvp_q || index_q || rest_q || only_q) && is_last ? RQT_ROOT_CBF : next_is_skipped ? MERGE_IDX : MERGE_FLAG;
  wire [3:0] if_0 = merge_q ? of_direction : both_q ? INTER_PRED_IDC + 4'd4 : which_q ? of_list_0 : ref0_q ? of_difference :
      y0_q ? (above_0_q[0] ? ABS_MVD_GREATER1_FLAG : MVP_FLAG) : of_other;
  wire [3:0] if_1 = merge_q ? MERGE_IDX : both_q ? of_list_0 : which_q ? of_list_1 :
      ref0_q ? (has_two_references[list_q] ? of_difference : REF_IDX + 4'd1) : y0_q ? ABS_MVD_GREATER1_FLAG : of_other;
  wire [15:0] decision;

  rn_hevc_estimator #(
      .FIRST(FIRST_CONTEXT),
      .COUNT(13),
      .BITS (4),
      .PORTS(2)
  ) u_contexts (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .store(store),
      .wanted(to_merge | to_index | to_both | to_which | to_ref0 | to_ref1 | to_x0 | to_y0 | to_x1 | to_y1 | to_mvp | to_root),
      .index({if_1, if_0}),
      .decision(decision),
      .usage(usage)
  );

  assign plan = golomb_plan | {NEVER, last_merge_index == 3'd4 ? to_rest : NEVER, last_merge_index == 3'd3 ? to_rest : NEVER,
      NEVER, (last_merge_index == 3'd2 ? to_rest : NEVER) | to_refs | to_sign, decision};

  // The values, most of them a step behind their bins.

  reg
      was_index_q,
      was_rest_q,
      was_ref_q,
      was_mvp_q,
      was_root_q,
      was_sign_q,
      was_golomb_q,
      was_list_q,
      was_axis_q;
  reg [1:0] lists_q, mvp_flags_q, given_part_q;
  reg [2:0] merge_index_q;
  reg [7:0] references_q;
  reg [63:0] mvd_q;
  integer n;

  wire [15:0] magnitude = was_sign_q ? 16'd1 : golomb_value[16:1];
  wire is_negative = was_sign_q ? bins_q[0] : golomb_value[0];
  wire [2:0] merge_index = was_rest_q ? ones_q + 3'd1 : was_index_q ? {2'd0, outcome_q} : merge_index_q;
  wire [1:0] mvp_flags = mvp_flags_q | (was_mvp_q && outcome_q ? {was_list_q, !was_list_q} : 2'b00);
  wire has_residual = was_root_q ? outcome_q : !is_partitioned && !skip;

  assign record = !gives_part ? 96'd0 : {mvd_q, 8'd0, references_q, 2'd0, mvp_flags, 2'd0, lists_q, 1'b0, merge_index, has_residual, lists_q == 2'b00, given_part_q};

  always @(posedge clk) begin
    if (advance) begin
      if (merge_q || mvp_q)
        {second_list_follows, is_zeroed_q} <= {1'b0, mvd_l1_zero && second_list[0]};
      if (both_q) second_list_follows <= outcome;
      if (x0_q) above_0_q[0] <= outcome;
      if (y0_q) above_0_q[1] <= outcome;
      if (x1_q) above_1_q[0] <= outcome;
      if (y1_q) above_1_q[1] <= outcome;
      if (y0_q || axis_ends) axis_q <= axis_ends || !above_0_q[0];

      {was_index_q, was_rest_q, was_mvp_q, was_root_q} <= {index_q, rest_q, mvp_q, root_q};
      {was_ref_q, was_sign_q, was_golomb_q} <= {ref0_q || ref1_q || refs_q, sign_q, golomb_done};
      {was_list_q, was_axis_q, given_part_q} <= {list_q, axis_q, part_q};
      {merge_index_q, mvp_flags_q} <= {merge_index, mvp_flags};
      for (n = 0; n < 2; n = n + 1) begin
        if (mvp_q && list_q == n[0]) lists_q[n] <= 1'b1;
        if (was_ref_q && outcome_q && was_list_q == n[0])
          references_q[4*n+:4] <= references_q[4*n+:4] + 4'd1;
      end
      for (n = 0; n < 4; n = n + 1)
      if ((was_sign_q || was_golomb_q) && {was_list_q, was_axis_q} == n[1:0])
        mvd_q[16*n+:16] <= (magnitude ^ {16{is_negative}}) + {15'd0, is_negative};
      out_of_range <= was_golomb_q && (golomb_overflows || magnitude[15] && (magnitude[14:0] != 15'd0 || !is_negative));
    end
    if (rst || advance && gives_part)
      {merge_index_q, mvp_flags_q, lists_q, references_q, mvd_q} <= 79'd0;
    if (rst)
      {was_index_q, was_rest_q, was_mvp_q, was_ref_q, was_sign_q, was_golomb_q, out_of_range} <= 7'd0;
  end
endmodule
