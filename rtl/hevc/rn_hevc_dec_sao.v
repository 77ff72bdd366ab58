// Parses the start of a coding tree unit: its sample adaptive offset (7.3.8.3).
module rn_hevc_dec_sao (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    output wire [25:0] plan,
    output wire [9:0] usage,
    input wire outcome_q,
    input wire [1:0] bins_q,
    input wire [2:0] ones_q,
    input wire [1:0] enabled,  // {chroma, luma}
    input wire [3:0] extra_bits,
    input wire [1:0] start,
    input wire [1:0] sees_next,  // with start: the blocks {above, to the left} are available
    input wire has_above,  // after it
    output wire [1:0] done,
    output wire gives_ctu,
    output wire [1:0] merge,  // with gives_ctu: {up, left}
    output wire gives_sao,
    output wire [1:0] component,
    output wire [63:0] record
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer SAO_MERGE_FLAG = 14;

  wire left_q, up_q, plain_q, type_q, kind_q, offset_q, sign_q, position_q, ends_q, off_q;
  reg was_left_q, was_up_q, was_offset_q, was_position_q, was_last_q, was_sign_q, is_edge_q;
  wire [1:0] component_q, index_q;
  reg [1:0] given_q, was_index_q;
  wire [2:0] round_q;  // of an offset, which goes 4, ..., 4, 3
  reg [4:0] position_bins_q;
  reg [4*5-1:0] magnitudes_q;
  reg [3:0] signs_q;

  // The merge flags, or one step without a bin.
  wire is_enabled = enabled != 2'b00;
  wire [1:0] to_left = is_enabled && sees_next[0] ? start : NEVER;
  wire [1:0] to_up = (is_enabled && sees_next == 2'b10 ? start : NEVER) | (left_q && has_above ? IF_0 : NEVER);
  wire [1:0] to_plain = !is_enabled || sees_next == 2'b00 ? start : NEVER;
  wire [1:0] unmerged = (up_q || left_q && !has_above ? IF_0 : NEVER) | (plain_q && is_enabled ? ALWAYS : NEVER);
  wire [1:0] merged = (left_q || up_q ? IF_1 : NEVER) | (plain_q && !is_enabled ? ALWAYS : NEVER);

  // A component. Cr has no type and no edge class of its own.
  wire [1:0] bits = component_q == 2'd0 ? extra_bits[1:0] : extra_bits[3:2];
  wire [2:0] last_round = {bits[1], bits != 2'd0, 1'b1};
  wire [1:0] longer = offset_q && round_q != last_round ? IF_1 : NEVER;
  wire [1:0] offset_ends = (offset_q ? ALWAYS : NEVER) & ~longer;
  wire [1:0] offsets_end = index_q == 2'd3 ? offset_ends : NEVER;
  wire [1:0] finishes = (type_q ? IF_0 : NEVER) | (ends_q || off_q ? ALWAYS : NEVER);
  wire [1:0] to_type = unmerged | (component_q == 2'd0 && enabled[1] ? finishes : NEVER);
  wire [1:0] to_kind = type_q ? IF_1 : NEVER;
  wire [1:0] to_off = component_q == 2'd1 && type_q ? IF_0 : NEVER;
  wire [1:0] to_offset = (kind_q || ends_q && component_q == 2'd1 ? ALWAYS : NEVER) | longer | offset_ends & ~offsets_end;
  wire [1:0] to_last_round = round_q + 3'd1 == last_round ? longer : NEVER;
  wire [1:0] to_sign = (is_edge_q ? NEVER : offsets_end) | (sign_q && index_q != 2'd3 ? ALWAYS : NEVER);
  wire [1:0] to_position = sign_q && index_q == 2'd3 || position_q && index_q == 2'd0 ? ALWAYS : NEVER;
  wire [1:0] to_band_end = position_q && index_q != 2'd0 ? ALWAYS : NEVER;
  wire [1:0] to_edge_end = is_edge_q ? offsets_end : NEVER;
  wire [1:0] to_ends = to_band_end | to_edge_end;
  wire [1:0] next_index = index_q + 2'd1;
  wire has_sign = magnitudes_q[5*next_index+:5] != 5'd0;
  wire [15:0] decision;

  // Offsets, their signs and the parts of a band's position are all counted from 0.
  wire [4:0] counted = {offset_q || sign_q || position_q ? next_index : 2'd0, 3'd0};
  wire [1:0] same_component = left_q || up_q || plain_q ? {1'b0, !enabled[0]} : component_q;

  assign done = merged | (component_q == 2'd2 || !enabled[1] ? finishes : NEVER);
  assign plan = {
    to_offset & ~to_last_round,
    to_last_round,
    NEVER,
    to_position | (component_q == 2'd2 ? NEVER : to_edge_end),
    to_kind | to_band_end | (has_sign ? to_sign : NEVER),
    decision
  };

  rn_hevc_fork #(
      .WIDTH(10)
  ) u_step (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        to_left, to_up, to_plain, to_type, to_kind, to_offset, to_sign, to_position, to_ends, to_off
      }),
      .value({left_q, up_q, plain_q, type_q, kind_q, offset_q, sign_q, position_q, ends_q, off_q})
  );
  rn_hevc_fork #(
      .WIDTH(2)
  ) u_gives (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({unmerged | merged, finishes}),
      .value  ({gives_ctu, gives_sao})
  );
  rn_hevc_fork #(
      .WIDTH (5),
      .HALVES(1)
  ) u_index (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({longer[1] ? {index_q, round_q + 3'd1} : counted, counted}),
      .value  ({index_q, round_q})
  );
  rn_hevc_fork #(
      .WIDTH (2),
      .HALVES(1)
  ) u_component (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        finishes[1] ? component_q + 2'd1 : same_component,
        finishes[0] ? component_q + 2'd1 : same_component
      }),
      .value(component_q)
  );
  rn_hevc_estimator #(
      .FIRST(SAO_MERGE_FLAG),
      .COUNT(2),
      .BITS (1),
      .PORTS(2)
  ) u_contexts (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_left | to_up | to_type),
      .index   (to_type),
      .decision(decision),
      .usage   (usage)
  );

  // The values, most of them a step behind their bins.

  wire takes_two = was_position_q || was_last_q && is_edge_q && given_q != 2'd2;
  wire [4:0] position = takes_two ? {position_bins_q[2:0], bins_q} :
      was_last_q && !is_edge_q ? {position_bins_q[3:0], bins_q[0]} : position_bins_q;
  wire [3:0] signs = is_edge_q ? 4'b1100 : signs_q;
  wire [31:0] offsets;
  reg was_first_round_q;
  integer n;

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_offset
      wire [5:0] magnitude = {1'b0, magnitudes_q[5*i+:5]};
      assign offsets[8*i+:8] = {2'd0, signs[i] ? -magnitude : magnitude};
    end
  endgenerate

  assign merge = {was_up_q && outcome_q, was_left_q && outcome_q};
  assign component = given_q;
  assign record = was_last_q ? {offsets, 19'd0, position, 6'd0, is_edge_q, !is_edge_q} : 64'd0;

  always @(posedge clk) begin
    if (advance) begin
      {was_left_q, was_up_q, was_offset_q, was_position_q, was_last_q} <= {
        left_q, up_q, offset_q, position_q, ends_q
      };
      {given_q, was_index_q, was_first_round_q} <= {component_q, index_q, round_q == 3'd0};
      position_bins_q <= kind_q ? 5'd0 : position;
      if (kind_q) is_edge_q <= outcome;
      for (n = 0; n < 4; n = n + 1) begin
        if (was_offset_q && was_index_q == n[1:0])
          magnitudes_q[5*n+:5] <= {was_first_round_q ? 3'd0 : magnitudes_q[5*n+2+:3], 2'd0} + {2'd0, ones_q};
        if (was_sign_q && was_index_q == n[1:0]) signs_q[n] <= outcome_q;
      end
      was_sign_q <= sign_q;
    end
  end
endmodule
