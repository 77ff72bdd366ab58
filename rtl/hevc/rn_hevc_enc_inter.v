// Binarizes a prediction unit (7.3.8.6, 7.3.8.9), and after the last one rqt_root_cbf.
module rn_hevc_enc_inter (
    input wire clk,
    input wire advance,
    input wire [95:0] record,
    input wire clear,
    input wire opens,  // the cu record of an inter unit is taken
    input wire [2:0] part_mode,  // with that
    input wire takes,  // a pu record
    input wire is_b,
    input wire mvd_l1_zero,
    input wire [7:0] last_references,
    input wire [2:0] last_merge_index,
    input wire [1:0] depth,  // the coding unit's
    input wire is_smallest,  // 8x8
    input wire skip,
    output reg is_due,
    output wire is_legal,
    output wire [6:0] groups,
    input wire [6:0] group,
    output reg [19*11-1:0] slots,
    output wire [5:0] count,
    output wire [19:0] run,
    output wire has_difference,  // in place of the run
    output wire [15:0] difference
);
  localparam [7:0] INTER_PRED_IDC = 8'd16, RQT_ROOT_CBF = 8'd21, REF_IDX = 8'd22, MERGE_FLAG = 8'd24, MERGE_IDX = 8'd25;
  localparam [7:0] MVP_FLAG = 8'd26, ABS_MVD_GREATER0_FLAG = 8'd27, ABS_MVD_GREATER1_FLAG = 8'd28;

  // {present, terminate, bin, context}, or zeros.
  function [10:0] slot(input is_present, input [7:0] context_number, input bin);
    slot = is_present ? {2'b10, bin, context_number} : 11'd0;
  endfunction

  wire merge = record[2], residual = record[3];
  wire [2:0] merge_index = record[6:4];
  wire [1:0] lists = merge ? 2'b00 : record[9:8];
  wire unused_record = &{record[31:24], record[15:14], record[11:10], record[7]};
  wire [3:0] above_0, above_1;
  reg [1:0] index_q, last_q;

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_axis
      wire [15:0] value = record[32+16*i+:16];
      assign {above_0[i], above_1[i]} = {value != 16'd0, value[15:1] != 15'd0 && value != 16'hffff};
    end
  endgenerate

  wire is_last = index_q == last_q, is_partitioned = last_q != 2'd0;
  wire is_tiny = is_smallest && is_partitioned;
  wire has_root = is_last && !skip && (is_partitioned || !merge);
  wire is_zeroed = mvd_l1_zero && lists[0];
  wire motion_fits = !skip && (lists == 2'b01 || is_b && (lists == 2'b10 || lists == 2'b11 && !is_tiny)) &&
      (!lists[0] || record[19:16] <= last_references[3:0]) &&
      (!lists[1] || record[23:20] <= last_references[7:4] && (!is_zeroed || above_0[3:2] == 2'b00));

  assign is_legal = record[1:0] == index_q && (merge ? merge_index <= last_merge_index : motion_fits) &&
      (has_root || residual == (is_last && !skip));

  // Group 0 goes up to the first list's reference. For each list there follow its flags with the
  // horizontal difference, the vertical one, and all up to the next list's reference.
  wire codes_second = lists[1] && !is_zeroed;
  assign groups = {
    lists[1],
    codes_second && above_0[3],
    codes_second,
    !merge || has_root,
    lists[0] && above_0[1],
    lists[0],
    1'b1
  };

  always @(posedge clk) begin
    if (opens) {is_due, index_q, last_q} <= {1'b1, 2'd0, part_mode == 3'd3, part_mode != 3'd0};
    if (takes) {is_due, index_q} <= {!is_last, index_q + 2'd1};
    if (clear) is_due <= 1'b0;
  end

  wire [63:0] mvd;
  wire [ 7:0] references;
  wire [3:0] nonzero, large_ones;
  wire [2:0] candidate;
  wire [1:0] used, predictors, level;
  wire is_merged, is_skipped, is_small, codes_root, root;

  rn_delay #(
      .WIDTH(94),
      .STEPS(3)
  ) u_delay (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .in({
        record[95:32],
        record[23:16],
        above_0,
        above_1,
        merge_index,
        lists,
        record[13:12],
        depth,
        merge,
        skip,
        is_tiny,
        has_root,
        residual
      }),
      .out({
        mvd,
        references,
        nonzero,
        large_ones,
        candidate,
        used,
        predictors,
        level,
        is_merged,
        is_skipped,
        is_small,
        codes_root,
        root
      })
  );

  wire gives_index = group[0] && is_merged && last_merge_index != 3'd0;
  wire gives_lists = group[0] && !is_merged && is_b;
  wire gives_reference = group[0] && used[0] || group[3] && used[1];
  wire [3:0] reference = group[3] ? references[7:4] : references[3:0];
  wire [3:0] last_reference = group[3] ? last_references[7:4] : last_references[3:0];
  wire gives_flags = group[1] || group[4];
  wire [1:0] flags_0 = group[4] ? nonzero[3:2] : nonzero[1:0], flags_1 = group[4] ? large_ones[3:2] : large_ones[1:0];

  always @* begin
    slots = {(19 * 11) {1'b0}};
    slots[11*0+:11] = slot(group[0] && !is_skipped, MERGE_FLAG, is_merged);
    slots[11*1+:11] = slot(gives_index, MERGE_IDX, candidate != 3'd0);
    slots[11*2+:11] = slot(gives_lists && !is_small, INTER_PRED_IDC | {6'd0, level}, &used);
    slots[11*3+:11] = slot(gives_lists && !(&used), INTER_PRED_IDC + 8'd4, used[1]);
    slots[11*4+:11] = slot(group[3] && used[0] || group[6], MVP_FLAG, predictors[group[6]]);
    slots[11*5+:11] = slot(gives_reference && last_reference != 4'd0, REF_IDX, reference != 4'd0);
    slots[11*6+:11] = slot(
      gives_reference && last_reference > 4'd1 && reference != 4'd0,
      REF_IDX + 8'd1,
      reference > 4'd1
    );
    slots[11*7+:11] = slot(gives_flags, ABS_MVD_GREATER0_FLAG, flags_0[0]);
    slots[11*8+:11] = slot(gives_flags, ABS_MVD_GREATER0_FLAG, flags_0[1]);
    slots[11*9+:11] = slot(gives_flags && flags_0[0], ABS_MVD_GREATER1_FLAG, flags_1[0]);
    slots[11*10+:11] = slot(gives_flags && flags_0[1], ABS_MVD_GREATER1_FLAG, flags_1[1]);
    slots[11*11+:11] = slot(codes_root && (group[3] && !used[1] || group[6]), RQT_ROOT_CBF, root);
  end

  // The bypass bins of an index: ones, and a zero unless it is the greatest.
  wire is_greatest = is_merged ? candidate == last_merge_index : reference == last_reference;
  wire [3:0] rest = gives_index && candidate != 3'd0 ? {1'b0, candidate} - {3'd0, is_greatest} :
      gives_reference && reference > 4'd1 ? reference - (is_greatest ? 4'd2 : 4'd1) : 4'd0;

  assign count = {2'd0, rest};
  assign run = group[0] || group[3] ? {19'h7ffff, is_greatest} : 20'd0;
  assign has_difference = gives_flags && flags_0[0] || group[2] || group[5];
  assign difference = (group[1] ? mvd[0+:16] : 16'd0) | (group[2] ? mvd[16+:16] : 16'd0) | (group[4] ? mvd[32+:16] : 16'd0) | (group[5] ? mvd[48+:16] : 16'd0);
endmodule
