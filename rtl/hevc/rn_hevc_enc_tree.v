// Binarizes the nodes that lead to a transform unit, and the unit up to its levels (7.3.8.8,
// 7.3.8.10). Nodes have sizes 0 (4x4) to 4 (64x64), and a mask has a bit for each size.
module rn_hevc_enc_tree (
    input wire clk,
    input wire advance,
    input wire [55:0] record,
    input wire clear,
    input wire takes_unit,  // a cu record
    input wire [1:0] unit_size,  // these with it
    input wire [4:0] must_split,
    input wire [4:0] may_split,
    input wire opens_qp_group,
    input wire opens_ctu,
    input wire opens,  // the record that is taken has a tree after it
    input wire takes,  // a tu record
    input wire intra,
    input wire [1:0] extra_luma_bits,
    output reg is_due,
    output wire [1:0] size,  // the record's
    output wire [1:0] quarter,  // of the coding unit
    output wire is_legal,
    input wire group,
    output reg [19*11-1:0] slots,
    output wire [5:0] count,
    output wire [19:0] run,
    output wire has_long_qp,  // in place of the run
    output wire [15:0] long_qp
);
  localparam [7:0] CBF_CHROMA = 8'd32, CBF_LUMA = 8'd36, CU_QP_DELTA_ABS = 8'd38, SPLIT_TRANSFORM_FLAG = 8'd40;

  // {present, terminate, bin, context}, or zeros.
  function [10:0] slot(input is_present, input [7:0] context_number, input bin);
    slot = is_present ? {2'b10, bin, context_number} : 11'd0;
  endfunction

  wire [2:0] log2_size = record[34:32], cbf = record[38:36];
  wire [7:0] qp_delta = record[55:48];
  wire unused_record = &{record[39], record[35]};

  reg [11:0] x_q, y_q;  // in 4x4 blocks
  reg [1:0] unit_size_q;
  reg [4:0] must_split_q, may_split_q, open_q;  // the last: nodes that start here
  reg [9:0] paths_q;  // {cbf_cr, cbf_cb} of the nodes above the unit before, by size
  reg owes_qp_q;

  assign size = log2_size[1:0] - 2'd2;
  assign quarter = {y_q[{2'd0, unit_size_q}], x_q[{2'd0, unit_size_q}]};

  wire [4:0] own = 5'd1 << size, above = 5'b11110 << size, outside = 5'b11100 << unit_size_q;
  wire is_root = above == outside;
  wire [9:0] paths, flags, has_flags;
  wire [1:0] chroma_fits, has_chroma;

  genvar c;
  generate
    for (c = 0; c < 2; c = c + 1) begin : g_chroma
      wire [3:0] by_depth = record[40+4*c+:4];
      wire [7:0] turned = {1'b0, by_depth[0], by_depth[1], by_depth[2], by_depth[3], 3'd0} >> ~unit_size_q;
      wire [4:0] path = turned[6:2] | outside;
      wire [4:0] parents = {1'b1, path[4:1]};
      wire unused_turned = turned[7];
      assign paths[5*c+:5] = path;
      assign flags[5*c+:5] = path | (cbf[1+c] ? own : 5'd0);
      assign has_flags[5*c+:5] = open_q & (own | above) & parents & 5'b11110;
      assign has_chroma[c] = size == 2'd0 ? path[1] : cbf[1+c];
      assign chroma_fits[c] = turned[1:0] == 2'd0 && (path & ~above) == 5'd0 && (flags[5*c+:5] & ~parents) == 5'd0 &&
          ((path ^ paths_q[5*c+:5]) & ~open_q & ~outside) == 5'd0 && (size != 2'd0 || cbf[1+c] == (path[1] && x_q[0] && y_q[0]));
    end
  endgenerate

  wire implies_luma = !intra && is_root && has_chroma == 2'b00;
  wire codes_qp = owes_qp_q && (cbf[0] || has_chroma != 2'b00);
  wire [6:0] most_qp = 7'd25 + {4'd0, extra_luma_bits, 1'b0} + {5'd0, extra_luma_bits};
  reg [6:0] most_qp_q;

  assign is_legal = record[31:0] == {2'd0, y_q, 4'd0, x_q, 2'd0} && log2_size >= 3'd2 && log2_size <= 3'd5 &&
      (own & open_q & ~must_split_q) != 5'd0 && (above & open_q & ~must_split_q & ~may_split_q) == 5'd0 &&
      &chroma_fits && (cbf[0] || !implies_luma) && (codes_qp ? (qp_delta[6:0] ^ {7{qp_delta[7]}}) <= most_qp_q : qp_delta == 8'd0);

  wire exists;
  wire [3:0] next_x, next_y;
  wire [1:0] next_size;

  rn_hevc_successor #(
      .BITS(4)
  ) u_successor (
      .x        (x_q[3:0]),
      .y        (y_q[3:0]),
      .sizes    (4'hf << size & ~outside[4:1]),
      .last_x   (4'hf),
      .last_y   (4'hf),
      .exists   (exists),
      .next_x   (next_x),
      .next_y   (next_y),
      .next_size(next_size)
  );

  always @(posedge clk) begin
    most_qp_q <= most_qp;
    if (takes_unit) begin
      {x_q, y_q, unit_size_q} <= {record[13:2], record[29:18], unit_size};
      {must_split_q, may_split_q, open_q} <= {must_split, may_split, ~(5'b11100 << unit_size)};
      if (opens_qp_group) owes_qp_q <= 1'b1;
    end
    if (takes) begin
      {is_due, x_q[3:0], y_q[3:0], open_q, paths_q} <= {
        exists, next_x, next_y, ~(5'b11110 << next_size), paths
      };
      if (codes_qp) owes_qp_q <= 1'b0;
    end
    if (opens) is_due <= 1'b1;
    if (opens_ctu) owes_qp_q <= 1'b0;
    if (clear) is_due <= 1'b0;
  end

  wire [9:0] values, present;
  wire [4:0] has_split, splits;
  wire [7:0] delta;
  wire [1:0] root;
  wire has_luma, luma, at_root, has_qp;

  rn_delay #(
      .WIDTH(44),
      .STEPS(3)
  ) u_delay (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .in({
        flags,
        has_flags,
        open_q & (own | above) & may_split_q,
        above,
        qp_delta,
        unit_size_q,
        !implies_luma,
        cbf[0],
        is_root,
        codes_qp
      }),
      .out({values, present, has_split, splits, delta, root, has_luma, luma, at_root, has_qp})
  );

  wire unused_smallest = &{values[0], values[5], present[0], present[5], has_split[0], splits[0]};
  reg [4:0] exceeds;  // bit n: the delta's magnitude is above n
  integer s;

  always @* begin
    slots = {(19 * 11) {1'b0}};
    for (s = 4; s > 0; s = s - 1) begin
      slots[11*(12-3*s)+:11] =
          slot(group && has_split[s], SPLIT_TRANSFORM_FLAG | {6'd0, 2'd3 - s[1:0]}, splits[s]);
      slots[11*(13-3*s)+:11] =
          slot(group && present[s], CBF_CHROMA | {6'd0, root + 2'd1 - s[1:0]}, values[s]);
      slots[11*(14-3*s)+:11] =
          slot(group && present[5+s], CBF_CHROMA | {6'd0, root + 2'd1 - s[1:0]}, values[5+s]);
    end
    slots[11*12+:11] = slot(group && has_luma, CBF_LUMA | {7'd0, at_root}, luma);
    for (s = 0; s < 5; s = s + 1)
    exceeds[s] = {delta[6:0] ^ {7{delta[7]}}, delta[7]} > {s[6:0], 1'b0};
    slots[11*13+:11] = slot(group && has_qp, CU_QP_DELTA_ABS, exceeds[0]);
    for (s = 1; s < 5; s = s + 1)
    slots[11*(13+s)+:11] = slot(group && exceeds[s-1], CU_QP_DELTA_ABS + 8'd1, exceeds[s]);
  end

  assign count = {5'd0, group && exceeds[0]};
  assign run = {19'd0, group && delta[7]};
  assign has_long_qp = group && exceeds[4];
  assign long_qp = group ? {{8{delta[7]}}, delta} : 16'd0;
endmodule
