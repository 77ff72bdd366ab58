// Parses the coding quadtree and each coding unit up to its prediction (7.3.8.4, 7.3.8.5), and after
// the last unit end_of_slice_segment_flag.
module rn_hevc_dec_unit (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    output wire [25:0] plan,
    output wire [9:0] usage,
    input wire [1:0] min_cb_size,
    input wire [3:0] may_pcm,
    input wire amp,
    input wire may_be_lossless,
    input wire is_inter_slice,
    input wire is_settled,  // these as rn_hevc_quadtree has them
    input wire is_full,
    input wire [1:0] top_size,
    input wire may_split,
    input wire [7:2] smaller,
    input wire [1:0] top_smaller,
    input wire [1:0] skipped,
    input wire knows_next_ctb,
    input wire [1:0] start,
    output wire ends_ctu,  // this step decodes end_of_slice_segment_flag
    output wire [1:0] starts_inter,
    output wire [1:0] starts_skipped,
    output wire [1:0] starts_intra,
    output wire starts_pcm,  // a step after its flag
    output wire places,  // the unit's first step after the splits
    output wire [1:0] place_size,
    output wire unskips,
    output wire gives_unit,  // but for one that has intra modes
    output reg lossless,  // each from the step after its bin until the next unit
    output reg skip,
    output reg intra,
    output reg is_partitioned,
    output reg is_quartered,
    output wire [2:0] part_mode
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam [3:0] SPLIT_CU_FLAG = 4'd0, TRANSQUANT_BYPASS_FLAG = 4'd3, SKIP_FLAG = 4'd4, PRED_MODE_FLAG = 4'd7, PART_MODE = 4'd8;

  wire wait_q, end_q, split_q, lossless_q, skip_q, mode_q, quarters_q, pcm_q;
  wire whole_q, stacked_q, halves_q, even_q, side_q;
  wire [1:0] size_q;
  reg was_skip_q, is_stacked_q, is_uneven_q, is_second_q;

  // The quadtree. While no unit is being parsed, size_q follows the largest that may come next.
  wire is_busy = split_q || lossless_q || skip_q || mode_q || quarters_q || whole_q || stacked_q;
  wire [1:0] size = is_busy ? size_q : top_size;
  wire [1:0] size_if_1 = split_q ? size_q - 2'd1 : size;
  wire is_least, halves_are_least;
  wire [1:0] due = start | (wait_q ? ALWAYS : NEVER);
  wire may_end = is_full && knows_next_ctb, may_begin = !is_full && is_settled;
  wire [1:0] to_wait = may_end || may_begin ? NEVER : due;
  wire [1:0] to_end = may_end ? due : NEVER;
  wire [1:0] to_split = (may_begin && may_split ? due : NEVER) | (split_q && !halves_are_least ? IF_1 : NEVER);
  wire [1:0] least_begins = (may_begin && !may_split ? due : NEVER) | (split_q && halves_are_least ? IF_1 : NEVER);
  wire [1:0] larger_begins = split_q ? IF_0 : NEVER;
  wire [1:0] begins = least_begins | larger_begins;

  // The unit's mode.
  wire [1:0] to_lossless = may_be_lossless ? begins : NEVER;
  wire [1:0] after_lossless = lossless_q ? ALWAYS : NEVER;
  wire [1:0] to_skip = !is_inter_slice ? NEVER : may_be_lossless ? after_lossless : begins;
  wire [1:0] to_mode = skip_q ? IF_0 : NEVER;
  wire is_first_flag = !is_inter_slice && !may_be_lossless;
  wire [1:0] turns_intra = (mode_q ? IF_1 : NEVER) | (is_inter_slice ? NEVER : after_lossless);
  wire [1:0] to_quarters = (is_first_flag ? least_begins : NEVER) | (is_least ? turns_intra : NEVER);
  wire [1:0] whole_intra = (is_first_flag ? larger_begins : NEVER) | (is_least ? NEVER : turns_intra) | (quarters_q ? IF_1 : NEVER);
  wire [1:0] to_pcm = may_pcm[size_q] ? whole_intra : NEVER;

  // An inter unit's part_mode.
  wire [1:0] to_whole = mode_q ? IF_0 : NEVER;
  wire [1:0] to_stacked = whole_q ? IF_0 : NEVER;
  wire [1:0] to_halves = stacked_q && is_least && size_q != 2'd0 ? IF_0 : NEVER;
  wire [1:0] to_even = stacked_q && !is_least && amp ? ALWAYS : NEVER;
  wire [1:0] to_side = even_q ? IF_0 : NEVER;
  wire [1:0] to_samples = pcm_q ? IF_1 : NEVER;

  assign starts_skipped = skip_q ? IF_1 : NEVER;
  assign starts_intra = whole_intra & ~to_pcm | (quarters_q || pcm_q ? IF_0 : NEVER);
  assign starts_inter = (whole_q || even_q ? IF_1 : NEVER) | (halves_q || side_q ? ALWAYS : NEVER) |
      (stacked_q ? ~(to_halves | to_even) : NEVER);
  assign {ends_ctu, place_size} = {end_q, size_q};
  assign unskips = was_skip_q && !skip;

  rn_hevc_fork #(
      .WIDTH(13)
  ) u_step (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        to_wait,
        to_end,
        to_split,
        to_lossless,
        to_skip,
        to_mode,
        to_quarters,
        to_pcm,
        to_whole,
        to_stacked,
        to_halves,
        to_even,
        to_side
      }),
      .value({
        wait_q,
        end_q,
        split_q,
        lossless_q,
        skip_q,
        mode_q,
        quarters_q,
        pcm_q,
        whole_q,
        stacked_q,
        halves_q,
        even_q,
        side_q
      })
  );
  rn_hevc_fork #(
      .WIDTH(3)
  ) u_events (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({begins, to_samples, starts_inter | starts_skipped | to_samples}),
      .value  ({places, starts_pcm, gives_unit})
  );

  // {it is the least size, its halves are}.
  function [1:0] nearness(input [1:0] node, input [1:0] least);
    nearness = {node == least, node - 2'd1 == least};
  endfunction

  rn_hevc_fork #(
      .WIDTH (4),
      .HALVES(1)
  ) u_size (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({nearness(size_if_1, min_cb_size), size_if_1, nearness(size, min_cb_size), size}),
      .value  ({is_least, halves_are_least, size_q})
  );

  // The next context if there is one, chosen by the step alone.

  wire unused_smaller = &smaller[7:6];
  wire [3:0] of_mode = is_inter_slice ? SKIP_FLAG | {2'd0, skipped} : PART_MODE;
  wire [3:0] of_unit = may_be_lossless ? TRANSQUANT_BYPASS_FLAG : of_mode;
  wire [3:0] of_other = lossless_q ? of_mode : skip_q ? PRED_MODE_FLAG : mode_q ? PART_MODE : whole_q ? PART_MODE + 4'd1 :
      stacked_q ? PART_MODE + {2'd0, 1'b1, !is_least} : may_split && !split_q ? SPLIT_CU_FLAG | {2'd0, top_smaller} : of_unit;
  wire [3:0] of_half = halves_are_least ? of_unit : SPLIT_CU_FLAG | {2'd0, size_q[0] ? smaller[5:4] : smaller[3:2]};
  wire [15:0] decision;

  rn_hevc_estimator #(
      .FIRST(0),
      .COUNT(12),
      .BITS (4),
      .PORTS(2)
  ) u_contexts (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .store(store),
      .wanted(to_split | to_lossless | to_skip | to_mode | to_quarters | to_whole | to_stacked | to_halves | to_even),
      .index({split_q ? of_half : of_other, of_other}),
      .decision(decision),
      .usage(usage)
  );

  wire [1:0] terminates = to_end | to_pcm;
  assign plan = {8'd0, to_side, decision | {terminates, NEVER, {6{terminates}}}};
  assign part_mode = is_uneven_q ? {1'b1, !is_stacked_q, is_second_q} :
      {1'b0, is_partitioned && (is_quartered || !is_stacked_q), is_quartered || is_stacked_q};

  always @(posedge clk) begin
    if (advance) begin
      was_skip_q <= skip_q;
      if (places)
        {lossless, skip, intra, is_partitioned, is_quartered, is_stacked_q, is_uneven_q} <= {
          2'b00, !is_inter_slice, 4'd0
        };
      if (lossless_q) lossless <= outcome;
      if (skip_q) skip <= outcome;
      if (mode_q) intra <= outcome;
      if (quarters_q || whole_q) is_partitioned <= !outcome;
      if (quarters_q || halves_q) is_quartered <= !outcome;
      if (stacked_q) is_stacked_q <= outcome;
      if (side_q) {is_uneven_q, is_second_q} <= {1'b1, outcome};
    end
  end
endmodule
