// The node of a quadtree that is coded after the one at (x, y): the next sibling of the smallest
// node around it that has one inside the picture.
module rn_hevc_successor #(
    parameter integer BITS = 3  // of a position, in the smallest blocks
) (
    input  wire [BITS-1:0] x,
    input  wire [BITS-1:0] y,
    input  wire [BITS-1:0] sizes,     // a bit for each size from the node's own to below the root's
    input  wire [BITS-1:0] last_x,
    input  wire [BITS-1:0] last_y,
    output reg             exists,
    output reg  [BITS-1:0] next_x,
    output reg  [BITS-1:0] next_y,
    output reg  [     1:0] next_size
);
  reg [BITS-1:0] step, upper;
  reg goes_right, goes_down;
  integer size;

  always @* begin
    {exists, next_x, next_y, next_size} = {(2 * BITS + 3) {1'b0}};
    for (size = BITS - 1; size >= 0; size = size - 1) begin
      step = {{(BITS - 1) {1'b0}}, 1'b1} << size;
      upper = {BITS{1'b1}} << size;
      goes_right = !x[size] && (x & upper | step) <= last_x;
      goes_down = !y[size] && (y & upper | step) <= last_y;
      if (sizes[size] && (goes_right || goes_down)) begin
        {exists, next_size} = {1'b1, size[1:0]};
        {next_x, next_y} = goes_right ? {x & upper | step, y & upper} : {x & upper & ~step, y & upper | step};
      end
    end
  end
endmodule
