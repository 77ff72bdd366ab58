// Which of 64 contexts a sig_coeff_flag has (9.3.4.2.5).
//
// The numbers are the standard's, spread out so that nothing is added: a 4x4 block has 0 to 8, or
// 16 to 24 for chroma, and each of the eight groups of three starts at 32 + 4 * group.
module rn_hevc_sig_context (
    input  wire [1:0] size,        // 0 is 4x4
    input  wire       is_chroma,
    input  wire [1:0] scan,
    input  wire       holds_dc,    // the sub-block is the block's first
    input  wire [1:0] neighbours,  // the sub-blocks {below, to the right} are coded
    input  wire [3:0] place,
    output wire [5:0] number
);
  localparam [63:0] ONLY_SUB_BLOCK = 64'h8877886654325410;  // by spot, from 15 down

  wire [1:0] row, column;

  rn_hevc_scan u_scan (
      .scan (scan),
      .place(place),
      .spot ({row, column})
  );

  wire [2:0] distance = {1'b0, row} + {1'b0, column};
  wire [1:0] along = neighbours[0] ? row : column;
  wire [1:0] nearness = neighbours == 2'd0 ? {distance == 3'd0, distance == 3'd1 || distance == 3'd2} :
      neighbours == 2'd3 ? 2'd2 : {along == 2'd0, along == 2'd1};
  wire [2:0] group = is_chroma ? {2'd3, size[1]} : {size[1], !size[1] && scan != 2'd0, !holds_dc};

  assign number = size == 2'd0 || holds_dc && place == 4'd0 ?
      {1'b0, is_chroma, ONLY_SUB_BLOCK[{row, column, 2'd0}+:4]} : {1'b1, group, nearness};
endmodule
