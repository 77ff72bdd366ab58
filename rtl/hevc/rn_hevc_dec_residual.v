// Parses a transform block (7.3.8.11), and gives a finding for each of its coded sub-blocks.
module rn_hevc_dec_residual (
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
    input wire may_skip,
    input wire may_hide_sign,
    input wire [1:0] start,
    input wire [1:0] next_component,  // with the start
    input wire next_is_chroma,
    input wire [1:0] next_size,
    input wire [1:0] next_scan,  // in the step after it
    output wire begins,  // that step
    output wire [1:0] done,
    output wire gives_levels,
    output wire [43:0] finding,  // with it, as rn_hevc_dec_output takes it; otherwise zeros
    output wire [15:4] user,
    output wire gives_remainder,
    output wire [16:0] remainder
);
  wire [25:0] last_plan, map_plan, levels_plan;
  wire [9:0] last_usage, map_usage, levels_usage;
  wire [7:0] above_1;
  wire follows_last, last_done, transform_skip, is_spread, above_2, hides_sign;
  wire [1:0] last_component, last_size, last_scan, component, scan, starts_levels, starts_empty, levels_done;
  wire [2:1] level_set;
  wire [4:0] last_x, last_y, count;
  wire [2:0] column, row;
  wire [15:0] significant, signs;

  rn_hevc_dec_last u_last (
      .clk           (clk),
      .rst           (rst),
      .advance       (advance),
      .outcome       (outcome),
      .store         (store),
      .plan          (last_plan),
      .usage         (last_usage),
      .bins_q        (bins_q),
      .may_skip      (may_skip),
      .start         (start),
      .next_component(next_component),
      .next_is_chroma(next_is_chroma),
      .next_size     (next_size),
      .next_scan     (next_scan),
      .begins        (begins),
      .is_busy       (follows_last),
      .done          (last_done),
      .component     (last_component),
      .size          (last_size),
      .scan          (last_scan),
      .transform_skip(transform_skip),
      .x             (last_x),
      .y             (last_y)
  );
  rn_hevc_dec_map u_map (
      .clk           (clk),
      .rst           (rst),
      .advance       (advance),
      .outcome       (outcome),
      .store         (store),
      .plan          (map_plan),
      .usage         (map_usage),
      .follows_last  (follows_last),
      .start         (last_done),
      .last_component(last_component),
      .last_size     (last_size),
      .last_scan     (last_scan),
      .last_x        (last_x),
      .last_y        (last_y),
      .levels_done   (levels_done),
      .starts_levels (starts_levels),
      .starts_empty  (starts_empty),
      .level_set     (level_set),
      .done          (done),
      .component     (component),
      .scan          (scan),
      .column        (column),
      .row           (row),
      .significant   (significant),
      .count         (count),
      .is_spread     (is_spread)
  );
  rn_hevc_dec_levels u_levels (
      .clk            (clk),
      .rst            (rst),
      .advance        (advance),
      .outcome        (outcome),
      .store          (store),
      .plan           (levels_plan),
      .usage          (levels_usage),
      .outcome_q      (outcome_q),
      .bins_q         (bins_q),
      .ones_q         (ones_q),
      .leading        (leading),
      .may_hide_sign  (may_hide_sign),
      .is_new_block   (begins),
      .level_set      (level_set),
      .start          (starts_levels),
      .start_empty    (starts_empty),
      .count          (count),
      .is_spread      (is_spread),
      .done           (levels_done),
      .gives_levels   (gives_levels),
      .above_1        (above_1),
      .above_2        (above_2),
      .signs          (signs),
      .hides_sign     (hides_sign),
      .gives_remainder(gives_remainder),
      .remainder      (remainder)
  );

  assign plan = last_plan | map_plan | levels_plan;
  assign usage = last_usage | map_usage | levels_usage;
  assign finding = gives_levels ? {scan, hides_sign, above_2, above_1, signs, significant} : 44'd0;
  assign user = gives_levels ? {1'b0, row, 1'b0, column, 1'b0, transform_skip, component} : 12'd0;
endmodule
