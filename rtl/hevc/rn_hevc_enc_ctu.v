// Binarizes what lies between coding tree units: the end of one, of a substream or of the segment,
// and the SAO merge flags of the next (7.3.8.1 to 7.3.8.3).
module rn_hevc_enc_ctu (
    input wire clk,
    input wire advance,
    input wire [33:0] record,
    input wire takes,  // a ctu record
    input wire is_end,  // the beat has TLAST
    input wire is_first,  // of the segment
    input wire has_sao,
    input wire is_outside,  // these as rn_hevc_walker has them
    input wire [10:0] column,
    input wire [10:0] row,
    input wire has_left,
    input wire has_above,
    input wire initializes,
    input wire restores,
    input wire saves,
    output wire is_legal,
    output wire [2:0] groups,
    input wire [2:0] group,
    input wire is_flagged,  // with the group of an end
    output reg [19*11-1:0] slots,
    output wire close,
    output wire [5:0] tag  // as rn_hevc_enc_coder takes it
);
  localparam [7:0] SAO_MERGE_FLAG = 8'd14;
  localparam [1:0] SUBSTREAM = 2'd2, SEGMENT = 2'd3;

  // {present, terminate, bin, context}, or zeros.
  function [10:0] slot(input is_present, input [7:0] context_number, input bin);
    slot = is_present ? {2'b10, bin, context_number} : 11'd0;
  endfunction

  wire [1:0] merge = record[33:32];
  wire [1:0] has_flag = has_sao ? {has_above && !merge[0], has_left} : 2'b00;
  wire unused_record = &{record[31:28], record[15:12]};
  wire starts_stream = initializes || restores;
  reg saves_q;  // the unit before

  assign is_legal = !is_outside && record[11:0] == {1'b0, column} && record[27:16] == {1'b0, row} && (merge & ~has_flag) == 2'b00;

  // Group 0 ends the unit before, 1 the stream, and 2 has the flags. Mostly 2 can do the work of 0.
  wire ends_apart = is_end || !is_first && saves_q;
  assign groups = is_end ? 3'b001 : {1'b1, starts_stream, ends_apart || !is_first && starts_stream};

  always @(posedge clk) if (takes) saves_q <= saves;

  wire ends, opens, saved, sets, recalls;
  wire [1:0] flags, merges;

  rn_delay #(
      .WIDTH(9),
      .STEPS(3)
  ) u_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({is_end, is_first, !is_first && saves_q, initializes, restores, has_flag, merge}),
      .out    ({ends, opens, saved, sets, recalls, flags, merges})
  );

  wire has_terminate = group[0] || !opens && (group[1] || group[2] && !saved && !sets && !recalls);

  always @* begin
    slots = {(19 * 11) {1'b0}};
    slots[0+:11] = has_terminate ? {2'b11, group[1] || ends, 8'd0} : 11'd0;
    slots[11+:11] = slot(group[2] && flags[0], SAO_MERGE_FLAG, merges[0]);
    slots[22+:11] = slot(group[2] && flags[1], SAO_MERGE_FLAG, merges[1]);
  end

  assign close = group[0] && (ends || saved) || group[1];
  assign tag = group[0] ? {ends ? SEGMENT : 2'd0, is_flagged, saved && !is_flagged, 2'b00} :
      group[1] ? {opens ? 2'd0 : SUBSTREAM, 2'b00, sets, recalls} : 6'd0;
endmodule
