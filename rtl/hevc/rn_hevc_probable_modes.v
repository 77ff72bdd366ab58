// The three most probable intra modes of a block, from those to its left and above it (8.4.2).
// Positions are in 4x4 blocks inside the coding tree block. Nothing above that counts.
module rn_hevc_probable_modes (
    input  wire        clk,
    input  wire        advance,
    input  wire        has_left,
    input  wire        write,
    input  wire [ 3:0] write_x,
    input  wire [ 3:0] write_y,
    input  wire [ 2:0] write_size,  // 0 is 4x4
    input  wire [ 5:0] write_mode,  // DC for a block without one
    input  wire        look,        // it misses a write in the same step
    input  wire [ 3:0] x,
    input  wire [ 3:0] y,
    output reg  [17:0] modes        // two steps later, the first lowest
);
  localparam [5:0] PLANAR = 6'd0, DC = 6'd1, VERTICAL = 6'd26;

  reg [16*6-1:0] lefts_q, aboves_q;
  reg [5:0] left_q, above_q;

  // The directions beside the left one, among the 32 from 2 to 33.
  wire [4:0] lesser = left_q[4:0] - 5'd3, greater = left_q[4:0] - 5'd1;
  wire has_planar = left_q == PLANAR || above_q == PLANAR, has_dc = left_q == DC || above_q == DC;

  function [5:0] pick(input [16*6-1:0] line, input [3:0] place);
    integer n;
    begin
      pick = 6'd0;
      for (n = 0; n < 16; n = n + 1) if (place == n[3:0]) pick = line[6*n+:6];
    end
  endfunction

  integer i;

  always @(posedge clk) begin
    if (advance) begin
      for (i = 0; i < 16; i = i + 1) begin
        if (write && (i[3:0] ^ write_x) >> write_size == 4'd0) aboves_q[6*i+:6] <= write_mode;
        if (write && (i[3:0] ^ write_y) >> write_size == 4'd0) lefts_q[6*i+:6] <= write_mode;
      end
      if (look) begin
        left_q  <= has_left || x != 4'd0 ? pick(lefts_q, y) : DC;
        above_q <= y != 4'd0 ? pick(aboves_q, x) : DC;
      end
      if (left_q != above_q)
        modes <= {!has_planar ? PLANAR : !has_dc ? DC : VERTICAL, above_q, left_q};
      else if (left_q <= DC) modes <= {VERTICAL, DC, PLANAR};
      else modes <= {{1'b0, greater} + 6'd2, {1'b0, lesser} + 6'd2, left_q};
    end
  end
endmodule
