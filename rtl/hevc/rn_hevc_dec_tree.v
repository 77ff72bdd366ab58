// Parses a transform tree and its units (7.3.8.8, 7.3.8.10), and names the blocks that have levels.
module rn_hevc_dec_tree (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    output wire [25:0] plan,
    output wire [9:0] usage,
    input wire [1:0] bins_q,
    input wire [2:0] ones_q,
    input wire [1:0] extra_luma_bits,
    input wire [2:0] unit_x,  // the coding unit, from two steps before the start
    input wire [2:0] unit_y,
    input wire [1:0] unit_size,
    input wire intra,
    input wire [4:0] must_split,  // from the step before the start
    input wire [4:0] may_split,
    input wire opens_ctu,
    input wire opens_qp_group,
    input wire [1:0] start,
    output wire [1:0] ends_unit,
    output wire [1:0] starts_block,
    output wire [1:0] block_component,  // of the block that starts next, and in its first step
    output wire block_is_chroma,
    output wire [1:0] block_size,
    output reg [1:0] block_quarter,
    input wire block_begins,  // its first step
    input wire [1:0] block_ends,
    output wire gives_unit,
    output reg [3:0] x,  // with it, in 4x4 blocks
    output reg [3:0] y,
    output wire [55:32] record,
    output reg out_of_range
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer FIRST_CONTEXT = 32;
  localparam [3:0] CBF_CHROMA = 4'd0, CBF_LUMA = 4'd4, CU_QP_DELTA_ABS = 4'd6, SPLIT_TRANSFORM_FLAG = 4'd8;

  wire wait_q, split_q, cb_q, cr_q, luma_q, descend_q, qp_q, sign_q, chroma_q;
  wire [25:0] golomb_plan;
  wire [ 8:0] golomb_value;
  wire unused_golomb_ends_next, golomb_done, golomb_overflows;

  // The node: its place, its size (0 is 4x4), and {cbf_cr, cbf_cb} of those above it by depth.
  reg [3:0] x_q, y_q, cb_path_q, cr_path_q;
  reg [2:0] size_q, depth_q;
  reg [1:0] parent_q, flags;  // the latter: those that the node has too
  reg has_flag, is_forced;  // of a split
  reg splits_q, has_cb_q, has_cr_q, is_last_q, is_root_inter_q, chroma_follows_q;
  reg in_tree_q, in_qp_q, owes_qp_q;
  reg [2:0] blocks_q;  // those of the unit that have yet to begin: {Cr, Cb, luma}
  reg is_chroma_q;  // the first of them is
  reg [2:0] qp_ones_q;

  // What follows a block is known long before it ends.
  reg block_follows_q, node_follows_q, unit_follows_q;

  wire [1:0] enters = start | (wait_q ? ALWAYS : NEVER) | (node_follows_q ? block_ends : NEVER);
  wire [1:0] to_split = has_flag ? enters : NEVER;
  wire [1:0] unflagged = has_flag ? NEVER : enters;
  wire [1:0] to_cb = flags[0] ? unflagged | (split_q ? ALWAYS : NEVER) : NEVER;
  wire [1:0] to_cr = (flags == 2'b10 ? unflagged | (split_q ? ALWAYS : NEVER) : NEVER) | (cb_q && parent_q[1] ? ALWAYS : NEVER);
  wire flags_end = cr_q || cb_q && !parent_q[1];
  wire bare_split = split_q && parent_q == 2'b00;
  wire [1:0] to_descend = (flags == 2'b00 && is_forced ? enters : NEVER) | (bare_split ? IF_1 : NEVER) | (flags_end && splits_q ? ALWAYS : NEVER);
  wire may_imply = cr_q && !splits_q && is_root_inter_q && !has_cb_q;
  wire [1:0] implied = may_imply ? IF_0 : NEVER;
  wire [1:0] to_luma = (flags == 2'b00 && !is_forced ? unflagged : NEVER) | (bare_split ? IF_0 : NEVER) | (flags_end && !splits_q ? ~implied : NEVER);

  // The unit. The flags of a 4x4 one are its parent's, but only the last of four has the blocks.
  wire has_chroma = has_cb_q || has_cr_q;
  wire [1:0] is_coded = implied | (luma_q ? (has_chroma ? ALWAYS : IF_1) : NEVER);
  wire [1:0] more_qp = qp_q && qp_ones_q != 3'd4 ? IF_1 : NEVER;
  wire [1:0] to_qp = (owes_qp_q ? is_coded : NEVER) | more_qp;
  wire [1:0] to_golomb = qp_q && qp_ones_q == 3'd4 ? IF_1 : NEVER;
  wire [1:0] to_sign = qp_q && qp_ones_q != 3'd0 ? IF_0 : NEVER;
  wire [1:0] qp_ends = (qp_q && qp_ones_q == 3'd0 ? IF_0 : NEVER) | (sign_q || golomb_done ? ALWAYS : NEVER);
  wire [1:0] without_luma = luma_q && !(owes_qp_q && has_chroma) ? IF_0 : NEVER;
  wire [1:0] with_luma = owes_qp_q ? NEVER : implied | (luma_q ? IF_1 : NEVER);
  wire [1:0] to_chroma = has_chroma && chroma_follows_q ? without_luma : NEVER;
  wire [1:0] empty = without_luma & ~to_chroma;
  wire [1:0] to_wait = (is_last_q ? NEVER : empty) | (blocks_q == 3'd0 ? qp_ends : NEVER) | (descend_q ? ALWAYS : NEVER);

  assign starts_block = with_luma | (blocks_q != 3'd0 ? qp_ends : NEVER) | (chroma_q ? ALWAYS : NEVER) | (block_follows_q ? block_ends : NEVER);
  assign ends_unit = (is_last_q ? empty : NEVER) | (unit_follows_q ? block_ends : NEVER);

  rn_hevc_fork #(
      .WIDTH(10)
  ) u_step (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        to_wait,
        to_split,
        to_cb,
        to_cr,
        to_luma,
        to_descend,
        to_qp,
        to_sign,
        to_chroma,
        with_luma | without_luma | qp_ends
      }),
      .value({wait_q, split_q, cb_q, cr_q, luma_q, descend_q, qp_q, sign_q, chroma_q, gives_unit})
  );
  rn_hevc_dec_golomb #(
      .BITS(9)
  ) u_golomb (
      .clk         (clk),
      .rst         (rst),
      .advance     (advance),
      .outcome     (outcome),
      .bins_q      (bins_q),
      .ones_q      (ones_q),
      .plan        (golomb_plan),
      .start       (to_golomb),
      .order       (3'd1),
      .will_be_done(unused_golomb_ends_next),
      .done        (golomb_done),
      .value       (golomb_value),
      .overflows   (golomb_overflows)
  );

  // The next context if there is one.
  wire [3:0] of_chroma = CBF_CHROMA | {2'd0, depth_q[1:0]};
  wire [3:0] of_luma = CBF_LUMA | {3'd0, depth_q == 3'd0};
  wire [3:0] of_flags = flags != 2'b00 ? of_chroma : of_luma;
  wire [3:0] of_next = luma_q || qp_q ? CU_QP_DELTA_ABS | {3'd0, qp_q} : flags_end ? of_luma :
      has_flag && !split_q && !cb_q ? SPLIT_TRANSFORM_FLAG | {2'd0, ~size_q[1:0]} : of_flags;
  wire [15:0] decision;

  rn_hevc_estimator #(
      .FIRST(FIRST_CONTEXT),
      .COUNT(11),
      .BITS (4),
      .PORTS(2)
  ) u_contexts (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_split | to_cb | to_cr | to_luma | to_qp),
      .index   ({of_next, may_imply ? CU_QP_DELTA_ABS : of_next}),
      .decision(decision),
      .usage   (usage)
  );

  assign plan = golomb_plan | {8'd0, to_sign, decision};

  // From node to node. Outside a tree the node is the root of the coding unit's.

  wire [2:0] root_size = {1'b0, unit_size} + 3'd1;
  wire exists;
  wire [3:0] next_x, next_y;
  wire [1:0] next_size;

  rn_hevc_successor #(
      .BITS(4)
  ) u_successor (
      .x        (x_q),
      .y        (y_q),
      .sizes    (4'hf << size_q & ~(4'he << unit_size)),
      .last_x   (4'hf),
      .last_y   (4'hf),
      .exists   (exists),
      .next_x   (next_x),
      .next_y   (next_y),
      .next_size(next_size)
  );

  wire [1:0] above_next = unit_size - next_size;  // the depth of its parent
  wire [3:0] kept = ~(4'he << above_next);
  wire is_parsing = split_q || cb_q || cr_q;
  wire moves_on = luma_q && in_tree_q;
  wire [2:0] size = descend_q ? size_q - 3'd1 : moves_on ? {1'b0, next_size} : in_tree_q ? size_q : root_size;
  wire [1:0] parent = descend_q ? {has_cr_q, has_cb_q} : moves_on ? {cr_path_q[above_next], cb_path_q[above_next]} : in_tree_q ? parent_q : 2'b11;
  reg [2:0] leaf_size_q;
  reg [7:0] leaf_paths_q;

  always @(posedge clk) begin
    if (advance) begin
      {size_q, parent_q, flags} <= {size, parent, size != 3'd0 ? parent : 2'b00};
      {has_flag, is_forced} <= {may_split[size], must_split[size]};
      if (descend_q) begin
        depth_q <= depth_q + 3'd1;
        {cr_path_q, cb_path_q} <= {
          cr_path_q | {3'd0, has_cr_q} << depth_q, cb_path_q | {3'd0, has_cb_q} << depth_q
        };
        in_tree_q <= 1'b1;
      end else if (moves_on) begin
        {x_q, y_q, depth_q} <= {next_x, next_y, {1'b0, above_next} + 3'd1};
        {cr_path_q, cb_path_q} <= {cr_path_q & kept, cb_path_q & kept};
        in_tree_q <= !is_last_q;
      end else if (!in_tree_q) begin
        {x_q, y_q, depth_q} <= {unit_x, 1'b0, unit_y, 1'b0, 3'd0};
        {cr_path_q, cb_path_q} <= 8'd0;
      end
      {is_last_q, is_root_inter_q} <= {!exists, !in_tree_q && !intra};
      chroma_follows_q <= size_q != 3'd0 || x_q[0] && y_q[0];
      if (!is_parsing)
        {splits_q, has_cr_q, has_cb_q} <= {is_forced, size_q == 3'd0 ? parent_q : 2'b00};
      if (split_q) splits_q <= outcome;
      if (cb_q) has_cb_q <= outcome;
      if (cr_q) has_cr_q <= outcome;

      // The unit's own copy of the node, which stays while it has blocks to come.
      if (blocks_q == 3'd0 && !qp_q && !sign_q && !in_qp_q) begin
        {x, y, leaf_size_q, leaf_paths_q} <= {x_q, y_q, size_q, cr_path_q, cb_path_q};
        block_quarter <= {y_q[unit_size], x_q[unit_size]};
      end
      if (block_begins) blocks_q <= blocks_q & (blocks_q - 3'd1);
      if (block_begins) is_chroma_q <= blocks_q[0] ? blocks_q[2:1] != 2'b00 : &blocks_q[2:1];
      if (luma_q) is_chroma_q <= has_chroma && chroma_follows_q && !outcome;
      if (may_imply) blocks_q[0] <= !outcome;
      if (luma_q) blocks_q <= {chroma_follows_q && has_cr_q, chroma_follows_q && has_cb_q, outcome};
      block_follows_q <= blocks_q != 3'd0;
      {node_follows_q, unit_follows_q} <= blocks_q != 3'd0 ? 2'b00 : {in_tree_q, !in_tree_q};

      if (qp_q || opens_ctu) owes_qp_q <= 1'b0;
      if (opens_qp_group) owes_qp_q <= 1'b1;
      qp_ones_q <= qp_q ? qp_ones_q + 3'd1 : 3'd0;
    end
    if (rst) {in_tree_q, owes_qp_q, blocks_q, is_chroma_q} <= 6'd0;
  end

  assign block_component = !is_chroma_q ? 2'd0 : blocks_q[1] ? 2'd1 : 2'd2;
  assign block_is_chroma = is_chroma_q;
  assign block_size = leaf_size_q[1:0] - {1'b0, is_chroma_q && leaf_size_q[1:0] != 2'd0};

  // cu_qp_delta: its code is the magnitude less 4, and then the sign.

  reg was_sign_q, was_golomb_q;
  reg [2:0] small_q;
  wire is_negative = was_golomb_q ? golomb_value[0] : was_sign_q && bins_q[0];
  wire [7:0] magnitude = was_golomb_q ? golomb_value[8:1] + 8'd4 : was_sign_q ? {5'd0, small_q} : 8'd0;
  wire [6:0] most = 7'd21 + {4'd0, extra_luma_bits, 1'b0} + {5'd0, extra_luma_bits};

  assign record = !gives_unit ? 24'd0 : {is_negative ? -magnitude : magnitude, leaf_paths_q, 1'b0, blocks_q, 1'b0, leaf_size_q + 3'd2};

  always @(posedge clk) begin
    if (advance) begin
      {was_sign_q, was_golomb_q} <= {sign_q, golomb_done};
      if (qp_q) small_q <= qp_ones_q;
      in_qp_q <= qp_q && qp_ones_q == 3'd4 || in_qp_q && !golomb_done && !sign_q;
      out_of_range <= was_golomb_q && (golomb_overflows || golomb_value[8:1] > {1'b0, most} + {7'd0, is_negative});
    end
    if (rst) {in_qp_q, out_of_range} <= 2'b00;
  end
endmodule
