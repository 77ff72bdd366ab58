// Parses a coding unit's intra modes (7.3.8.5) and derives them (8.4.2, 8.4.3).
module rn_hevc_dec_intra (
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
    input wire has_left,
    input wire places,  // any unit's first step
    input wire [5:0] place,  // with it: {y, x} in 8x8 blocks
    input wire [2:0] x,  // after it
    input wire [2:0] y,
    input wire [1:0] size,
    input wire is_modeless,  // for one step: the unit turns out to have no intra modes
    input wire is_quartered,  // not yet in a first step, where it is 0
    input wire [1:0] start,
    output wire [1:0] done,
    output wire gives_unit,
    output wire [95:48] record,
    output reg [7:0] luma_scans,  // by quarter, from three steps after done
    output reg [1:0] chroma_scan
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer PREV_INTRA_LUMA_PRED_FLAG = 12;
  localparam [5:0] PLANAR = 6'd0, DC = 6'd1, HORIZONTAL = 6'd10, VERTICAL = 6'd26, DIAGONAL = 6'd34;

  wire flag_q, index_q, chroma_q, named_q;
  wire [2:0] rank_q;  // a bit for each step: 2, 2 and 1 bins
  reg  [2:0] pause_q;  // the next quarter's probable modes need this one's mode
  reg [1:0] flags_done_q, quarter_q, written_quarter_q;
  reg [3:0] is_probable_q;
  reg was_index_q, was_rank_q, was_named_q, writes_q, looks_q;

  wire quartered = is_quartered && !places;
  wire ends_luma = index_q || rank_q[2];
  wire has_more = is_quartered && quarter_q != 2'd3;
  wire [1:0] to_flag = start | (flag_q && quartered && flags_done_q != 2'd3 ? ALWAYS : NEVER);
  wire only_flag = flag_q && !quartered;
  wire later_mode = flag_q && flags_done_q == 2'd3 || pause_q[2];
  wire [1:0] to_index = (only_flag ? IF_1 : NEVER) | (later_mode && is_probable_q[quarter_q] ? ALWAYS : NEVER);
  wire [1:0] to_rank = (only_flag ? IF_0 : NEVER) | (later_mode && !is_probable_q[quarter_q] ? ALWAYS : NEVER);
  wire [1:0] to_chroma = ends_luma && !has_more ? ALWAYS : NEVER;
  wire [1:0] to_named = chroma_q ? IF_1 : NEVER;
  wire [15:0] decision;
  reg [2:1] later_rank_q;

  assign rank_q[2:1] = later_rank_q;
  assign done = (chroma_q ? IF_0 : NEVER) | (named_q ? ALWAYS : NEVER);
  assign plan = {4'd0, to_index, to_rank | to_named | {2{rank_q[0]}}, {2{rank_q[1]}}, decision};

  rn_hevc_fork #(
      .WIDTH(6)
  ) u_step (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({to_flag, to_index, to_rank, to_chroma, to_named, done}),
      .value  ({flag_q, index_q, rank_q[0], chroma_q, named_q, gives_unit})
  );
  rn_hevc_estimator #(
      .FIRST(PREV_INTRA_LUMA_PRED_FLAG),
      .COUNT(2),
      .BITS (1),
      .PORTS(1)
  ) u_contexts (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_flag | to_chroma),
      .index   (ends_luma),
      .decision(decision),
      .usage   (usage)
  );

  // The modes. A unit without any counts as DC.

  reg [23:0] modes_q;
  reg [5:0] mode_q, chroma_mode_q;
  reg [3:0] high_bins_q;
  reg [17:0] thresholds_q;
  reg was_flag_q;
  reg [1:0] was_flags_done_q;
  wire [17:0] probable;
  wire writes_quarter = writes_q && is_quartered;

  rn_hevc_probable_modes u_probable (
      .clk       (clk),
      .advance   (advance),
      .has_left  (has_left),
      .write     (is_modeless || writes_q),
      .write_x   ({x, 1'b0} | (writes_quarter && written_quarter_q[0] ? 4'd1 << size : 4'd0)),
      .write_y   ({y, 1'b0} | (writes_quarter && written_quarter_q[1] ? 4'd1 << size : 4'd0)),
      .write_size({1'b0, size} + {2'd0, !writes_quarter}),
      .write_mode(writes_q ? mode_q : DC),
      .look      (places || looks_q),
      .x         (looks_q ? {x, 1'b0} | {3'd0, quarter_q[0]} << size : {place[2:0], 1'b0}),
      .y         (looks_q ? {y, 1'b0} | {3'd0, quarter_q[1]} << size : {place[5:3], 1'b0}),
      .modes     (probable)
  );

  // A rank skips each probable mode that it reaches once the lesser ones have been skipped.
  function [5:0] threshold(input [5:0] own, input [5:0] one, input [5:0] other);
    threshold = own - {4'd0, one < own && other < own, (one < own) != (other < own)};
  endfunction

  wire [5:0] rank = {1'b0, high_bins_q, bins_q[0]};
  wire [2:0] skips = {
    rank >= thresholds_q[12+:6], rank >= thresholds_q[6+:6], rank >= thresholds_q[0+:6]
  };
  wire [5:0] mode = was_rank_q ? rank + {4'd0, skips[0] && skips[1] || skips[2] && (skips[0] || skips[1]), ^skips} :
      ones_q[1] ? probable[12+:6] : ones_q[0] ? probable[6+:6] : probable[0+:6];
  wire [5:0] named = bins_q[1] ? (bins_q[0] ? DC : HORIZONTAL) : (bins_q[0] ? VERTICAL : PLANAR);
  wire [5:0] chroma_mode = !was_named_q ? modes_q[5:0] : named == modes_q[5:0] ? DIAGONAL : named;
  wire unused_ones = ones_q[2];
  wire [1:0] scan, scan_of_chroma;

  rn_hevc_scan_choice u_luma_scan (
      .mode(mode_q),
      .scan(scan)
  );
  rn_hevc_scan_choice u_chroma_scan (
      .mode(chroma_mode_q),
      .scan(scan_of_chroma)
  );

  assign record = gives_unit ? {2'd0, modes_q[18+:6], 2'd0, modes_q[12+:6], 2'd0, modes_q[6+:6], 2'd0, modes_q[0+:6], 10'd0, chroma_mode} : 48'd0;

  integer n;

  always @(posedge clk) begin
    if (advance) begin
      later_rank_q <= rank_q[1:0];
      pause_q <= {pause_q[1:0], ends_luma && has_more};
      flags_done_q <= flag_q ? flags_done_q + 2'd1 : 2'd0;
      {was_flag_q, was_flags_done_q} <= {flag_q, flags_done_q};
      if (was_flag_q) is_probable_q[was_flags_done_q] <= outcome_q;
      if (ends_luma)
        {written_quarter_q, quarter_q} <= {quarter_q, has_more ? quarter_q + 2'd1 : 2'd0};
      {was_index_q, was_rank_q, was_named_q} <= {index_q, rank_q[2], named_q};
      {writes_q, looks_q} <= {was_index_q || was_rank_q, pause_q[1]};

      high_bins_q <= {high_bins_q[1:0], bins_q};
      thresholds_q <= {
        threshold(probable[12+:6], probable[6+:6], probable[0+:6]),
        threshold(probable[6+:6], probable[12+:6], probable[0+:6]),
        threshold(probable[0+:6], probable[12+:6], probable[6+:6])
      };
      mode_q <= mode;
      if (places) modes_q[23:6] <= 18'd0;
      for (n = 0; n < 4; n = n + 1) begin
        if ((was_index_q || was_rank_q) && written_quarter_q == n[1:0]) modes_q[6*n+:6] <= mode;
        if (writes_q && (!is_quartered || written_quarter_q == n[1:0])) luma_scans[2*n+:2] <= scan;
      end
      if (gives_unit) chroma_mode_q <= chroma_mode;
      chroma_scan <= scan_of_chroma;
    end
    if (rst) {later_rank_q, pause_q, flags_done_q, quarter_q, looks_q} <= 10'd0;
  end
endmodule
