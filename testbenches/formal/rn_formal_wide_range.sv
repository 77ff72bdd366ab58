// Each beat of rn_mcoder_wide_range gives what its bins give when taken one by one.
//
// The model works out a beat as it enters. Its results travel beside the beat and are compared at
// every stage, so that the solver never has to reason about more than one lane at a time.
module rn_formal_wide_range #(
    parameter integer LANES = 2,
    parameter integer STEPS = 2
) (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [LANES-1:0] decision,
    input wire [LANES-1:0] bypass,
    input wire [LANES-1:0] terminate,
    input wire [LANES-1:0] bin,
    input wire [7*LANES-1:0] estimate,
    input wire [5*LANES-1:0] extras
);
  localparam integer LEVELS = $clog2(LANES), TERM_BITS = 9 * LANES + 4;

  wire take, late_valid, last;
  wire [TERM_BITS-1:0] term;
  wire [LEVELS+3:0] shift;
  wire [9*LANES-1:0] ranges;
  rn_mcoder_wide_range #(
      .LANES(LANES),
      .STEPS(STEPS)
  ) dut (
      .advance (1'b1),
      .tag     (1'b0),
      .late_tag(),
      .*
  );

  (* hierconn *) wire [32*(LANES+1)-1:0] \dut.u_tails.cases ;
  (* hierconn *) wire [8*(LANES+1)-1:0] \dut.u_terms.chain ;
  (* hierconn *) wire [13*LANES-1:0] \dut.terms ;
  (* hierconn *) wire [4*LANES-1:0] \dut.shifts ;
  wire [32*(LANES+1)-1:0] cases = \dut.u_tails.cases ;
  wire [8*(LANES+1)-1:0] lane_ranges = \dut.u_terms.chain ;
  wire [13*LANES-1:0] lane_terms = \dut.terms ;
  wire [4*LANES-1:0] lane_shifts = \dut.shifts ;

  reg [8:0] range_q;
  wire [9*(LANES+1)-1:0] chain;  // the range before each lane, and after the last
  wire [13*LANES-1:0] terms;
  wire [4*LANES-1:0] shifts;
  wire [LANES-1:0] is_lps, ends = terminate & bin;
  assign chain[8:0] = range_q;
  always @(posedge clk) begin
    if (take && valid) range_q <= chain[9*LANES+:9];
    if (rst) range_q <= 9'd510;
  end

  // A beat is due when the loop takes it. A long head then moves down by STEPS lanes a cycle.
  wire due_filled, due_valid, due_last, loop_filled;
  wire [9*(LANES+1)-1:0] due_chain;
  wire [17*LANES-1:0] due_results;
  wire [8:0] loop_range;
  reg [9*(LANES+1)-1:0] head_q;
  wire [9*(LANES+1)-1:0] head = take ? (due_filled ? due_chain : 510) : head_q;
  always @(posedge clk) head_q <= head >> 9 * STEPS;
  rn_delay #(
      .WIDTH(2),
      .STEPS(LANES + 1)
  ) u_due_valid (
      .clk    (clk),
      .rst    (rst),
      .advance(take),
      .in     ({1'b1, valid}),
      .out    ({due_filled, due_valid})
  );
  rn_delay #(
      .WIDTH(26 * LANES + 10),
      .STEPS(LANES + 1)
  ) u_due (
      .clk    (clk),
      .rst    (1'b0),
      .advance(take),
      .in     ({|ends, chain, terms, shifts}),
      .out    ({due_last, due_chain, due_results})
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(3)
  ) u_loop_filled (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     (1'b1),
      .out    (loop_filled)
  );
  rn_delay #(
      .WIDTH(9),
      .STEPS(3)
  ) u_loop (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (head[8:0]),
      .out    (loop_range)
  );

  // With two steps a cycle, the range between them is compared too. An LPS is left to the tails.
  (* hierconn *) wire [7:0] \dut.u_heads.g_step[1].current ;
  wire steps_agree;
  if (STEPS == 2) begin : g_two_steps
    wire [LANES-1:0] due_lps;
    wire [7:0] between;
    reg [LANES-1:0] head_lps_q;
    reg [7:0] between_q;
    wire [LANES-1:0] head_lps = take ? due_lps | {LANES{!due_valid}} : head_lps_q;
    always @(posedge clk) head_lps_q <= head_lps >> STEPS;
    always @(posedge clk) between_q <= \dut.u_heads.g_step[1].current ;
    rn_delay #(
        .WIDTH(LANES),
        .STEPS(LANES + 1)
    ) u_due_lps (
        .clk    (clk),
        .rst    (1'b0),
        .advance(take),
        .in     (is_lps),
        .out    (due_lps)
    );
    rn_delay #(
        .WIDTH(8),
        .STEPS(3)
    ) u_between (
        .clk    (clk),
        .rst    (1'b0),
        .advance(1'b1),
        .in     (head_lps[0] ? head[0+:8] : head[9+:8]),
        .out    (between)
    );
    assign steps_agree = between_q == between;
  end else begin : g_other
    assign steps_agree = 1'b1;
  end

  wire [LANES-1:0] tail_agrees, lane_agrees, in_bounds;
  for (genvar i = 0; i < LANES; i = i + 1) begin : g_lane
    wire [1:0] kinds = decision[i] + bypass[i] + terminate[i];
    wire [LANES-1:0] earlier = ~({LANES{1'b1}} << i);
    always @* begin
      assume (kinds <= 1 && extras[5*i+:3] >> extras[5*i+3+:2] == 0);
      if (decision[i]) assume (estimate[7*i+:6] != 6'd63);
      if (ends & earlier) assume (kinds == 0 && extras[5*i+:5] == 0);
    end

    rn_formal_mcoder_lane u_lane (
        .decision   (decision[i]),
        .bypass     (bypass[i]),
        .terminate  (terminate[i]),
        .bin        (bin[i]),
        .estimate   (estimate[7*i+:7]),
        .extras     (extras[5*i+:5]),
        .range      (chain[9*i+:9]),
        .is_lps     (is_lps[i]),
        .range_after(chain[9*(i+1)+:9]),
        .term       (terms[13*i+:13]),
        .shift      (shifts[4*i+:4])
    );
    assign in_bounds[i] = chain[9*(i+1)+:9] >= 256 && chain[9*(i+1)+:9] <= 510;

    wire [1:0] quarter, tail_quarter;  // before the first LPS
    wire in_tail, in_terms;
    wire [7:0] tail_range, lane_range;
    if (i == 0) assign quarter = chain[7:6];
    else assign quarter = is_lps & earlier ? g_lane[i-1].quarter : chain[9*i+6+:2];
    rn_delay #(
        .WIDTH(1),
        .STEPS(i + 3)
    ) u_in_tail (
        .clk    (clk),
        .rst    (rst),
        .advance(take),
        .in     (valid && |is_lps[i:0] && !(|ends[i:0])),
        .out    (in_tail)
    );
    rn_delay #(
        .WIDTH(10),
        .STEPS(i + 3)
    ) u_tail (
        .clk    (clk),
        .rst    (1'b0),
        .advance(take),
        .in     ({quarter, chain[9*(i+1)+:8]}),
        .out    ({tail_quarter, tail_range})
    );
    wire [31:0] tails = cases[32*(i+1)+:32];
    assign tail_agrees[i] = !in_tail || tails[8*tail_quarter+:8] == tail_range;

    rn_delay #(
        .WIDTH(1),
        .STEPS(i + 4)
    ) u_in_terms (
        .clk    (clk),
        .rst    (rst),
        .advance(1'b1),
        .in     (take && due_valid),
        .out    (in_terms)
    );
    rn_delay #(
        .WIDTH(8),
        .STEPS(i + 4)
    ) u_terms (
        .clk    (clk),
        .rst    (1'b0),
        .advance(1'b1),
        .in     (due_chain[9*(i+1)+:8]),
        .out    (lane_range)
    );
    assign lane_agrees[i] = !in_terms || lane_ranges[8*(i+1)+:8] == lane_range;
  end

  wire terms_valid, expected_valid, expected_last;
  wire [13*LANES-1:0] expected_terms;
  wire [4*LANES-1:0] expected_shifts;
  wire [9*LANES-1:0] expected_ranges;
  wire [TERM_BITS-1:0] expected_term;
  wire [LEVELS+3:0] expected_shift;
  reg [TERM_BITS-1:0] sum;
  reg [LEVELS+3:0] total;
  integer lane;
  always @* begin
    {sum, total} = 0;
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      sum   = sum + ({expected_terms[13*lane+:13], {(TERM_BITS - 13) {1'b0}}} >> total);
      total = total + expected_shifts[4*lane+:4];
    end
  end
  rn_delay #(
      .WIDTH(1),
      .STEPS(LANES + 4)
  ) u_terms_valid (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     (take && due_valid),
      .out    (terms_valid)
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(LEVELS)
  ) u_expected_valid (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     (terms_valid),
      .out    (expected_valid)
  );
  rn_delay #(
      .WIDTH(17 * LANES),
      .STEPS(LANES + 4)
  ) u_results (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (due_results),
      .out    ({expected_terms, expected_shifts})
  );
  rn_delay #(
      .WIDTH(TERM_BITS + LEVELS + 4),
      .STEPS(LEVELS)
  ) u_sum (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({sum, total}),
      .out    ({expected_term, expected_shift})
  );
  rn_delay #(
      .WIDTH(9 * LANES + 1),
      .STEPS(LANES + LEVELS + 4)
  ) u_ranges (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({due_last, due_chain[9+:9*LANES]}),
      .out    ({expected_last, expected_ranges})
  );

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      ranges_in_bounds : assert (range_q >= 256 && range_q <= 510 && &in_bounds);
      same_tails : assert (&tail_agrees);
      if (loop_filled) same_range_in_the_loop : assert ({1'b1, lane_ranges[7:0]} == loop_range);
      if (loop_filled) same_range_between_steps : assert (steps_agree);
      same_range_in_each_lane : assert (&lane_agrees);
      if (terms_valid)
        same_terms : assert ({lane_terms, lane_shifts} == {expected_terms, expected_shifts});
      none_lost_or_added : assert (late_valid == expected_valid);
      if (late_valid) begin
        same_ranges : assert (ranges == expected_ranges);
        same_shift : assert (shift == expected_shift && last == expected_last);
        same_sum : assert (term == expected_term);
        longest_shift : cover (shift == 9 * LANES && !last);
        stream_ends : cover (last);
      end
      if (STEPS < LANES) long_head : cover (!take);
    end
endmodule
