// Binarizes the splits that lead to a coding unit, and the unit up to its prediction units or its
// transform tree (7.3.8.4, 7.3.8.5). An intra unit of four blocks is taken in four steps.
module rn_hevc_enc_unit (
    input wire clk,
    input wire advance,
    input wire [95:0] record,
    input wire clear,
    input wire takes,  // a step of a cu record
    input wire [1:0] min_cb_size,
    input wire [3:0] may_pcm,
    input wire amp,
    input wire may_be_lossless,
    input wire is_inter_slice,
    input wire [10:0] ctb_x,  // these as rn_hevc_walker and rn_hevc_quadtree have them
    input wire [10:0] ctb_y,
    input wire has_left,
    input wire [2:0] x,
    input wire [2:0] y,
    input wire [1:0] top_size,
    input wire [7:2] smaller,
    input wire [1:0] skipped,
    output wire [1:0] size,  // 0 is 8x8
    output wire is_final,  // the step is the record's last
    output wire is_legal,
    output wire [1:0] groups,
    input wire [1:0] group,
    output reg [19*11-1:0] slots,
    output wire [5:0] count,
    output wire [19:0] run,
    output wire starts_pcm
);
  localparam [7:0] SPLIT_CU_FLAG = 8'd0, TRANSQUANT_BYPASS_FLAG = 8'd3, SKIP_FLAG = 8'd4, PRED_MODE_FLAG = 8'd7, PART_MODE = 8'd8;
  localparam [7:0] PREV_INTRA_LUMA_PRED_FLAG = 8'd12, INTRA_CHROMA_PRED_MODE = 8'd13;
  localparam [2:0] WHOLE = 3'd0, STACKED = 3'd1, QUARTERED = 3'd3;
  localparam [5:0] PLANAR = 6'd0, DC = 6'd1, HORIZONTAL = 6'd10, VERTICAL = 6'd26, DIAGONAL = 6'd34;

  // {present, terminate, bin, context}, or zeros.
  function [10:0] slot(input is_present, input [7:0] context_number, input bin);
    slot = is_present ? {2'b10, bin, context_number} : 11'd0;
  endfunction

  wire [2:0] log2_size = record[34:32], part = record[42:40];
  wire intra = record[36], skip = record[37], lossless = record[38], pcm = record[39];
  wire [5:0] chroma = record[53:48], first_mode = record[69:64];
  wire unused_record = &{record[95:94], record[87:86], record[79:78], record[71:70], record[63:54], record[47:43], record[35]};
  reg [1:0] quarter_q;

  wire has_modes = intra && !pcm, is_quartered = intra && part[0];
  wire is_least = size == min_cb_size;
  assign size = log2_size[1:0] + 2'd1;
  assign is_final = !is_quartered || quarter_q == 2'd3;

  // {whether it is one of the four that chroma can name, which}.
  function [2:0] named(input [5:0] mode);
    named = mode == PLANAR ? 3'd4 : mode == VERTICAL ? 3'd5 : mode == HORIZONTAL ? 3'd6 : mode == DC ? 3'd7 : 3'd0;
  endfunction

  wire [2:0] chroma_name = chroma == DIAGONAL ? named(first_mode) : named(chroma);
  wire modes_fit = (chroma == first_mode || chroma_name[2]) && first_mode <= DIAGONAL &&
      (!is_quartered || record[77:72] <= DIAGONAL && record[85:80] <= DIAGONAL && record[93:88] <= DIAGONAL);
  wire part_fits = part == WHOLE || !skip && !pcm && (part == QUARTERED ? is_least && (intra || size != 2'd0) : !intra && (!part[2] || amp && !is_least));

  assign is_legal = record[31:0] == {2'd0, ctb_y | {8'd0, y}, 5'd0, ctb_x | {8'd0, x}, 3'd0} &&
      log2_size >= 3'd3 && log2_size <= 3'd6 && size <= top_size && size >= min_cb_size &&
      (may_be_lossless || !lossless) && (intra ? !skip : is_inter_slice && !pcm) && (!pcm || may_pcm[size]) &&
      part_fits && (!has_modes || modes_fit);
  assign groups = is_final ? {has_modes, 1'b1} : 2'b00;

  always @(posedge clk) begin
    if (takes) quarter_q <= is_final ? 2'd0 : quarter_q + 2'd1;
    if (clear) quarter_q <= 2'd0;
  end

  // Each block's mode is compared with its probable ones two steps later.

  wire [3:0] block_x = {x, 1'b0} | {3'd0, quarter_q[0]} << size, block_y = {y, 1'b0} | {3'd0, quarter_q[1]} << size;
  wire [5:0] mode = record[64+8*quarter_q+:6];
  wire [5:0] late_mode;
  wire [17:0] probable;
  wire late_is_first, late_takes;

  rn_hevc_probable_modes u_probable (
      .clk       (clk),
      .advance   (advance),
      .has_left  (has_left),
      .write     (takes),
      .write_x   (block_x),
      .write_y   (block_y),
      .write_size({1'b0, size} + {2'd0, !is_quartered}),
      .write_mode(has_modes ? mode : DC),
      .look      (1'b1),
      .x         (block_x),
      .y         (block_y),
      .modes     (probable)
  );
  rn_delay #(
      .WIDTH(8),
      .STEPS(2)
  ) u_mode (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({mode, quarter_q == 2'd0, takes}),
      .out    ({late_mode, late_is_first, late_takes})
  );

  reg [2:0] equal_q, lesser_q;
  reg [4:0] mode_q, earlier_count_q;
  reg [14:0] earlier_run_q;
  reg [2:0] earlier_flags_q;
  integer n;

  wire is_probable = equal_q != 3'b000;
  wire [4:0] rank = mode_q - {3'd0, lesser_q[0] && lesser_q[1] || lesser_q[2] && (lesser_q[0] || lesser_q[1]), ^lesser_q};
  wire [4:0] mode_count = earlier_count_q + (equal_q[0] ? 5'd1 : is_probable ? 5'd2 : 5'd5);
  wire [19:0] mode_run = equal_q[0] ? {4'd0, earlier_run_q, 1'b0} : is_probable ? {3'd0, earlier_run_q, 1'b1, equal_q[2]} : {earlier_run_q, rank};

  always @(posedge clk) begin
    if (advance && late_takes) begin
      for (n = 0; n < 3; n = n + 1)
      {equal_q[n], lesser_q[n]} <= {probable[6*n+:6] == late_mode, probable[6*n+:6] < late_mode};
      mode_q <= late_mode[4:0];
      {earlier_flags_q, earlier_run_q} <= {earlier_flags_q[1:0], is_probable, mode_run[14:0]};
      earlier_count_q <= late_is_first ? 5'd0 : mode_count;
    end
  end

  // The groups: all up to the luma modes, and then the chroma mode.

  wire [1:0] own, top, skips, name;
  wire [7:2] split_contexts;
  wire [2:0] shape;
  wire is_intra, is_skipped, is_lossless, is_pcm, is_smallest, is_named;

  rn_delay #(
      .WIDTH(23),
      .STEPS(3)
  ) u_delay (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .in({
        size,
        top_size,
        smaller,
        skipped,
        chroma_name[1:0],
        part,
        intra,
        skip,
        lossless,
        pcm,
        is_least,
        chroma != first_mode
      }),
      .out({
        own,
        top,
        split_contexts,
        skips,
        name,
        shape,
        is_intra,
        is_skipped,
        is_lossless,
        is_pcm,
        is_smallest,
        is_named
      })
  );

  wire is_whole = shape == WHOLE;
  wire is_cut = group[0] && !is_intra && !is_whole;
  wire is_stacked = shape == STACKED || shape[2:1] == 2'b10;
  wire gives_modes = group[0] && is_intra && !is_pcm;
  wire [3:0] mode_flags = {earlier_flags_q, is_probable};
  reg [1:0] node;
  integer s;

  always @* begin
    slots = {(19 * 11) {1'b0}};
    for (s = 0; s < 3; s = s + 1) begin
      node = 2'd3 - s[1:0];
      slots[11*s+:11] = slot(
        group[0] && node <= top && node >= own && node > min_cb_size,
        SPLIT_CU_FLAG | {6'd0, split_contexts[2*(3-s)+:2]},
        node != own
      );
    end
    slots[11*3+:11] = slot(group[0] && may_be_lossless, TRANSQUANT_BYPASS_FLAG, is_lossless);
    slots[11*4+:11] = slot(group[0] && is_inter_slice, SKIP_FLAG | {6'd0, skips}, is_skipped);
    slots[11*5+:11] = slot(group[0] && is_inter_slice && !is_skipped, PRED_MODE_FLAG, is_intra);
    slots[11*6+:11] = slot(group[0] && (is_intra ? is_smallest : !is_skipped), PART_MODE, is_whole);
    slots[11*7+:11] = slot(is_cut, PART_MODE + 8'd1, is_stacked);
    slots[11*8+:11] = slot(
      is_cut && (is_smallest ? !is_stacked && own != 2'd0 : amp),
      PART_MODE | {7'd1, !is_smallest},
      !shape[2] && shape != QUARTERED
    );
    slots[11*9+:11] = group[0] && is_intra && is_whole && may_pcm[own] ? {2'b11, is_pcm, 8'd0} : 11'd0;
    for (s = 0; s < 4; s = s + 1)
    slots[11*(10+s)+:11] =
        slot(gives_modes && (s == 3 || !is_whole), PREV_INTRA_LUMA_PRED_FLAG, mode_flags[3-s]);
    slots[11*14+:11] = slot(group[1], INTRA_CHROMA_PRED_MODE, is_named);
  end

  assign count = gives_modes ? {1'b0, mode_count} : {4'd0, group[1] && is_named, group[0] && shape[2]};
  assign run = gives_modes ? mode_run : group[0] ? {19'd0, shape[0]} : group[1] ? {18'd0, name} : 20'd0;
  assign starts_pcm = group[0] && is_pcm;
endmodule
