// Parses an Exp-Golomb code (9.3.3.5): up to 15 ones, a zero, and as many bins as ones plus `order`.
module rn_hevc_dec_golomb #(
    parameter integer BITS = 17
) (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [1:0] bins_q,
    input wire [2:0] ones_q,
    output wire [25:0] plan,
    input wire [1:0] start,
    input wire [2:0] order,  // 1 to 5, from the step after the start
    output wire will_be_done,  // in the next step
    output reg done,  // whatever the outcome
    output wire [BITS-1:0] value,  // in the step after that: a one, and then those bins
    output wire overflows  // with it: it has more than BITS bits
);
  localparam [1:0] NEVER = 2'b00, IF_1 = 2'b10, ALWAYS = 2'b11;

  wire prefix_q, length_q;
  reg suffix_q, was_prefix_q, was_one_q, was_two_q, overflows_q;
  reg [1:0] round_q;  // of the prefix, which goes 4, 4, 4, 3
  reg [4:0] left_q;  // bins of the suffix, this step's included
  reg [BITS-1:0] value_q;

  wire [1:0] goes_on = prefix_q && round_q != 2'd3 ? IF_1 : NEVER;
  wire [1:0] to_prefix = start | goes_on;
  wire [1:0] to_length = (prefix_q ? ALWAYS : NEVER) & ~goes_on;
  wire [1:0] to_last_round = round_q == 2'd2 ? goes_on : NEVER;

  // The length is added up in a step of its own. After one round it is the order plus ones_q.
  wire [4:0] left = length_q ? left_q + {2'd0, ones_q} : left_q - 5'd2;
  wire is_single = length_q ? left_q == 5'd1 && ones_q == 3'd0 : left_q == 5'd3;
  wire to_suffix = length_q || suffix_q && !done;

  rn_hevc_fork #(
      .WIDTH(2)
  ) u_step (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({to_prefix, to_length}),
      .value  ({prefix_q, length_q})
  );

  assign plan = {
    to_prefix & ~to_last_round,
    to_last_round,
    NEVER,
    {2{to_suffix && !is_single}},
    {2{to_suffix && is_single}},
    16'd0
  };
  assign will_be_done = to_suffix && left <= 5'd2;
  assign value = was_two_q ? {value_q[BITS-3:0], bins_q} : was_one_q ? {value_q[BITS-2:0], bins_q[0]} : value_q;
  assign overflows = overflows_q || value_q[BITS-1] && was_one_q || value_q[BITS-1-:2] != 2'd0 && was_two_q;

  always @(posedge clk) begin
    if (advance) begin
      {suffix_q, was_prefix_q} <= {to_suffix, prefix_q};
      {was_one_q, was_two_q} <= suffix_q ? {left_q == 5'd1, left_q != 5'd1} : 2'b00;
      round_q <= prefix_q ? round_q + 2'd1 : 2'd0;
      left_q <= !prefix_q ? left : was_prefix_q ? left_q + 5'd4 : {2'd0, order};
      done <= will_be_done;
      {overflows_q, value_q} <= length_q ? {{BITS{1'b0}}, 1'b1} : {overflows, value};
    end
    if (rst) {suffix_q, done, was_prefix_q, round_q} <= 5'd0;
  end
endmodule
