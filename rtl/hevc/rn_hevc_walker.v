// Goes through a picture's coding tree blocks in the order of its tiles (6.5.1), and says which
// neighbours each has and where its contexts come from (9.3.1).
//
// It works one block ahead, so that `enter` takes one cycle. Within a row it is ready again two
// cycles later.
module rn_hevc_walker (
    input  wire        clk,
    input  wire        rst,
    input  wire [10:0] columns,
    input  wire [10:0] rows,
    input  wire [ 2:0] edge_x,
    input  wire [ 2:0] edge_y,
    input  wire [ 1:0] ctb_size,
    input  wire        wavefronts,
    input  wire        headers_are_legal,
    input  wire        takes_header,
    input  wire [ 1:0] header_kind,
    input  wire [34:0] header,
    output reg         accepted,           // for one cycle, some time after a slice record
    output reg         refused,
    input  wire        ends_well,          // the segment is over, and another may continue it
    output wire        ready,
    input  wire        leaves,             // only while ready
    output wire        enter,              // that, or a slice's start
    // The next block, while ready.
    output wire [10:0] next_column,
    output reg         next_follows,       // it exists, and goes on in the same stream
    output reg         next_has_left,
    output reg         next_has_above,
    // The block entered last.
    output reg         is_outside,         // the picture is over
    output reg  [10:0] column,
    output reg  [10:0] row,
    output reg  [10:0] x,                  // in 8x8 blocks
    output reg  [10:0] y,
    output reg  [ 2:0] last_x,             // its last 8x8 block inside the picture
    output reg  [ 2:0] last_y,
    output reg         has_left,
    output reg         has_above,
    output reg         initializes,        // its contexts are the initial ones
    output reg         restores,           // or those that the row above has saved
    output reg         saves               // its own are saved at its end
);
  localparam [1:0] PICTURE = 2'd0, TILE_COLUMN = 2'd1, TILE_ROW = 2'd2, SLICE = 2'd3;

  reg [10:0] column_q, row_q;
  reg [10:0] behind_q;  // blocks of this slice and tile before it, up to 1,024
  reg is_first_q, is_outside_q;
  assign next_column = column_q;

  // Tiles.

  wire [10:0] left, right, top, bottom;
  wire [1:0] seeking, tiles_are_legal;
  wire clears_tiles = takes_header && header_kind == PICTURE;
  wire seek;

  rn_hevc_tile_axis u_columns (
      .clk     (clk),
      .rst     (rst),
      .clear   (clears_tiles),
      .add     (takes_header && header_kind == TILE_COLUMN),
      .start   (header[11:0]),
      .size    (columns),
      .is_legal(tiles_are_legal[0]),
      .seek    (seek),
      .place   (column_q),
      .busy    (seeking[0]),
      .low     (left),
      .high    (right)
  );
  rn_hevc_tile_axis u_rows (
      .clk     (clk),
      .rst     (rst),
      .clear   (clears_tiles),
      .add     (takes_header && header_kind == TILE_ROW),
      .start   (header[11:0]),
      .size    (rows),
      .is_legal(tiles_are_legal[1]),
      .seek    (seek),
      .place   (row_q),
      .busy    (seeking[1]),
      .low     (top),
      .high    (bottom)
  );

  // A segment's start.

  reg [11:0] asked_column_q, asked_row_q;
  reg [2:0] checking_q;  // moves up while the headers settle
  reg is_dependent_q, is_open_q, may_start_q, may_continue_q, entering_q;
  wire unused_header_bits = &{header[33:28], header[15:12]};
  wire takes_slice = takes_header && header_kind == SLICE;
  wire starts = checking_q[2] && !is_dependent_q && may_start_q;
  wire continues = checking_q[2] && is_dependent_q && may_continue_q;

  assign enter = leaves || entering_q && ready;

  always @(posedge clk) begin
    if (takes_slice)
      {is_dependent_q, asked_row_q, asked_column_q} <= {header[34], header[27:16], header[11:0]};
    checking_q <= {checking_q[1:0], takes_slice};
    may_start_q <= headers_are_legal && &tiles_are_legal && asked_column_q < {1'b0, columns} && asked_row_q < {1'b0, rows};
    may_continue_q <= is_open_q && !is_outside && {asked_column_q, asked_row_q} == {1'b0, column, 1'b0, row};
    entering_q <= starts || entering_q && !ready;
    accepted <= continues || entering_q && ready;
    refused <= checking_q[2] && !starts && !continues;
    if (ends_well) is_open_q <= 1'b1;
    if (checking_q[2] || takes_header && !takes_slice) is_open_q <= 1'b0;
    if (rst) {checking_q, entering_q, accepted, refused, is_open_q} <= 7'd0;
  end

  // The next block. What follows from its place is a cycle late, and two after a seek.

  reg [10:0] width_q;
  reg starts_row_q, starts_tile_q, ends_row_q, ends_tile_q, is_second_q, sees_second_q;
  reg in_last_column_q, in_last_row_q, tile_is_right_q, tile_is_bottom_q;
  reg has_width_q, ready_q;
  wire [10:0] next_right = column_q + 11'd1, next_down = row_q + 11'd1;
  wire starts_row = column_q == left;
  wire starts_tile = starts_row && row_q == top;
  wire [2:0] whole = ~(3'b111 << ctb_size);
  wire takes_wavefront = wavefronts && starts_row_q && !starts_tile_q;

  assign seek  = starts || enter && ends_tile_q;
  assign ready = ready_q;

  always @(posedge clk) begin
    width_q <= right - left;
    {starts_row_q, starts_tile_q} <= {starts_row, starts_tile};
    {ends_row_q, ends_tile_q} <= {next_right == right, next_right == right && next_down == bottom};
    {in_last_column_q, in_last_row_q} <= {next_right == columns, next_down == rows};
    {tile_is_right_q, tile_is_bottom_q} <= {right == columns, bottom == rows};
    is_second_q <= column_q == left + 11'd1;
    sees_second_q <= width_q != 11'd1 && behind_q + 11'd1 >= width_q;
    next_follows <= !is_outside_q && !starts_tile && !(wavefronts && starts_row);
    next_has_left <= !starts_row && behind_q != 11'd0;
    next_has_above <= behind_q >= width_q;
    has_width_q <= !seek && seeking == 2'b00;
    ready_q <= has_width_q && !enter && !starts;

    if (enter) begin
      {is_outside, column, row} <= {is_outside_q, column_q, row_q};
      {x, y} <= {column_q << ctb_size, row_q << ctb_size};
      {last_x, last_y} <= {in_last_column_q ? edge_x : whole, in_last_row_q ? edge_y : whole};
      {has_left, has_above} <= {next_has_left, next_has_above};
      initializes <= is_first_q || starts_tile_q || takes_wavefront && !sees_second_q;
      restores <= takes_wavefront && sees_second_q;
      saves <= wavefronts && is_second_q;

      is_first_q <= 1'b0;
      behind_q <= ends_tile_q ? 11'd0 : behind_q + {10'd0, !behind_q[10]};
      if (!ends_row_q) column_q <= next_right;
      else if (!ends_tile_q) {column_q, row_q} <= {left, next_down};
      else if (!tile_is_right_q) {column_q, row_q} <= {right, top};
      else {column_q, row_q, is_outside_q} <= {11'd0, bottom, is_outside_q || tile_is_bottom_q};
    end
    if (starts) begin
      {column_q, row_q} <= {asked_column_q[10:0], asked_row_q[10:0]};
      {behind_q, is_first_q, is_outside_q} <= {11'd0, 2'b10};
    end
  end
endmodule
