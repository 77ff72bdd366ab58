// Where a picture's columns of tiles start, or its rows, and the one that holds a given place.
module rn_hevc_tile_axis (
    input  wire        clk,
    input  wire        rst,
    input  wire        clear,
    input  wire        add,
    input  wire [11:0] start,     // with add
    input  wire [10:0] size,      // the picture's side
    output wire        is_legal,  // the starts rise, lie inside the picture, and are at most 31
    input  wire        seek,
    input  wire [10:0] place,     // from the cycle after seek, while busy
    output reg         busy,
    output reg  [10:0] low,       // the first place in the tile
    output reg  [10:0] high       // the first after it
);
  reg [10:0] starts_q[0:31];
  reg [4:0] count_q, index_q;
  reg [11:0] newest_q;
  reg rises_q;

  wire [10:0] candidate = starts_q[index_q];
  assign is_legal = rises_q && newest_q < {1'b0, size};

  always @(posedge clk) begin
    if (add) begin
      starts_q[count_q]   <= start[10:0];
      {count_q, newest_q} <= {count_q + 5'd1, start};
      if (start <= newest_q || &count_q) rises_q <= 1'b0;
    end
    if (clear) {count_q, newest_q, rises_q} <= 18'd1;

    if (seek) {busy, index_q, low} <= {1'b1, 16'd0};
    else if (busy) begin
      if (index_q == count_q) {busy, high} <= {1'b0, size};
      else if (candidate > place) {busy, high} <= {1'b0, candidate};
      else {index_q, low} <= {index_q + 5'd1, candidate};
    end
    if (rst) busy <= 1'b0;
  end
endmodule
