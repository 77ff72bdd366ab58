// Holds the newest picture and slice records, and says whether they are legal. See docs/hevc.md.
//
// Coding blocks have sizes 0 (8x8) to 3 (64x64) here, and transform blocks 0 (4x4) to 4 (64x64).
// Every output is valid two cycles after its record was taken.
module rn_hevc_headers #(
    parameter integer MAX_WIDTH = 4096
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        takes_picture,
    input  wire        takes_slice,      // a dependent segment inherits, and is not taken
    input  wire [95:0] record,
    output reg         is_legal,
    output reg  [10:0] columns,          // of coding tree blocks
    output reg  [10:0] rows,
    output reg  [ 2:0] edge_x,           // the last 8x8 block in the last column of them
    output reg  [ 2:0] edge_y,
    output reg  [ 1:0] ctb_size,
    output reg  [ 1:0] min_cb_size,
    output reg  [ 1:0] min_tb_size,
    output reg  [ 1:0] max_tb_size,
    output wire [ 2:0] inter_depth,
    output wire [ 2:0] intra_depth,
    output wire [ 3:0] extra_bits,       // the bit depth above 8: {chroma, luma}
    output reg  [ 3:0] may_pcm,          // by size
    output wire [ 7:0] pcm_bits,         // {chroma, luma}
    output reg  [ 3:0] starts_qp_group,  // by size
    output wire        amp,
    output wire        sign_hiding,
    output wire        transform_skip,
    output wire        lossless,
    output wire        wavefronts,
    output reg         is_inter,         // a P or B slice
    output reg         is_b,
    output wire        mvd_l1_zero,
    output wire [ 1:0] sao,              // {chroma, luma}
    output reg  [ 1:0] init_type,
    output reg  [ 5:0] qp,               // clipped to 0 to 51
    output reg  [ 7:0] last_references,  // the greatest ref_idx: {list 1, list 0}
    output reg  [ 2:0] last_merge_index
);
  localparam [1:0] B = 2'd0, P = 2'd1, I = 2'd2;
  localparam [15:0] MAX_HEIGHT = 16'd16384;

  generate
    if (MAX_WIDTH < 64 || MAX_WIDTH > 16384) begin : g_bad_max_width
      rn_error_MAX_WIDTH_must_be_64_to_16384 u_error ();
    end
  endgenerate

  reg [95:0] picture_q;
  reg [63:32] slice_q;
  reg has_picture_q;

  always @(posedge clk) begin
    if (takes_picture) {has_picture_q, picture_q} <= {1'b1, record};
    if (takes_slice) slice_q <= record[63:32];
    if (rst) has_picture_q <= 1'b0;
  end

  // The records' fields.

  wire [15:0] width = picture_q[15:0], height = picture_q[31:16];
  wire [ 2:0] log2_ctb = picture_q[34:32], log2_min_cb = picture_q[38:36];
  wire [ 2:0] log2_min_tb = picture_q[42:40], log2_max_tb = picture_q[46:44];
  wire [ 3:0] luma_bits = picture_q[59:56], chroma_bits = picture_q[63:60];
  wire [ 2:0] log2_min_pcm = picture_q[66:64], log2_max_pcm = picture_q[70:68];
  wire [ 1:0] qp_delta_depth = picture_q[81:80];
  wire pcm, qp_delta;
  assign {inter_depth, intra_depth} = {picture_q[50:48], picture_q[54:52]};
  assign pcm_bits = picture_q[79:72];
  assign {wavefronts, qp_delta, lossless, transform_skip, sign_hiding, pcm, amp} = picture_q[90:84];
  assign extra_bits = {chroma_bits[1:0], luma_bits[1:0]};

  wire [1:0] slice_type = slice_q[33:32];
  wire cabac_init = slice_q[38];
  wire [7:0] slice_qp = slice_q[47:40];
  wire [3:0] references_0 = slice_q[51:48], references_1 = slice_q[55:52];
  wire [2:0] merge_candidates = slice_q[58:56];
  assign {sao, mvd_l1_zero} = slice_q[37:35];

  wire unused_bits = &{
    picture_q[95:91], picture_q[83:82], picture_q[71], picture_q[67], picture_q[55], picture_q[51],
    picture_q[47], picture_q[43], picture_q[39], picture_q[35], slice_q[63:59], slice_q[39], slice_q[34]
  };

  // What follows from them.

  function fits(input [15:0] side, input [15:0] most, input [2:0] log2_block);
    fits = side != 16'd0 && side <= most && (side[5:0] & ~(6'h3f << log2_block)) == 6'd0;
  endfunction

  function is_depth(input [3:0] bits, input [3:0] raw_bits, input has_pcm);
    is_depth = bits >= 4'd8 && bits <= 4'd10 && (!has_pcm || raw_bits != 4'd0 && raw_bits <= bits);
  endfunction

  // {the coding tree blocks along a side, the last 8x8 block in the last of them}.
  function [13:0] cut(input [10:0] blocks, input [1:0] size);
    reg [10:0] last;
    begin
      last = blocks - 11'd1;
      cut  = {(last >> size) + 11'd1, last[2:0] & ~(3'b111 << size)};
    end
  endfunction

  wire [1:0] ctb_size_d = log2_ctb[1:0] - 2'd3;
  integer size;

  always @(posedge clk) begin
    is_legal <= has_picture_q && fits(
        width, MAX_WIDTH[15:0], log2_min_cb
    ) && fits(
        height, MAX_HEIGHT, log2_min_cb
    ) && log2_ctb >= 3'd4 && log2_ctb <= 3'd6 && log2_min_cb <= log2_ctb && log2_min_tb >= 3'd2 &&
        log2_min_tb < log2_min_cb && log2_max_tb >= log2_min_tb && log2_max_tb <= log2_ctb &&
        log2_max_tb <= 3'd5 && is_depth(
        luma_bits, pcm_bits[3:0], pcm
    ) && is_depth(
        chroma_bits, pcm_bits[7:4], pcm
    ) && (!pcm || log2_max_pcm <= 3'd5) &&
        (slice_type == I || merge_candidates != 3'd0 && merge_candidates <= 3'd5 &&
         references_0 != 4'd0 && (slice_type == P || slice_type == B && references_1 != 4'd0));
    {columns, edge_x} <= cut(width[13:3], ctb_size_d);
    {rows, edge_y} <= cut(height[13:3], ctb_size_d);
    {ctb_size, min_cb_size} <= {ctb_size_d, log2_min_cb[1:0] - 2'd3};
    {min_tb_size, max_tb_size} <= {log2_min_tb[1:0] - 2'd2, log2_max_tb[1:0] - 2'd2};
    for (size = 0; size < 4; size = size + 1) begin
      may_pcm[size] <= pcm && log2_min_pcm <= size[2:0] + 3'd3 && log2_max_pcm >= size[2:0] + 3'd3;
      starts_qp_group[size] <= qp_delta && {1'b0, ctb_size_d} <= size[2:0] + {1'b0, qp_delta_depth};
    end
    {is_inter, is_b} <= {slice_type != I, slice_type == B};
    init_type <= slice_type == I ? 2'd0 : (slice_type == P) != cabac_init ? 2'd1 : 2'd2;
    qp <= slice_qp[7] ? 6'd0 : slice_qp > 8'd51 ? 6'd51 : slice_qp[5:0];
    last_references <= {references_1 - 4'd1, references_0 - 4'd1};
    last_merge_index <= merge_candidates - 3'd1;
  end
endmodule
