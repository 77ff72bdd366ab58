// Parses coding tree units, with a small state machine for each part of the syntax.
//
// One of them is at work in any step. It tells the engine what to decode next for both outcomes of
// the bin in hand (see rn_hevc_fork), or starts another machine, which then does. A part's record
// is given in the step after its last bin, so no two records meet.
module rn_hevc_dec_parser #(
    parameter integer MAX_WIDTH = 4096
) (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,  // these as rn_hevc_dec_engine has them
    input wire outcome_q,
    input wire [1:0] bins_q,
    input wire [2:0] ones_q,
    input wire [3:1] leading,
    output wire [25:0] plan,
    input wire [15:0] store,  // as rn_hevc_estimator
    output wire [9:0] usage,
    input wire [1:0] ctb_size,  // as rn_hevc_headers
    input wire [1:0] min_cb_size,
    input wire [1:0] min_tb_size,
    input wire [1:0] max_tb_size,
    input wire [2:0] inter_depth,
    input wire [2:0] intra_depth,
    input wire [3:0] extra_bits,
    input wire [3:0] may_pcm,
    input wire [3:0] starts_qp_group,
    input wire amp,
    input wire sign_hiding,
    input wire transform_skip,
    input wire lossless,
    input wire is_inter,
    input wire is_b,
    input wire mvd_l1_zero,
    input wire [1:0] sao,
    input wire [7:0] last_references,
    input wire [2:0] last_merge_index,
    input wire knows_next_ctb,  // as rn_hevc_walker
    input wire enter,
    input wire [10:0] next_column,
    input wire next_has_left,
    input wire next_has_above,
    input wire [10:0] column,
    input wire [10:0] row,
    input wire [10:0] ctb_x,
    input wire [10:0] ctb_y,
    input wire [2:0] last_x,
    input wire [2:0] last_y,
    input wire has_left,
    input wire has_above,
    input wire starts_ctu,  // as rn_hevc_dec_control
    input wire resumes_ctu,
    output wire ends_ctu,
    input wire goes_on,
    output wire starts_pcm,
    output reg [1:0] unit_size,
    output wire out_of_range,
    output wire finds,  // as rn_hevc_dec_output
    output wire [111:0] finding,
    output wire finds_remainder,
    output wire [16:0] remainder
);
  localparam [3:0] CTU = 4'd4, SAO = 4'd5, CU = 4'd6, PU = 4'd7, TU = 4'd8, LEVELS = 4'd9;

  wire [25:0] sao_plan, unit_plan, intra_plan, inter_plan, tree_plan, residual_plan;
  wire [9:0] sao_usage, unit_usage, intra_usage, inter_usage, tree_usage, residual_usage;
  assign plan  = sao_plan | unit_plan | intra_plan | inter_plan | tree_plan | residual_plan;
  assign usage = sao_usage | unit_usage | intra_usage | inter_usage | tree_usage | residual_usage;

  // The coding tree unit.

  wire gives_ctu, gives_sao;
  wire [1:0] sao_done, sao_merge, sao_component;
  wire [63:0] sao_record;

  rn_hevc_dec_sao u_sao (
      .clk       (clk),
      .rst       (rst),
      .advance   (advance),
      .outcome   (outcome),
      .store     (store),
      .plan      (sao_plan),
      .usage     (sao_usage),
      .outcome_q (outcome_q),
      .bins_q    (bins_q),
      .ones_q    (ones_q),
      .enabled   (sao),
      .extra_bits(extra_bits),
      .start     ({starts_ctu, starts_ctu || ends_ctu && goes_on}),
      .sees_next (ends_ctu ? {next_has_above, next_has_left} : {has_above, has_left}),
      .has_above (has_above),
      .done      (sao_done),
      .gives_ctu (gives_ctu),
      .merge     (sao_merge),
      .gives_sao (gives_sao),
      .component (sao_component),
      .record    (sao_record)
  );

  // Coding units. Each is first entered as skipped, so that a skipped one need not wait.

  wire is_settled, is_full, may_split, opens_qp_group, places, unskips, gives_unit;
  wire is_lossless, skip, intra, is_partitioned, is_quartered;
  wire [7:2] smaller;
  wire [1:0] top_size, top_smaller, skipped, place_size;
  wire [1:0] starts_inter, starts_skipped, starts_intra, inter_ends_unit, tree_ends_unit;
  wire [2:0] x, y, part_mode;
  reg [2:0] unit_x, unit_y;

  rn_hevc_quadtree #(
      .MAX_WIDTH(MAX_WIDTH)
  ) u_quadtree (
      .clk            (clk),
      .ctb_size       (ctb_size),
      .min_cb_size    (min_cb_size),
      .starts_qp_group(starts_qp_group),
      .enter          (enter),
      .next_column    (next_column),
      .column         (column),
      .last_x         (last_x),
      .last_y         (last_y),
      .has_left       (has_left),
      .has_above      (has_above),
      .place          (advance && places),
      .size           (place_size),
      .skip           (1'b1),
      .unskip         (unskips),
      .x              (x),
      .y              (y),
      .is_full        (is_full),
      .is_settled     (is_settled),
      .top_size       (top_size),
      .may_split      (may_split),
      .opens_qp_group (opens_qp_group),
      .smaller        (smaller),
      .top_smaller    (top_smaller),
      .skipped        (skipped)
  );
  rn_hevc_dec_unit u_unit (
      .clk            (clk),
      .rst            (rst),
      .advance        (advance),
      .outcome        (outcome),
      .store          (store),
      .plan           (unit_plan),
      .usage          (unit_usage),
      .min_cb_size    (min_cb_size),
      .may_pcm        (may_pcm),
      .amp            (amp),
      .may_be_lossless(lossless),
      .is_inter_slice (is_inter),
      .is_settled     (is_settled),
      .is_full        (is_full),
      .top_size       (top_size),
      .may_split      (may_split),
      .smaller        (smaller),
      .top_smaller    (top_smaller),
      .skipped        (skipped),
      .knows_next_ctb (knows_next_ctb),
      .start          (sao_done | inter_ends_unit | tree_ends_unit | {2{resumes_ctu}}),
      .ends_ctu       (ends_ctu),
      .starts_inter   (starts_inter),
      .starts_skipped (starts_skipped),
      .starts_intra   (starts_intra),
      .starts_pcm     (starts_pcm),
      .places         (places),
      .place_size     (place_size),
      .unskips        (unskips),
      .gives_unit     (gives_unit),
      .lossless       (is_lossless),
      .skip           (skip),
      .intra          (intra),
      .is_partitioned (is_partitioned),
      .is_quartered   (is_quartered),
      .part_mode      (part_mode)
  );

  // Prediction.

  wire gives_intra_unit, gives_part, inter_out_of_range;
  wire [1:0] intra_done, inter_starts_tree, chroma_scan;
  wire [  7:0] luma_scans;
  wire [95:48] intra_record;
  wire [ 95:0] part_record;
  reg  [  1:0] unit_depth;

  rn_hevc_dec_intra u_intra (
      .clk         (clk),
      .rst         (rst),
      .advance     (advance),
      .outcome     (outcome),
      .store       (store),
      .plan        (intra_plan),
      .usage       (intra_usage),
      .outcome_q   (outcome_q),
      .bins_q      (bins_q),
      .ones_q      (ones_q),
      .has_left    (has_left),
      .places      (places),
      .place       ({y, x}),
      .x           (unit_x),
      .y           (unit_y),
      .size        (unit_size),
      .is_modeless (gives_unit),
      .is_quartered(is_quartered),
      .start       (starts_intra),
      .done        (intra_done),
      .gives_unit  (gives_intra_unit),
      .record      (intra_record),
      .luma_scans  (luma_scans),
      .chroma_scan (chroma_scan)
  );
  rn_hevc_dec_inter u_inter (
      .clk             (clk),
      .rst             (rst),
      .advance         (advance),
      .outcome         (outcome),
      .store           (store),
      .plan            (inter_plan),
      .usage           (inter_usage),
      .outcome_q       (outcome_q),
      .bins_q          (bins_q),
      .ones_q          (ones_q),
      .is_b            (is_b),
      .mvd_l1_zero     (mvd_l1_zero),
      .last_references (last_references),
      .last_merge_index(last_merge_index),
      .start           (starts_inter),
      .start_skipped   (starts_skipped),
      .next_is_skipped (starts_skipped[1]),
      .is_between_units(places),
      .depth           (unit_depth),
      .is_smallest     (unit_size == 2'd0),
      .skip            (skip),
      .is_partitioned  (is_partitioned),
      .is_quartered    (is_quartered),
      .ends_unit       (inter_ends_unit),
      .starts_tree     (inter_starts_tree),
      .gives_part      (gives_part),
      .record          (part_record),
      .out_of_range    (inter_out_of_range)
  );

  // The residual.

  wire gives_leaf, gives_levels, block_is_chroma, block_begins, tree_out_of_range;
  wire [4:0] must_split, may_split_node;
  wire [1:0] starts_block, block_component, block_size, block_quarter, block_ends;
  wire [3:0] leaf_x, leaf_y;
  wire [55:32] leaf_record;
  wire [43:0] levels_finding;
  wire [15:4] levels_user;
  reg may_skip_q;
  wire [1:0] scan = !intra ? 2'd0 : block_is_chroma ? (block_size == 2'd0 ? chroma_scan : 2'd0) :
      block_size[1] ? 2'd0 : luma_scans[2*block_quarter+:2];

  rn_hevc_split_rules u_rules (
      .min_tb_size   (min_tb_size),
      .max_tb_size   (max_tb_size),
      .inter_depth   (inter_depth),
      .intra_depth   (intra_depth),
      .cu_size       (unit_size),
      .intra         (intra),
      .is_partitioned(is_partitioned),
      .must_split    (must_split),
      .may_split     (may_split_node)
  );
  rn_hevc_dec_tree u_tree (
      .clk            (clk),
      .rst            (rst),
      .advance        (advance),
      .outcome        (outcome),
      .store          (store),
      .plan           (tree_plan),
      .usage          (tree_usage),
      .bins_q         (bins_q),
      .ones_q         (ones_q),
      .extra_luma_bits(extra_bits[1:0]),
      .unit_x         (unit_x),
      .unit_y         (unit_y),
      .unit_size      (unit_size),
      .intra          (intra),
      .must_split     (must_split),
      .may_split      (may_split_node),
      .opens_ctu      (gives_ctu),
      .opens_qp_group (places && opens_qp_group),
      .start          (intra_done | inter_starts_tree),
      .ends_unit      (tree_ends_unit),
      .starts_block   (starts_block),
      .block_component(block_component),
      .block_is_chroma(block_is_chroma),
      .block_size     (block_size),
      .block_quarter  (block_quarter),
      .block_begins   (block_begins),
      .block_ends     (block_ends),
      .gives_unit     (gives_leaf),
      .x              (leaf_x),
      .y              (leaf_y),
      .record         (leaf_record),
      .out_of_range   (tree_out_of_range)
  );
  rn_hevc_dec_residual u_residual (
      .clk            (clk),
      .rst            (rst),
      .advance        (advance),
      .outcome        (outcome),
      .store          (store),
      .plan           (residual_plan),
      .usage          (residual_usage),
      .outcome_q      (outcome_q),
      .bins_q         (bins_q),
      .ones_q         (ones_q),
      .leading        (leading),
      .may_skip       (may_skip_q),
      .may_hide_sign  (sign_hiding && !is_lossless),
      .start          (starts_block),
      .next_component (block_component),
      .next_is_chroma (block_is_chroma),
      .next_size      (block_size),
      .next_scan      (scan),
      .begins         (block_begins),
      .done           (block_ends),
      .gives_levels   (gives_levels),
      .finding        (levels_finding),
      .user           (levels_user),
      .gives_remainder(finds_remainder),
      .remainder      (remainder)
  );

  always @(posedge clk) begin
    if (advance && places)
      {unit_x, unit_y, unit_size, unit_depth} <= {x, y, place_size, ctb_size - place_size};
    may_skip_q <= transform_skip && !is_lossless;
  end

  // The findings. A part that gives none shows zeros.

  wire gives_cu = gives_unit || gives_intra_unit;
  wire [31:0] unit_place = {2'd0, ctb_y | {8'd0, unit_y}, 5'd0, ctb_x | {8'd0, unit_x}, 3'd0};
  wire [31:0] leaf_place = {
    2'd0, {ctb_y, 1'b0} | {8'd0, leaf_y}, 4'd0, {ctb_x, 1'b0} | {8'd0, leaf_x}, 2'd0
  };
  wire [42:32] unit_record = {
    part_mode, starts_pcm, is_lossless, skip, intra, 1'b0, {1'b0, unit_size} + 3'd3
  };
  wire [3:0] kind = (gives_ctu ? CTU : 4'd0) | (gives_sao ? SAO : 4'd0) | (gives_cu ? CU : 4'd0) |
      (gives_part ? PU : 4'd0) | (gives_leaf ? TU : 4'd0) | (gives_levels ? LEVELS : 4'd0);

  assign finds = gives_ctu || gives_sao || gives_cu || gives_part || gives_leaf || gives_levels;
  assign finding[111:96] = {levels_user | {10'd0, gives_sao ? sao_component : 2'd0}, kind};
  assign finding[95:0] = (gives_ctu ? {62'd0, sao_merge, 5'd0, row, 5'd0, column} : 96'd0) | {32'd0, sao_record} |
      (gives_cu ? {53'd0, unit_record, unit_place} : 96'd0) | {intra_record, 48'd0} | part_record |
      {40'd0, leaf_record, gives_leaf ? leaf_place : 32'd0} | {52'd0, levels_finding};
  assign out_of_range = inter_out_of_range || tree_out_of_range;
endmodule
