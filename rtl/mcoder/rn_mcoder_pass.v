// Takes the four cases that the beat before left through this beat's head, one lane a step.
//
// A beat without an LPS is all head, so the pass then gives the cases after it too, and a further
// pass can start from them. Cases come a step after the rest of their beat.
module rn_mcoder_pass #(
    parameter integer LANES = 8
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               advance,
    input  wire               valid,
    input  wire [  LANES-1:0] in_head,
    input  wire [6*LANES-1:0] states,
    input  wire [       31:0] after,    // the range after the beat
    output wire [       31:0] start,    // LANES steps after that: the range before the beat
    output wire [       31:0] reached   // and the range after its head
);
  localparam [31:0] INITIAL_RANGES = {4{8'd254}};

  reg valid_q;
  reg [31:0] previous_q;

  always @(posedge clk) begin
    if (advance) valid_q <= valid;
    if (advance && valid_q) previous_q <= after;
    if (rst) {valid_q, previous_q} <= {1'b0, INITIAL_RANGES};
  end

  wire [32*(LANES+1)-1:0] cases;
  assign cases[0+:32] = previous_q;
  assign reached = cases[32*LANES+:32];

  rn_delay #(
      .WIDTH(32),
      .STEPS(LANES)
  ) u_start (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     (previous_q),
      .out    (start)
  );

  genvar i, q;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire splits;
      wire [5:0] state;
      wire [31:0] row, cases_d;
      reg [31:0] row_q, cases_q;

      // Lane i looks up its row in step i, and is applied to the cases in the step after.
      rn_delay #(
          .WIDTH(7),
          .STEPS(i)
      ) u_skew (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({in_head[i], states[6*i+:6]}),
          .out    ({splits, state})
      );
      rn_mcoder_row u_row (
          .splits(splits),
          .state (state),
          .row   (row)
      );

      for (q = 0; q < 4; q = q + 1) begin : g_case
        rn_mcoder_mps_step u_step (
            .range     (cases[32*i+8*q+:8]),
            .ranges_lps(row_q),
            .range_next(cases_d[8*q+:8])
        );
      end

      always @(posedge clk) if (advance) {row_q, cases_q} <= {row, cases_d};
      assign cases[32*(i+1)+:32] = cases_q;
    end
  endgenerate
endmodule
