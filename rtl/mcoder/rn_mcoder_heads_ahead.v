// Does the work of rn_mcoder_heads, but mostly ahead of the loop: AHEAD passes, and then a loop that
// picks among their cases. A beat reaches that loop AHEAD * LANES takes after it comes in.
module rn_mcoder_heads_ahead #(
    parameter integer LANES    = 8,
    parameter integer STEPS    = 1,  // 1 to LANES
    parameter integer AHEAD    = 1,
    parameter integer TAG_BITS = 1
) (
    input wire clk,
    input wire rst,
    input wire advance,
    output wire take,  // the inputs are taken: a cycle after the loop has taken a beat
    input wire valid,  // without it, in_head and has_lps are zero
    input wire [LANES-1:0] splits,  // the lane holds a decision or a terminate bin
    input wire [LANES-1:0] in_head,  // and is before the first LPS
    input wire [6*LANES-1:0] states,
    input wire has_lps,
    input wire last,
    input wire [TAG_BITS-1:0] tag,
    input wire [31:0] tails,  // of the beat taken last, and held until the next
    output wire starts,  // the loop takes a beat, of which the next two tell
    output wire [TAG_BITS-1:0] due_tag,
    output wire [32*LANES-1:0] due_rows,  // of the table
    output wire [7:0] range  // three steps later: the range before that beat
);
  localparam [31:0] INITIAL_RANGES = {4{8'd254}};

  reg last_q;
  always @(posedge clk) if (take) last_q <= last;

  genvar pass, i;
  generate
    for (pass = 0; pass < AHEAD; pass = pass + 1) begin : g_pass
      wire early_valid, early_has_lps, late_valid, late_has_lps;
      wire [LANES-1:0] early_in_head, late_in_head;
      wire [6*LANES-1:0] early_states, late_states;
      wire [31:0] after, start, reached;

      if (pass == 0) begin : g_first
        assign {early_valid, early_has_lps, early_in_head, early_states} = {
          valid, has_lps, in_head, states
        };
        assign after = last_q ? INITIAL_RANGES : tails;
      end else begin : g_later
        // A beat with an LPS keeps its own cases.
        wire [31:0] own;
        wire unused_start = &g_pass[pass-1].start;
        reg keeps_q;
        always @(posedge clk) if (take) keeps_q <= early_has_lps;
        rn_delay #(
            .WIDTH(32),
            .STEPS(LANES)
        ) u_own (
            .clk    (clk),
            .rst    (1'b0),
            .advance(take),
            .in     (g_pass[pass-1].after),
            .out    (own)
        );
        assign {early_valid, early_has_lps} = {
          g_pass[pass-1].late_valid, g_pass[pass-1].late_has_lps
        };
        assign {early_in_head, early_states} = {
          g_pass[pass-1].late_in_head, g_pass[pass-1].late_states
        };
        assign after = keeps_q ? own : g_pass[pass-1].reached;
      end

      rn_mcoder_pass #(
          .LANES(LANES)
      ) u_pass (
          .clk    (clk),
          .rst    (rst),
          .advance(take),
          .valid  (early_valid),
          .in_head(early_in_head),
          .states (early_states),
          .after  (after),
          .start  (start),
          .reached(reached)
      );
      rn_delay #(
          .WIDTH(1),
          .STEPS(LANES)
      ) u_valid (
          .clk    (clk),
          .rst    (rst),
          .advance(take),
          .in     (early_valid),
          .out    (late_valid)
      );
      rn_delay #(
          .WIDTH(1 + 7 * LANES),
          .STEPS(LANES)
      ) u_beat (
          .clk    (clk),
          .rst    (1'b0),
          .advance(take),
          .in     ({early_has_lps, early_in_head, early_states}),
          .out    ({late_has_lps, late_in_head, late_states})
      );
    end
  endgenerate

  wire [TAG_BITS-1:0] passed_tag;
  wire [LANES-1:0] passed_splits, due_splits, due_in_head;
  wire [6*LANES-1:0] due_states;
  wire [31:0] start, reached;
  wire loop_take, due, due_has_lps;

  rn_delay #(
      .WIDTH(TAG_BITS + LANES),
      .STEPS(AHEAD * LANES)
  ) u_tag (
      .clk    (clk),
      .rst    (1'b0),
      .advance(take),
      .in     ({tag, splits}),
      .out    ({passed_tag, passed_splits})
  );
  rn_late_stop #(
      .WIDTH(TAG_BITS + 8 * LANES + 66)
  ) u_stop (
      .clk(clk),
      .rst(rst),
      .s_advance(take),
      .s_data({
        passed_tag,
        passed_splits,
        g_pass[AHEAD-1].late_valid,
        g_pass[AHEAD-1].late_valid && g_pass[AHEAD-1].late_has_lps,
        {LANES{g_pass[AHEAD-1].late_valid}} & g_pass[AHEAD-1].late_in_head,
        g_pass[AHEAD-1].late_states,
        g_pass[AHEAD-1].start,
        g_pass[AHEAD-1].reached
      }),
      .m_advance(loop_take),
      .m_data({due_tag, due_splits, due, due_has_lps, due_in_head, due_states, start, reached})
  );
  rn_mcoder_case_loop #(
      .LANES(LANES),
      .STEPS(STEPS),
      .AHEAD(AHEAD)
  ) u_loop (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .take   (loop_take),
      .valid  (due),
      .has_lps(due_has_lps),
      .in_head(due_in_head),
      .states (due_states),
      .start  (start),
      .reached(reached),
      .range  (range)
  );

  assign starts = due && loop_take;

  // Looking the rows up again costs less than carrying them through the passes.
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_row
      rn_mcoder_row u_row (
          .splits(due_splits[i]),
          .state (due_states[6*i+:6]),
          .row   (due_rows[32*i+:32])
      );
    end
  endgenerate
endmodule
