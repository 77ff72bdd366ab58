// Parses the start of a transform block: transform_skip_flag and its last coefficient (7.3.8.11).
module rn_hevc_dec_last (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    output wire [25:0] plan,
    output wire [9:0] usage,
    input wire [1:0] bins_q,
    input wire may_skip,  // a 4x4 block has the flag
    input wire [1:0] start,
    input wire [1:0] next_component,  // with the start
    input wire next_is_chroma,
    input wire [1:0] next_size,  // 0 is 4x4
    input wire [1:0] next_scan,  // in the step after the start
    output wire begins,
    output wire is_busy,
    output wire done,  // the position has been right for a step
    output reg [1:0] component,  // these until done; the last two from the block's second step
    output reg [1:0] size,
    output reg [1:0] scan,
    output reg transform_skip,
    output wire [4:0] x,
    output wire [4:0] y
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer TRANSFORM_SKIP_FLAG = 30, LAST_X_PREFIX = 152, LAST_Y_PREFIX = 170;

  wire skip_q, x_q, y_q, x_bits_q, y_bits_q, settle_q, done_q;
  reg x_extra_q, y_extra_q;  // the third bin of a suffix
  wire [3:0] x_prefix_q, y_prefix_q;
  reg [3:0] x_index_q;  // of the bin; that of y is its prefix so far
  reg x_is_final_q, y_is_final_q;  // the prefix can have no further bin

  wire has_flag = may_skip && next_size == 2'd0;
  wire [1:0] to_skip = has_flag ? start : NEVER;
  wire [1:0] more_x = x_q && !x_is_final_q ? IF_1 : NEVER;
  wire [1:0] more_y = y_q && !y_is_final_q ? IF_1 : NEVER;
  wire [1:0] to_x = (has_flag ? NEVER : start) | (skip_q ? ALWAYS : NEVER) | more_x;
  wire [1:0] to_y = (x_q ? ~more_x : NEVER) | more_y;
  wire [1:0] prefixes_end = y_q ? ~more_y : NEVER;

  // Prefixes of 4 and 5 have a suffix of one bin, 6 and 7 of two, and 8 and 9 of three. A prefix
  // that ends in a one is 3, 5, 7 or 9, so that last bin changes nothing about its suffix.
  wire x_is_long = x_prefix_q >= 4'd4, y_is_long = y_prefix_q >= 4'd4;
  wire x_ends = x_bits_q && !x_prefix_q[3] || x_extra_q, y_ends = y_bits_q && !y_prefix_q[3] || y_extra_q;
  wire [1:0] to_x_bits = x_is_long ? prefixes_end : NEVER;
  wire [1:0] after_x = (x_is_long ? NEVER : prefixes_end) | (x_ends ? ALWAYS : NEVER);
  wire [1:0] to_y_bits = y_is_long ? after_x : NEVER;
  wire [1:0] unchanged = y_q && !x_is_long && !y_is_long ? IF_0 : NEVER;
  wire [1:0] to_settle = (y_is_long ? NEVER : after_x & ~unchanged) | (y_ends ? ALWAYS : NEVER);
  wire [1:0] to_done = unchanged | (settle_q ? ALWAYS : NEVER);
  wire to_x_extra = x_bits_q && x_prefix_q[3], to_y_extra = y_bits_q && y_prefix_q[3];
  wire [1:0] to_two = (x_prefix_q >= 4'd6 ? to_x_bits : NEVER) | (y_prefix_q >= 4'd6 ? to_y_bits : NEVER);

  rn_hevc_fork #(
      .WIDTH(8)
  ) u_step (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({to_skip, to_x, to_y, to_x_bits, to_y_bits, to_settle, to_done, start}),
      .value  ({skip_q, x_q, y_q, x_bits_q, y_bits_q, settle_q, done_q, begins})
  );
  rn_hevc_fork #(
      .WIDTH (8),
      .HALVES(1)
  ) u_prefixes (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .outcome(outcome),
      .pairs({
        x_q ? {4'd0, x_index_q + 4'd1} : {y_prefix_q + {3'd0, y_q}, x_prefix_q},
        x_q ? {4'd0, x_index_q} : {y_prefix_q, x_prefix_q}
      }),
      .value({y_prefix_q, x_prefix_q})
  );

  assign done = done_q;
  assign is_busy = y_q || x_bits_q || x_extra_q || y_bits_q || y_extra_q || settle_q;

  // A prefix's contexts are known ahead, since a zero ends it.

  wire is_chroma = component != 2'd0;
  wire is_free = !skip_q && !x_q && !is_busy && !done_q;
  wire [1:0] coming_size = skip_q || x_q ? size : next_size;
  wire coming_chroma = skip_q || x_q ? is_chroma : next_is_chroma;
  wire [4:0] first_x, later_x, later_y;
  reg [4:0] first_y_q, ahead_x_q, ahead_y_q;
  wire [15:0] skip_decision, x_decision, y_decision;
  wire [9:0] skip_usage, x_usage, y_usage;

  rn_hevc_last_context u_first_x (
      .size     (next_size),
      .is_chroma(next_is_chroma),
      .index    (4'd0),
      .number   (first_x)
  );
  rn_hevc_last_context u_later_x (
      .size     (coming_size),
      .is_chroma(coming_chroma),
      .index    (x_q ? x_index_q + 4'd2 : {3'd0, skip_q || !has_flag}),
      .number   (later_x)
  );
  rn_hevc_last_context u_later_y (
      .size     (size),
      .is_chroma(is_chroma),
      .index    (y_q ? y_prefix_q + 4'd2 : 4'd1),
      .number   (later_y)
  );
  rn_hevc_estimator #(
      .FIRST(TRANSFORM_SKIP_FLAG),
      .COUNT(2),
      .BITS (1),
      .PORTS(1)
  ) u_skip (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_skip),
      .index   (next_is_chroma),
      .decision(skip_decision),
      .usage   (skip_usage)
  );
  rn_hevc_estimator #(
      .FIRST(LAST_X_PREFIX),
      .COUNT(18),
      .BITS (5),
      .PORTS(1)
  ) u_x (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_x),
      .index   (x_q || skip_q ? ahead_x_q : first_x),
      .decision(x_decision),
      .usage   (x_usage)
  );
  rn_hevc_estimator #(
      .FIRST(LAST_Y_PREFIX),
      .COUNT(18),
      .BITS (5),
      .PORTS(1)
  ) u_y (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_y),
      .index   (y_q ? ahead_y_q : first_y_q),
      .decision(y_decision),
      .usage   (y_usage)
  );

  assign usage = skip_usage | x_usage | y_usage;
  assign plan = {
    6'd0,
    to_two,
    (to_x_bits | to_y_bits) & ~to_two | {2{to_x_extra || to_y_extra}},
    skip_decision | x_decision | y_decision
  };

  // The position. A long prefix gives its two top bits, and the suffix is shifted in a step behind.

  reg [4:0] long_x_q, long_y_q;
  reg [1:0] x_took_q, y_took_q;  // {two bins, one}

  function [4:0] extended(input [4:0] value, input [1:0] took, input [1:0] taken);
    extended = took[1] ? {value[2:0], taken} : took[0] ? {value[3:0], taken[0]} : value;
  endfunction

  wire [4:0] long_x = extended(
      long_x_q, x_took_q, bins_q
  ), long_y = extended(
      long_y_q, y_took_q, bins_q
  );
  wire [4:0] coded_x = x_is_long ? long_x : {3'd0, x_prefix_q[1:0]};
  wire [4:0] coded_y = y_is_long ? long_y : {3'd0, y_prefix_q[1:0]};
  assign {x, y} = scan[1] ? {coded_y, coded_x} : {coded_x, coded_y};

  always @(posedge clk) begin
    if (advance) begin
      {x_extra_q, y_extra_q} <= {to_x_extra, to_y_extra};
      x_index_q <= x_q ? x_index_q + 4'd1 : 4'd0;
      x_is_final_q <= x_q && x_index_q == {1'b0, size, 1'b1};
      y_is_final_q <= y_q && y_prefix_q == {1'b0, size, 1'b1};
      {ahead_x_q, ahead_y_q} <= {later_x, later_y};
      if (is_free) {component, size, first_y_q} <= {next_component, next_size, first_x};
      if (begins) scan <= next_scan;
      if (begins) transform_skip <= skip_q && outcome;

      x_took_q <= {x_bits_q && x_prefix_q >= 4'd6, x_bits_q && x_prefix_q < 4'd6 || x_extra_q};
      y_took_q <= {y_bits_q && y_prefix_q >= 4'd6, y_bits_q && y_prefix_q < 4'd6 || y_extra_q};
      long_x_q <= x_bits_q ? {4'd1, x_prefix_q[0]} : long_x;
      long_y_q <= y_bits_q ? {4'd1, y_prefix_q[0]} : long_y;
    end
    if (rst) {x_extra_q, y_extra_q} <= 2'b00;
  end
endmodule
