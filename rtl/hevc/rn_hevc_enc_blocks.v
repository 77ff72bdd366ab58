// Follows the sub-blocks of a transform unit's blocks. Each sub-block that the records leave out
// takes a step of its own, for its coded_sub_block_flag of 0.
module rn_hevc_enc_blocks (
    input wire clk,
    input wire [14:4] user,  // of a levels record
    input wire clear,
    input wire opens,  // a tu record is taken
    input wire [2:0] cbf,  // these with it
    input wire [1:0] unit_size,  // 0 is 4x4
    input wire [1:0] luma_scan,  // if the block is small enough
    input wire [1:0] chroma_scan,
    input wire may_skip,
    input wire takes,  // a step of a levels record
    output reg is_due,
    output wire is_final,  // the step is the record's own
    output wire is_legal,
    output reg is_first,  // it holds the block's last coefficient
    output wire holds_dc,
    output wire is_chroma,
    output reg [1:0] size,
    output reg [1:0] scan,
    output wire has_skip_flag,
    output wire [1:0] neighbours  // the sub-blocks {below, to the right} are coded
);
  wire [2:0] column = user[10:8], row = user[14:12];
  wire unused_user = &{user[11], user[7]};

  reg [2:0] blocks_q, column_q, row_q;  // the last two: the sub-block that is next in the scan
  reg [1:0] chroma_size_q, chroma_scan_q;
  reg [7:0] row_is_coded_q, column_is_coded_q;  // their newest sub-block
  reg next_holds_dc_q;

  wire [2:0] here_column = is_first ? column : column_q, here_row = is_first ? row : row_q;
  wire [2:0] next_column, next_row;
  wire [2:0] later_blocks = blocks_q & (blocks_q - 3'd1);
  wire [3:0] distance = {1'b0, column} + {1'b0, row}, most_distance = {1'b0, column_q} + {1'b0, row_q};
  wire is_to_come = scan[0] ? {row, column} <= {row_q, column_q} : {distance, column} <= {most_distance, column_q};

  assign is_final = is_first || next_holds_dc_q || {column, row} == {column_q, row_q};
  assign holds_dc = is_first ? {column, row} == 6'd0 : next_holds_dc_q;
  assign is_chroma = !blocks_q[0];
  assign has_skip_flag = may_skip && size == 2'd0;
  assign neighbours = is_first ? 2'b00 : {column_is_coded_q[column_q], row_is_coded_q[row_q]};
  assign is_legal = user[5:4] == (blocks_q[0] ? 2'd0 : blocks_q[1] ? 2'd1 : 2'd2) && (has_skip_flag || !user[6]) &&
      ((column | row) & 3'b111 << size) == 3'd0 && (is_first || is_to_come);

  rn_hevc_next_sub_block u_next (
      .size         (size),
      .is_horizontal(scan[0]),
      .column       (here_column),
      .row          (here_row),
      .next_column  (next_column),
      .next_row     (next_row)
  );

  integer n;

  always @(posedge clk) begin
    if (takes) begin
      {column_q, row_q, is_first} <= {next_column, next_row, holds_dc};
      next_holds_dc_q <= {next_column, next_row} == 6'd0;
      for (n = 0; n < 8; n = n + 1) begin
        if (is_first || here_row == n[2:0]) row_is_coded_q[n] <= is_final && here_row == n[2:0];
        if (is_first || here_column == n[2:0])
          column_is_coded_q[n] <= is_final && here_column == n[2:0];
      end
      if (holds_dc)
        {blocks_q, is_due, size, scan} <= {
          later_blocks, later_blocks != 3'd0, chroma_size_q, chroma_scan_q
        };
    end
    if (opens) begin
      {blocks_q, is_due, is_first} <= {cbf, cbf != 3'd0, 1'b1};
      {chroma_size_q, chroma_scan_q} <= unit_size[1] ? {unit_size - 2'd1, 2'd0} : {2'd0, chroma_scan};
      if (cbf[0]) {size, scan} <= {unit_size, unit_size[1] ? 2'd0 : luma_scan};
      else {size, scan} <= unit_size[1] ? {unit_size - 2'd1, 2'd0} : {2'd0, chroma_scan};
    end
    if (clear) is_due <= 1'b0;
  end
endmodule
