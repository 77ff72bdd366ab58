// Which nodes of a coding unit's transform tree are split without a flag, and which have one
// (7.3.8.8, 7.4.9.8). Both outputs have a bit for each size, from 4x4 to 64x64.
module rn_hevc_split_rules (
    input  wire [1:0] min_tb_size,
    input  wire [1:0] max_tb_size,
    input  wire [2:0] inter_depth,
    input  wire [2:0] intra_depth,
    input  wire [1:0] cu_size,         // 0 is 8x8
    input  wire       intra,
    input  wire       is_partitioned,
    output reg  [4:0] must_split,
    output reg  [4:0] may_split
);
  wire follows_partition = is_partitioned && (intra || inter_depth == 3'd0);
  wire [2:0] most_depth = intra ? intra_depth : inter_depth;
  reg [2:0] depth;
  integer size;

  always @* begin
    {must_split, may_split} = 10'd0;
    for (size = 1; size < 5; size = size + 1) begin
      depth = {1'b0, cu_size - size[1:0] + 2'd1};
      must_split[size] = size[2:0] > {1'b0, max_tb_size} || follows_partition && depth == 3'd0;
      may_split[size] = !must_split[size] && size[2:0] > {1'b0, min_tb_size} &&
          (depth < most_depth || depth == most_depth && intra && is_partitioned);
    end
  end
endmodule
