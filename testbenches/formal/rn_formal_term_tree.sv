// rn_mcoder_term_tree gives the sum of a beat's terms taken one by one, and loses no bit of it.
//
// The sum of a run of lanes is the first one's term, plus the sum of the rest moved down by the
// first one's shift. One beat, which may be any whose terms fit, is watched among any others.
module rn_formal_term_tree #(
    parameter integer LANES = 8
) (
    input wire clk,
    input wire advance,
    input wire chosen,
    input wire [13*LANES-1:0] terms,
    input wire [4*LANES-1:0] shifts
);
  localparam integer LEVELS = $clog2(LANES), BITS = 9 * LANES + 4;

  wire [  BITS-1:0] term;
  wire [LEVELS+3:0] shift;
  rn_mcoder_term_tree #(.LANES(LANES)) dut (.*);

  (* anyconst *) wire [13*LANES-1:0] watched_terms;
  (* anyconst *) wire [4*LANES-1:0] watched_shifts;
  (* anyconst *) wire [9*LANES+8:0] rooms;
  wire [LANES-1:0] term_fits;
  for (genvar i = 0; i < LANES; i = i + 1) begin : g_fits
    rn_formal_term_fits u_fits (
        .room      (rooms[9*i+:9]),
        .term      (watched_terms[13*i+:13]),
        .shift     (watched_shifts[4*i+:4]),
        .room_after(rooms[9*i+9+:9]),
        .fits      (term_fits[i])
    );
  end
  always @* assume (&term_fits);

  wire [LEVELS:0] at, reached;
  rn_formal_watch #(
      .STEPS(LEVELS)
  ) u_watch (
      .forget(1'b0),
      .enters(chosen && {terms, shifts} == {watched_terms, watched_shifts}),
      .*
  );

  // A run goes from lane i to the end of its node. Each lemma is shown from that of the next lane.
  wire [(LEVELS+1)*LANES-1:0] is_exact, can_be_split;
  for (genvar level = 0; level <= LEVELS; level = level + 1) begin : g_runs
    for (genvar i = LANES - 1; i >= 0; i = i - 1) begin : g_run
      localparam integer FIRST = i >> level << level, MIDDLE = FIRST + (1 << level) / 2;
      localparam integer END = FIRST + (1 << level) < LANES ? FIRST + (1 << level) : LANES;
      localparam integer WIDTH = 9 * (END - i) + 4, RUN = level * LANES + i;

      wire [3:0] own_shift = watched_shifts[4*i+:4];
      wire [WIDTH-1:0] own = watched_terms[13*i+:13] << WIDTH - 13, rest, sum;
      wire [level+3:0] total;
      wire carry, rest_fits;
      if (i + 1 == END) assign {rest, rest_fits, total} = {1'b1, {level{1'b0}}, own_shift};
      else begin : g_rest
        assign {rest, rest_fits} = {g_run[i+1].sum, 9'd0, g_run[i+1].fits};
        assign total = g_run[i+1].total + own_shift;
      end
      assign {carry, sum} = {1'b0, own} + {1'b0, rest >> own_shift};
      wire fits = !carry && (own_shift <= 9 || rest == 0) && sum <= {rooms[9*i+:9], {WIDTH - 9{1'b0}}};
      assign is_exact[RUN] = fits || !rest_fits;

      wire splits;
      if (i < MIDDLE && MIDDLE < END) begin : g_halves
        wire [WIDTH-1:0] first = g_runs[level-1].g_run[i].sum << 9 * (END - MIDDLE);
        wire [WIDTH-1:0] second = g_runs[level-1].g_run[MIDDLE].sum << 9 * (MIDDLE - i);
        assign splits = sum == first + (second >> g_runs[level-1].g_run[i].total);
        assign can_be_split[RUN] = splits || !g_run[i+1].splits || !(&is_exact);
      end else assign {splits, can_be_split[RUN]} = 2'b11;
    end
  end

  wire [LEVELS:0] level_agrees;
  for (genvar level = 0; level <= LEVELS; level = level + 1) begin : \dut.g_level
    localparam integer SPAN = 1 << level, NODES = (LANES + SPAN - 1) / SPAN;
    wire [NODES-1:0] agrees;
    for (genvar node = 0; node < NODES; node = node + 1) begin : g_node
      localparam integer FIRST = SPAN * node;
      (* hierconn *) wire [9*(node + 1 < NODES ? SPAN : LANES - FIRST)+3:0] sum;
      (* hierconn *) wire [level+3:0] total;
      assign agrees[node] = {sum, total} == {g_runs[level].g_run[FIRST].sum, g_runs[level].g_run[FIRST].total};
    end
    assign level_agrees[level] = !at[level] || &agrees;
  end

  always @* begin
    nothing_is_lost : assert (&is_exact);
    runs_can_be_split : assert (&can_be_split);
    same_nodes : assert (&level_agrees);
    if (at[LEVELS]) begin
      same_sum :
      assert ({term, shift} == {g_runs[LEVELS].g_run[0].sum, g_runs[LEVELS].g_run[0].total});
      longest_sum : cover (term[0] && term[BITS-1]);
    end
  end
endmodule
