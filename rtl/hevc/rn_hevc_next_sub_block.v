// The sub-block that is coded after a given one, which is the one before it in the scan.
module rn_hevc_next_sub_block (
    input  wire [1:0] size,           // of the block; 0 is 4x4
    input  wire       is_horizontal,  // only an 8x8 block's scan can be
    input  wire [2:0] column,
    input  wire [2:0] row,
    output wire [2:0] next_column,
    output wire [2:0] next_row
);
  wire [2:0] last = ~(3'b111 << size);

  // Down along a diagonal, and from its end to the top of the one before.
  wire [5:0] diagonal = column == 3'd0 ? {row - 3'd1, 3'd0} :
      row == last ? {last, column - 3'd1} : {column - 3'd1, row + 3'd1};
  assign {next_column, next_row} = is_horizontal ? {2'd0, !column[0], 2'd0, column[0] && row[0]} : diagonal;
endmodule
