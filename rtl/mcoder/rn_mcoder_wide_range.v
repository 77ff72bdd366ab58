// The range of an encoder with several lanes: turns each beat into one term and one shift.
//
//   tails (ahead, for four cases) -> heads (the loop) -> terms (each lane again, plainly) -> tree
//
// A beat with a long head stops what lies before the loop, and leaves empty steps behind it.
module rn_mcoder_wide_range #(
    parameter integer LANES    = 8,
    parameter integer STEPS    = 2,
    parameter integer TAG_BITS = 1
) (
    input wire clk,
    input wire rst,
    input wire advance,
    output wire take,  // the inputs are taken in this cycle
    input wire valid,
    input wire [LANES-1:0] decision,
    input wire [LANES-1:0] bypass,
    input wire [LANES-1:0] terminate,  // no lane follows one with a bin of 1
    input wire [LANES-1:0] bin,
    input wire [7*LANES-1:0] estimate,
    input wire [5*LANES-1:0] extras,  // {count, bins} of bypass bins before the lane's own
    input wire [TAG_BITS-1:0] tag,  // travels with the beat
    output wire late_valid,  // without it the outputs mean nothing
    output wire [TAG_BITS-1:0] late_tag,
    output wire [9*LANES+3:0] term,
    output wire [$clog2(LANES)+3:0] shift,
    output wire last,
    output wire [9*LANES-1:0] ranges  // after each lane
);
  localparam integer LEVELS = $clog2(LANES);
  localparam [5:0] TERMINATE_STATE = 6'd63;

  reg [  LANES-1:0] splits_q;
  reg [6*LANES-1:0] states_q;
  reg [9*LANES-1:0] lanes_q;  // as rn_mcoder_terms takes them
  wire [LANES-1:0] is_lps, due_splits, due_lps, due_last, in_head;
  wire [6*LANES-1:0] due_states;
  wire [9*LANES-1:0] due_lanes, held_lanes;
  wire [32*LANES-1:0] due_rows, held_rows;
  wire due_valid;

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire ends = terminate[i] && bin[i];

      always @(posedge clk) begin
        if (take) begin
          splits_q[i] <= decision[i] || terminate[i];
          states_q[6*i+:6] <= terminate[i] ? TERMINATE_STATE : estimate[7*i+:6];
          lanes_q[9*i+:9] <= {
            extras[5*i+:5],
            bypass[i] && bin[i],
            bypass[i],
            ends,
            decision[i] ? bin[i] != estimate[7*i+6] : ends
          };
        end
      end

      assign is_lps[i] = lanes_q[9*i];
      assign {due_last[i], due_lps[i]} = due_lanes[9*i+:2];
      assign in_head[i] = due_valid && due_splits[i] && due_lps[i:0] == 0;
    end
  endgenerate

  wire [31:0] tails;
  wire [TAG_BITS-1:0] due_tag;
  wire [7:0] range;

  rn_mcoder_tails #(
      .LANES(LANES)
  ) u_tails (
      .clk       (clk),
      .advance   (take),
      .splits    (splits_q),
      .is_lps    (is_lps),
      .states    (states_q),
      .ranges_lps(due_rows),
      .tails     (tails)
  );
  rn_delay #(
      .WIDTH(16 * LANES),
      .STEPS(LANES)
  ) u_lanes (
      .clk    (clk),
      .rst    (1'b0),
      .advance(take),
      .in     ({splits_q, states_q, lanes_q}),
      .out    ({due_splits, due_states, due_lanes})
  );
  rn_delay #(
      .WIDTH(TAG_BITS + 1),
      .STEPS(LANES + 1)
  ) u_due (
      .clk    (clk),
      .rst    (rst),
      .advance(take),
      .in     ({valid, tag}),
      .out    ({due_valid, due_tag})
  );

  rn_mcoder_heads #(
      .LANES(LANES),
      .STEPS(STEPS < LANES ? STEPS : LANES)
  ) u_heads (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .take   (take),
      .in_head(in_head),
      .states (due_states),
      .has_lps(due_valid && |due_lps),
      .last   (|due_last),
      .tails  (tails),
      .range  (range)
  );

  wire [13*LANES-1:0] terms;
  wire [ 4*LANES-1:0] shifts;
  wire [ 9*LANES-1:0] lane_ranges;

  rn_delay #(
      .WIDTH(41 * LANES),
      .STEPS(3)
  ) u_held (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({due_rows, due_lanes}),
      .out    ({held_rows, held_lanes})
  );
  rn_mcoder_terms #(
      .LANES(LANES)
  ) u_terms (
      .clk    (clk),
      .advance(advance),
      .lanes  (held_lanes),
      .rows   (held_rows),
      .range  (range),
      .terms  (terms),
      .shifts (shifts),
      .ranges (lane_ranges)
  );
  rn_mcoder_term_tree #(
      .LANES(LANES)
  ) u_tree (
      .clk    (clk),
      .advance(advance),
      .terms  (terms),
      .shifts (shifts),
      .term   (term),
      .shift  (shift)
  );
  rn_delay #(
      .WIDTH(9 * LANES),
      .STEPS(LEVELS)
  ) u_ranges (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     (lane_ranges),
      .out    (ranges)
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(LANES + LEVELS + 4)
  ) u_last (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     (|due_last),
      .out    (last)
  );
  rn_delay #(
      .WIDTH(TAG_BITS + 1),
      .STEPS(LANES + LEVELS + 4)
  ) u_late (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({due_valid && take, due_tag}),
      .out    ({late_valid, late_tag})
  );
endmodule
