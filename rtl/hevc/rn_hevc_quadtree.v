// The place of the next coding unit, and the sizes and skip flags to its left and above it.
//
// In coding order the newest unit in a column is the one just above, and the newest in a row the
// one just to the left. The line buffer has a word for each column of coding tree blocks.
module rn_hevc_quadtree #(
    parameter integer MAX_WIDTH = 4096
) (
    input wire clk,
    input wire [1:0] ctb_size,
    input wire [1:0] min_cb_size,
    input wire [3:0] starts_qp_group,
    input wire enter,  // as rn_hevc_walker has them
    input wire [10:0] next_column,
    input wire [10:0] column,
    input wire [2:0] last_x,
    input wire [2:0] last_y,
    input wire has_left,
    input wire has_above,
    input wire place,  // a unit lies here
    input wire [1:0] size,
    input wire skip,
    input wire unskip,  // the newest one was not skipped after all
    output reg [2:0] x,  // in 8x8 blocks, inside the coding tree block
    output reg [2:0] y,
    output reg is_full,  // the coding tree block has no further unit
    output reg is_settled,  // the outputs below are valid
    output reg [1:0] top_size,  // of the largest unit that may lie here
    output reg may_split,  // that is above the least
    output reg opens_qp_group,
    output reg [7:2] smaller,  // for nodes of each size: how many of the two neighbours are
    output reg [1:0] top_smaller,  // those two bits for top_size
    output reg [1:0] skipped  // how many of the two are
);
  localparam integer COLUMNS = (MAX_WIDTH + 15) / 16;
  localparam integer COLUMN_BITS = $clog2(COLUMNS);

  // {skip, size} of each 8x8 block along the lower and the right edge of what is coded.
  reg [23:0] above_q, left_q;
  reg [7:0] newest_columns_q, newest_rows_q;
  reg [1:0] node_size_q;
  reg stays_q;  // the next coding tree block is in the same column
  wire [23:0] line;

  rn_ram #(
      .WIDTH    (24),
      .DEPTH    (1 << COLUMN_BITS),
      .ADDR_BITS(COLUMN_BITS)
  ) u_line (
      .clk       (clk),
      .write     (enter),
      .write_addr(column[COLUMN_BITS-1:0]),
      .write_data(above_q),
      .read      (1'b1),
      .read_addr (next_column[COLUMN_BITS-1:0]),
      .read_data (line)
  );

  wire exists;
  wire [2:0] next_x, next_y;
  wire [1:0] next_size;

  rn_hevc_successor #(
      .BITS(3)
  ) u_successor (
      .x        (x),
      .y        (y),
      .sizes    (3'b111 << size),
      .last_x   (last_x),
      .last_y   (last_y),
      .exists   (exists),
      .next_x   (next_x),
      .next_y   (next_y),
      .next_size(next_size)
  );

  // A node that reaches out of the picture is split without a flag.
  reg [1:0] fitting;
  reg [7:0] unit_columns, unit_rows;
  integer i, j;

  always @* begin
    fitting = 2'd0;
    for (i = 1; i < 4; i = i + 1)
    if (i[1:0] <= node_size_q && (x | ~(3'b111 << i)) <= last_x && (y | ~(3'b111 << i)) <= last_y)
      fitting = i[1:0];
    for (i = 0; i < 8; i = i + 1) begin
      unit_columns[i] = (i[2:0] ^ x) >> size == 3'd0;
      unit_rows[i]    = (i[2:0] ^ y) >> size == 3'd0;
    end
  end

  localparam [2:0] ABSENT = 3'b011;
  wire [2:0] left = has_left || x != 3'd0 ? left_q[3*y+:3] : ABSENT;
  wire [2:0] above = has_above || y != 3'd0 ? above_q[3*x+:3] : ABSENT;

  function [1:0] below(input [1:0] node, input [1:0] first, input [1:0] second);
    below = {first < node && second < node, (first < node) != (second < node)};
  endfunction

  wire [7:0] counts = {
    below(2'd3, left[1:0], above[1:0]),
    below(2'd2, left[1:0], above[1:0]),
    below(2'd1, left[1:0], above[1:0]),
    2'd0
  };

  always @(posedge clk) begin
    for (j = 0; j < 8; j = j + 1) begin
      if (place && unit_columns[j]) above_q[3*j+:3] <= {skip, size};
      if (place && unit_rows[j]) left_q[3*j+:3] <= {skip, size};
      if (unskip && newest_columns_q[j]) above_q[3*j+2] <= 1'b0;
      if (unskip && newest_rows_q[j]) left_q[3*j+2] <= 1'b0;
    end
    if (place) begin
      {is_full, x, y, node_size_q} <= {!exists, next_x, next_y, next_size};
      {newest_columns_q, newest_rows_q} <= {unit_columns, unit_rows};
    end
    if (enter) {is_full, x, y, node_size_q} <= {7'd0, ctb_size};
    if (enter && !stays_q) above_q <= line;
    stays_q <= next_column == column;

    is_settled <= !place && !enter;
    {top_size, may_split} <= {fitting, fitting > min_cb_size};
    opens_qp_group <= starts_qp_group[node_size_q];
    {smaller, top_smaller} <= {counts[7:2], counts[2*fitting+:2]};
    skipped <= {left[2] && above[2], left[2] != above[2]};
  end
endmodule
