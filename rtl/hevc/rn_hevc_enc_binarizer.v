// Checks that each record is the one that is due and is legal, and turns it into groups: up to 19
// context-coded or terminate bins in fixed slots, and then a run of bypass bins.
//
// Each kind of record has a module of its own. It sees the record in hand, keeps its part of the
// state, and says which of its groups there are. Three steps later it fills the group that
// rn_hevc_enc_groups names, and shows zeros otherwise.
module rn_hevc_enc_binarizer #(
    parameter integer MAX_WIDTH = 4096
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [255:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire [15:0] s_axis_tuser,
    output wire takes_header,
    output reg [1:0] header_kind,
    output wire [95:0] header,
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
    input wire [7:0] pcm_bits,
    input wire accepted,  // as rn_hevc_walker
    input wire refused,
    input wire knows_next_ctb,
    output wire leaves,
    input wire enter,
    input wire [10:0] next_column,
    input wire is_outside,
    input wire [10:0] column,
    input wire [10:0] row,
    input wire [10:0] ctb_x,
    input wire [10:0] ctb_y,
    input wire [2:0] last_x,
    input wire [2:0] last_y,
    input wire has_left,
    input wire has_above,
    input wire initializes,
    input wire restores,
    input wire saves,
    input wire has_finished,  // the segment's last byte has left
    input wire advance,
    output wire [19*11-1:0] slots,  // each {present, terminate, bin, context}
    output wire [5:0] count,  // these as rn_hevc_enc_golomb takes them
    output wire [19:0] run,
    output wire is_remainder,
    output wire is_difference,
    output wire is_qp,
    output wire [15:0] value,
    output wire [1:0] base,
    output wire is_sample,  // the value is one of PCM
    output wire sample_is_chroma,
    output wire close,
    output wire [5:0] tag,
    output wire ends_record
);
  localparam [3:0] SLICE = 4'd3, FIRST_BODY = 4'd4, END = 4'd11;
  localparam integer CTU = 0, SAO = 1, CU = 2, PU = 3, TU = 4, LEVELS = 5, PCM = 6;
  localparam [1:0] PCM_END = 2'd1;

  // The record in hand.

  reg [255:0] record_q;
  reg [ 15:4] user_q;
  reg [  6:0] is_q;  // a bit for each kind between slice and end
  reg valid_q, is_header_q, is_last_q, is_end_q;
  wire [3:0] kind = s_axis_tuser[3:0];
  wire unused_user = user_q[15];

  always @(posedge clk) begin
    if (s_axis_tready) begin
      {valid_q, record_q, user_q, header_kind} <= {
        s_axis_tvalid, s_axis_tdata, s_axis_tuser[15:4], kind[1:0]
      };
      is_q <= s_axis_tvalid && !s_axis_tlast && kind >= FIRST_BODY ? 7'd1 << kind - FIRST_BODY : 7'd0;
      {is_header_q, is_last_q, is_end_q} <= s_axis_tvalid ? {kind <= SLICE && !s_axis_tlast, s_axis_tlast, kind == END} : 3'd0;
    end
    if (rst) {valid_q, is_q, is_header_q, is_last_q} <= 10'd0;
  end

  // Where the segment stands: at its headers, waiting for the verdict on them, in its body, dropping
  // all up to TLAST, or waiting for its bytes to leave.

  reg is_between_segments, is_checking_q, in_body_q, is_leaving_q, is_first_q, ctu_is_due_q;
  wire moves, has_failed, is_full, is_settled, sao_is_due, pu_is_due, tu_is_due, levels_are_due, pcm_is_due;
  wire cu_is_final, levels_are_final;

  wire is_free = in_body_q && !sao_is_due && !pu_is_due && !tu_is_due && !levels_are_due && !pcm_is_due;
  wire [6:0] due = {
    pcm_is_due,
    levels_are_due,
    tu_is_due && !levels_are_due,
    pu_is_due,
    is_free && !ctu_is_due_q,
    sao_is_due,
    is_free && ctu_is_due_q
  };
  wire is_at_edge = is_q[CTU] || is_q[CU] || is_last_q;
  wire waits = is_checking_q || is_leaving_q || in_body_q && (is_at_edge && is_full || is_q[CU] && !is_settled);
  wire steps = moves && !waits;
  wire [6:0] takes = steps ? is_q & due : 7'd0;
  wire is_final = !(is_q[CU] && due[CU] && !cu_is_final) && !(is_q[LEVELS] && levels_are_due && !levels_are_final);
  wire takes_cu = takes[CU] && cu_is_final;

  assign s_axis_tready = !valid_q || steps && is_final;
  assign takes_header = steps && is_header_q && is_between_segments;
  assign header = record_q[95:0];
  assign leaves = in_body_q && is_full && knows_next_ctb;

  wire is_out_of_turn = is_last_q ? !(is_end_q && due[CTU] && !is_first_q && record_q[2:0] == 3'd0) :
      valid_q && (is_q & due) == 7'd0 && !(is_header_q && is_between_segments);

  always @(posedge clk) begin
    if (steps && valid_q && (!is_header_q || header_kind == SLICE[1:0]))
      is_between_segments <= 1'b0;
    if (takes_header && header_kind == SLICE[1:0]) is_checking_q <= 1'b1;
    if (accepted || refused) {is_checking_q, in_body_q, is_first_q} <= {1'b0, accepted, 1'b1};
    if (accepted || leaves) ctu_is_due_q <= 1'b1;
    if (takes[CTU]) {ctu_is_due_q, is_first_q} <= 2'b00;
    if (steps && is_last_q) is_leaving_q <= 1'b1;
    if (steps && is_last_q || has_failed) in_body_q <= 1'b0;
    if (rst || has_finished)
      {is_between_segments, is_checking_q, in_body_q, is_leaving_q} <= 4'b1000;
  end

  // The coding unit, for the records that follow it.

  wire intra = record_q[36], has_modes = intra && !record_q[39], is_partitioned = record_q[42:40] != 3'd0;
  wire may_split, opens_qp_group;
  wire [7:2] smaller;
  wire [1:0] cu_size, top_size, top_smaller, skipped, tu_size, quarter;
  wire [2:0] x, y;
  wire [4:0] must_split, may_split_node;
  wire [9:0] scans;
  wire unused_top = &{may_split, top_smaller};
  reg [9:0] scans_q;  // of chroma, and of each quarter's luma
  reg [1:0] depth_q;
  reg intra_q, skip_q, is_smallest_q, may_skip_q, may_hide_sign_q;

  genvar i;
  generate
    for (i = 0; i < 5; i = i + 1) begin : g_scan
      rn_hevc_scan_choice u_choice (
          .mode(record_q[(i==4?48 : 64+8*i)+:6]),
          .scan(scans[2*i+:2])
      );
    end
  endgenerate

  always @(posedge clk) begin
    if (takes[CU]) begin
      scans_q <= !intra ? 10'd0 : is_partitioned ? scans : {scans[9:8], {4{scans[1:0]}}};
      {depth_q, intra_q, skip_q, is_smallest_q} <= {
        ctb_size - cu_size, intra, record_q[37], cu_size == 2'd0
      };
      {may_skip_q, may_hide_sign_q} <= record_q[38] ? 2'b00 : {transform_skip, sign_hiding};
    end
  end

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
      .place          (takes_cu),
      .size           (cu_size),
      .skip           (record_q[37]),
      .unskip         (1'b0),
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
  rn_hevc_split_rules u_rules (
      .min_tb_size   (min_tb_size),
      .max_tb_size   (max_tb_size),
      .inter_depth   (inter_depth),
      .intra_depth   (intra_depth),
      .cu_size       (cu_size),
      .intra         (intra),
      .is_partitioned(is_partitioned),
      .must_split    (must_split),
      .may_split     (may_split_node)
  );

  // Each kind of record.

  wire [6:0] kind3, group;
  wire [15:0] pick, difference, long_qp, picked, levels_open;
  wire [19*11-1:0] ctu_slots, sao_slots, cu_slots, pu_slots, tu_slots, levels_slots;
  wire [5:0] sao_count, cu_count, pu_count, tu_count, levels_count, sao_groups, ctu_tag;
  wire [19:0] sao_run, cu_run, pu_run, tu_run, levels_run;
  wire [6:0] pu_groups;
  wire [2:0] ctu_groups, levels_groups;
  wire [1:0] cu_groups, block_size, block_scan, neighbours;
  wire ctu_is_legal, sao_is_legal, cu_is_legal, pu_is_legal, tu_is_legal, blocks_is_legal, pcm_is_legal, levels_are_illegal;
  wire is_flagged, ctu_close, starts_pcm, is_first_sub_block, holds_dc, is_chroma, has_skip_flag;

  rn_hevc_enc_ctu u_ctu (
      .clk        (clk),
      .advance    (moves),
      .record     (record_q[33:0]),
      .takes      (takes[CTU]),
      .is_end     (is_last_q),
      .is_first   (is_first_q),
      .has_sao    (sao != 2'b00),
      .is_outside (is_outside),
      .column     (column),
      .row        (row),
      .has_left   (has_left),
      .has_above  (has_above),
      .initializes(initializes),
      .restores   (restores),
      .saves      (saves),
      .is_legal   (ctu_is_legal),
      .groups     (ctu_groups),
      .group      (kind3[CTU] ? group[2:0] : 3'd0),
      .is_flagged (is_flagged),
      .slots      (ctu_slots),
      .close      (ctu_close),
      .tag        (ctu_tag)
  );
  rn_hevc_enc_sao u_sao (
      .clk       (clk),
      .advance   (moves),
      .record    (record_q[63:0]),
      .component (user_q[5:4]),
      .clear     (is_between_segments),
      .opens     (takes[CTU] && record_q[33:32] == 2'b00),
      .takes     (takes[SAO]),
      .enabled   (sao),
      .extra_bits(extra_bits),
      .is_due    (sao_is_due),
      .is_legal  (sao_is_legal),
      .groups    (sao_groups),
      .group     (kind3[SAO] ? group[5:0] : 6'd0),
      .slots     (sao_slots),
      .count     (sao_count),
      .run       (sao_run)
  );
  rn_hevc_enc_unit u_cu (
      .clk            (clk),
      .advance        (moves),
      .record         (record_q[95:0]),
      .clear          (is_between_segments),
      .takes          (takes[CU]),
      .min_cb_size    (min_cb_size),
      .may_pcm        (may_pcm),
      .amp            (amp),
      .may_be_lossless(lossless),
      .is_inter_slice (is_inter),
      .ctb_x          (ctb_x),
      .ctb_y          (ctb_y),
      .has_left       (has_left),
      .x              (x),
      .y              (y),
      .top_size       (top_size),
      .smaller        (smaller),
      .skipped        (skipped),
      .size           (cu_size),
      .is_final       (cu_is_final),
      .is_legal       (cu_is_legal),
      .groups         (cu_groups),
      .group          (kind3[CU] ? group[1:0] : 2'd0),
      .slots          (cu_slots),
      .count          (cu_count),
      .run            (cu_run),
      .starts_pcm     (starts_pcm)
  );
  rn_hevc_enc_inter u_pu (
      .clk             (clk),
      .advance         (moves),
      .record          (record_q[95:0]),
      .clear           (is_between_segments),
      .opens           (takes[CU] && !intra),
      .part_mode       (record_q[42:40]),
      .takes           (takes[PU]),
      .is_b            (is_b),
      .mvd_l1_zero     (mvd_l1_zero),
      .last_references (last_references),
      .last_merge_index(last_merge_index),
      .depth           (depth_q),
      .is_smallest     (is_smallest_q),
      .skip            (skip_q),
      .is_due          (pu_is_due),
      .is_legal        (pu_is_legal),
      .groups          (pu_groups),
      .group           (kind3[PU] ? group : 7'd0),
      .slots           (pu_slots),
      .count           (pu_count),
      .run             (pu_run),
      .has_difference  (is_difference),
      .difference      (difference)
  );
  rn_hevc_enc_tree u_tu (
      .clk            (clk),
      .advance        (moves),
      .record         (record_q[55:0]),
      .clear          (is_between_segments),
      .takes_unit     (takes[CU]),
      .unit_size      (cu_size),
      .must_split     (must_split),
      .may_split      (may_split_node),
      .opens_qp_group (opens_qp_group),
      .opens_ctu      (takes[CTU]),
      .opens          (takes_cu && has_modes || takes[PU] && record_q[3]),
      .takes          (takes[TU]),
      .intra          (intra_q),
      .extra_luma_bits(extra_bits[1:0]),
      .is_due         (tu_is_due),
      .size           (tu_size),
      .quarter        (quarter),
      .is_legal       (tu_is_legal),
      .group          (kind3[TU] && group[0]),
      .slots          (tu_slots),
      .count          (tu_count),
      .run            (tu_run),
      .has_long_qp    (is_qp),
      .long_qp        (long_qp)
  );
  rn_hevc_enc_blocks u_blocks (
      .clk          (clk),
      .user         (user_q[14:4]),
      .clear        (is_between_segments),
      .opens        (takes[TU]),
      .cbf          (record_q[38:36]),
      .unit_size    (tu_size),
      .luma_scan    (scans_q[2*quarter+:2]),
      .chroma_scan  (scans_q[9:8]),
      .may_skip     (may_skip_q),
      .takes        (takes[LEVELS]),
      .is_due       (levels_are_due),
      .is_final     (levels_are_final),
      .is_legal     (blocks_is_legal),
      .is_first     (is_first_sub_block),
      .holds_dc     (holds_dc),
      .is_chroma    (is_chroma),
      .size         (block_size),
      .scan         (block_scan),
      .has_skip_flag(has_skip_flag),
      .neighbours   (neighbours)
  );
  rn_hevc_enc_levels u_levels (
      .clk          (clk),
      .advance      (moves),
      .record       (record_q),
      .user         (user_q[14:4]),
      .is_sub_block (takes[LEVELS]),
      .is_final     (levels_are_final),
      .is_first     (is_first_sub_block),
      .holds_dc     (holds_dc),
      .is_chroma    (is_chroma),
      .size         (block_size),
      .scan         (block_scan),
      .has_skip_flag(has_skip_flag),
      .neighbours   (neighbours),
      .may_hide_sign(may_hide_sign_q),
      .groups       (levels_groups),
      .open         (levels_open),
      .is_illegal   (levels_are_illegal),
      .group        (kind3[LEVELS] ? group[2:0] : 3'd0),
      .pick         (pick),
      .picks_sample (kind3[PCM]),
      .slots        (levels_slots),
      .count        (levels_count),
      .run          (levels_run),
      .picked       (picked),
      .base         (base)
  );
  rn_hevc_enc_samples u_pcm (
      .clk      (clk),
      .advance  (moves),
      .record   (record_q),
      .component(user_q[5:4]),
      .clear    (is_between_segments),
      .opens    (takes_cu && intra && !has_modes),
      .unit_size(cu_size),
      .takes    (takes[PCM]),
      .pcm_bits (pcm_bits),
      .is_due   (pcm_is_due),
      .is_legal (pcm_is_legal),
      .is_chroma(sample_is_chroma)
  );

  // A step's verdict and its groups follow it. An end takes the way of a ctu record.

  wire [6:0] legal = {
    pcm_is_legal, blocks_is_legal, tu_is_legal, pu_is_legal, cu_is_legal, sao_is_legal, ctu_is_legal
  };
  reg [6:0] kind1_q, legal1_q, groups1_q, kind2_q, groups2_q;
  reg is_end1_q, is_final1_q, is_out_of_turn1_q, is_end2_q, is_final2_q, is_illegal2_q;

  always @(posedge clk) begin
    if (moves) begin
      {kind1_q, is_end1_q, is_out_of_turn1_q} <= waits ? 9'd0 : {is_q & due | {6'd0, is_last_q}, is_last_q, is_out_of_turn};
      {legal1_q, is_final1_q} <= {legal, is_final};
      groups1_q <= (is_q[CTU] || is_last_q ? {4'd0, ctu_groups} : 7'd0) | (is_q[SAO] ? {1'b0, sao_groups} : 7'd0) |
          (is_q[CU] ? {5'd0, cu_groups} : 7'd0) | (is_q[PU] ? pu_groups : 7'd0) | {5'd0, is_q[PCM], is_q[TU] || is_q[PCM]};
      {kind2_q, is_end2_q, is_final2_q, groups2_q} <= {
        kind1_q, is_end1_q, is_final1_q, kind1_q != 7'd0 ? groups1_q : 7'd0
      };
      is_illegal2_q <= is_out_of_turn1_q || !is_end1_q && (kind1_q & ~legal1_q) != 7'd0;
    end
    if (rst)
      {kind1_q, is_end1_q, is_out_of_turn1_q, kind2_q, is_end2_q, groups2_q, is_illegal2_q} <= 25'd0;
  end

  rn_hevc_enc_groups u_groups (
      .clk        (clk),
      .rst        (rst),
      .advance    (advance),
      .takes      (moves),
      .kind       (kind2_q),
      .is_end     (is_end2_q),
      .is_final   (is_final2_q),
      .is_illegal (is_illegal2_q || kind2_q[LEVELS] && levels_are_illegal),
      .groups     (groups2_q | {4'd0, kind2_q[LEVELS] ? levels_groups : 3'd0}),
      .open       (levels_open | {16{kind2_q[PCM]}}),
      .has_failed (has_failed),
      .kind_q     (kind3),
      .group      (group),
      .pick       (pick),
      .is_flagged (is_flagged),
      .ends_record(ends_record)
  );

  assign slots = ctu_slots | sao_slots | cu_slots | pu_slots | tu_slots | levels_slots;
  assign count = sao_count | cu_count | pu_count | tu_count | levels_count;
  assign run = sao_run | cu_run | pu_run | tu_run | levels_run;
  assign value = difference | long_qp | picked;
  assign {is_remainder, is_sample} = pick != 16'd0 ? {kind3[LEVELS], kind3[PCM]} : 2'b00;
  assign close = ctu_close || starts_pcm;
  assign tag = ctu_tag | {starts_pcm ? PCM_END : 2'd0, 4'd0};
endmodule
