// Parses which sub-blocks of a transform block are coded, and which of their coefficients are not
// zero (7.3.8.11).
//
// Contexts are worked out ahead of the bins. So besides the sub-block in hand there is the `next`
// one, which opens next, and the one `beyond` it.
module rn_hevc_dec_map (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    output wire [25:0] plan,
    output wire [9:0] usage,
    input wire follows_last,  // these as rn_hevc_dec_last has them
    input wire start,
    input wire [1:0] last_component,
    input wire [1:0] last_size,
    input wire [1:0] last_scan,
    input wire [4:0] last_x,
    input wire [4:0] last_y,
    input wire [1:0] levels_done,
    output wire [1:0] starts_levels,
    output wire [1:0] starts_empty,
    output reg [2:1] level_set,  // with starts_levels: ctxSet, before any raise
    output wire [1:0] done,
    output reg [1:0] component,  // these until the step after levels_done
    output reg [1:0] scan,
    output reg [2:0] column,
    output reg [2:0] row,
    output reg [15:0] significant,  // by place
    output wire [4:0] count,
    output wire is_spread  // the first and the last of them are more than three places apart
);
  localparam [1:0] NEVER = 2'b00, IF_0 = 2'b01, IF_1 = 2'b10, ALWAYS = 2'b11;
  localparam integer CODED_SUB_BLOCK_FLAG = 44, SIG_COEFF_FLAG = 64;

  wire wait_q, flag_q, sig_q, implied_q, opens_q;
  reg [1:0] size_q;
  wire is_chroma = level_set[2];

  reg [2:0] next_column_q, next_row_q, beyond_column_q, beyond_row_q;
  reg [1:0] next_neighbours_q;
  reg [3:0] next_place_q;  // of its first flag
  reg
      next_holds_dc_q,
      next_is_last_q,
      next_is_bare_q;  // bare: the last coefficient is its only one

  reg [3:0] place_q;
  reg [1:0] neighbours_q;
  reg holds_dc_q, has_flag_q, ends_block_q, was_sig_q, is_far_q, is_final_q, may_imply_q;
  wire has_any_q;

  wire beyond_holds_dc = {beyond_column_q, beyond_row_q} == 6'd0;
  wire [1:0] resumes = (ends_block_q ? NEVER : levels_done) | (wait_q ? ALWAYS : NEVER);
  wire [1:0] to_wait = flag_q && beyond_holds_dc ? IF_0 : NEVER;
  wire [1:0] to_flag = (next_holds_dc_q ? NEVER : resumes) | (flag_q && !beyond_holds_dc ? IF_0 : NEVER);
  wire [1:0] to_implied = sig_q && may_imply_q && !has_any_q ? IF_0 : NEVER;
  wire [1:0] unflagged = (next_holds_dc_q ? resumes : NEVER) | (start && !next_is_bare_q ? ALWAYS : NEVER);
  wire [1:0] to_sig = unflagged | (flag_q ? IF_1 : NEVER) | (sig_q && !is_final_q ? ~to_implied : NEVER);
  wire [1:0] to_opens = resumes | (start ? ALWAYS : NEVER) | (flag_q && !beyond_holds_dc ? IF_0 : NEVER);

  assign starts_empty = sig_q && is_final_q && !has_any_q ? IF_0 : NEVER;
  assign starts_levels = (sig_q && is_final_q ? ~starts_empty : NEVER) | (implied_q || start && next_is_bare_q ? ALWAYS : NEVER);
  assign done = ends_block_q ? levels_done : NEVER;

  rn_hevc_fork #(
      .WIDTH(5)
  ) u_step (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({to_wait, to_flag, to_sig, to_implied, to_opens}),
      .value  ({wait_q, flag_q, sig_q, implied_q, opens_q})
  );

  // The count and the spread hold only for the first step of the levels.
  wire is_counting = sig_q || implied_q;
  wire [5:0] tally = {has_any_q, count};
  wire [5:0] tally_if_0 = !is_counting ? (start ? {1'b1, 5'd1} : 6'd0) : implied_q ? {1'b1, 5'd1} : tally;
  wire [5:0] tally_if_1 = sig_q ? {1'b1, count + 5'd1} : tally_if_0;

  rn_hevc_fork #(
      .WIDTH (7),
      .HALVES(1)
  ) u_tally (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .outcome(outcome),
      .pairs  ({sig_q && is_far_q, tally_if_1, sig_q && is_spread, tally_if_0}),
      .value  ({is_spread, has_any_q, count})
  );

  // Sub-blocks. The newest one in a row is the neighbour to the right, and in a column that below.

  reg [7:0] row_is_coded_q, column_is_coded_q;
  reg  [1:0] touches_q;  // the next one is {above, left of} the one in hand
  wire [2:0] ahead_column = opens_q ? beyond_column_q : next_column_q;
  wire [2:0] ahead_row = opens_q ? beyond_row_q : next_row_q;
  wire [2:0] after_column, after_row;

  rn_hevc_next_sub_block u_after (
      .size         (size_q),
      .is_horizontal(scan[0]),
      .column       (ahead_column),
      .row          (ahead_row),
      .next_column  (after_column),
      .next_row     (after_row)
  );

  // A sub-block with a flag is taken to be empty, and put right a step later if it is not.
  wire [2:0] marked_column = opens_q ? next_column_q : column, marked_row = opens_q ? next_row_q : row;
  wire [1:0] will_touch = {after_column == ahead_column, after_row == ahead_row};
  reg [7:0] row_is_coded, column_is_coded;
  reg [1:0]
      touches, earlier;  // the one beyond: lies so to the next one; has another coded neighbour
  integer n;

  always @* begin
    for (n = 0; n < 8; n = n + 1) begin
      row_is_coded[n] = marked_row == n[2:0] && (opens_q || sig_q) ? !flag_q : row_is_coded_q[n];
      column_is_coded[n] = marked_column == n[2:0] && (opens_q || sig_q) ? !flag_q : column_is_coded_q[n];
    end
  end

  wire [1:0] next_neighbours = opens_q ? earlier | (flag_q ? 2'b00 : touches) : next_neighbours_q | (sig_q ? touches_q : 2'b00);

  // The contexts of the next sub-block's first and second flag, and of the flag after the next.

  reg [3:0] last_place;
  wire [16*4-1:0] spots;
  wire [5:0] after_last, opening, second, running;
  reg [5:0] opening_q, running_q;
  wire last_holds_dc = {last_x[4:2], last_y[4:2]} == 6'd0;
  integer m;

  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_place
      rn_hevc_scan u_scan (
          .scan (last_scan),
          .place(i[3:0]),
          .spot (spots[4*i+:4])
      );
    end
  endgenerate

  // The place before the last coefficient's.
  always @* begin
    last_place = 4'd0;
    for (m = 1; m < 16; m = m + 1)
    if (spots[4*m+:4] == {last_y[1:0], last_x[1:0]}) last_place = last_place | m[3:0] - 4'd1;
  end
  wire unused_first_spot = &spots[3:0];

  rn_hevc_sig_context u_after_last (
      .size      (last_size),
      .is_chroma (last_component != 2'd0),
      .scan      (last_scan),
      .holds_dc  (last_holds_dc),
      .neighbours(2'b00),
      .place     (last_place),
      .number    (after_last)
  );
  rn_hevc_sig_context u_opening (
      .size      (size_q),
      .is_chroma (is_chroma),
      .scan      (scan),
      .holds_dc  (opens_q ? beyond_holds_dc : next_holds_dc_q),
      .neighbours(next_neighbours),
      .place     (4'd15),
      .number    (opening)
  );
  rn_hevc_sig_context u_second (
      .size      (size_q),
      .is_chroma (is_chroma),
      .scan      (scan),
      .holds_dc  (next_holds_dc_q),
      .neighbours(next_neighbours_q),
      .place     (next_place_q - 4'd1),
      .number    (second)
  );
  rn_hevc_sig_context u_running (
      .size      (size_q),
      .is_chroma (is_chroma),
      .scan      (scan),
      .holds_dc  (holds_dc_q),
      .neighbours(neighbours_q),
      .place     (place_q - 4'd2),
      .number    (running)
  );

  wire [15:0] flag_decision, sig_decision;
  wire [9:0] flag_usage, sig_usage;

  rn_hevc_estimator #(
      .FIRST(CODED_SUB_BLOCK_FLAG),
      .COUNT(4),
      .BITS (2),
      .PORTS(1)
  ) u_flag (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_flag),
      .index   ({is_chroma, flag_q ? earlier != 2'b00 : next_neighbours_q != 2'b00}),
      .decision(flag_decision),
      .usage   (flag_usage)
  );
  rn_hevc_estimator #(
      .FIRST(SIG_COEFF_FLAG),
      .COUNT(64),
      .BITS (6),
      .PORTS(1)
  ) u_sig (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .outcome (outcome),
      .store   (store),
      .wanted  (to_sig),
      .index   (sig_q ? running_q : opening_q),
      .decision(sig_decision),
      .usage   (sig_usage)
  );

  assign plan  = {10'd0, flag_decision | sig_decision};
  assign usage = flag_usage | sig_usage;

  always @(posedge clk) begin
    if (advance) begin
      {beyond_column_q, beyond_row_q} <= {after_column, after_row};
      {next_neighbours_q, opening_q}  <= {next_neighbours, opening};
      if (opens_q) begin
        {column, row, ends_block_q, touches_q} <= {
          next_column_q, next_row_q, next_holds_dc_q, touches
        };
        {next_column_q, next_row_q, next_holds_dc_q} <= {
          beyond_column_q, beyond_row_q, beyond_holds_dc
        };
        {next_place_q, next_is_last_q} <= {4'd15, 1'b0};
      end
      {row_is_coded_q, column_is_coded_q, touches} <= {row_is_coded, column_is_coded, will_touch};
      earlier <= {column_is_coded[after_column], row_is_coded[after_row]} & ~will_touch;
      if (!sig_q) level_set[1] <= !is_chroma && !next_holds_dc_q;
      if (follows_last) begin
        level_set <= last_component != 2'd0 ? 2'b10 : {1'b0, !last_holds_dc};
        {component, size_q, scan} <= {last_component, last_size, last_scan};
        {next_column_q, next_row_q, next_holds_dc_q} <= {last_x[4:2], last_y[4:2], last_holds_dc};
        {next_place_q, next_is_last_q, next_is_bare_q} <= {
          last_place, 1'b1, {last_x[1:0], last_y[1:0]} == 4'd0
        };
        {next_neighbours_q, opening_q} <= {2'b00, after_last};
        {row_is_coded_q, column_is_coded_q} <= 16'd0;
      end

      was_sig_q <= sig_q;
      running_q <= sig_q ? running : second;
      if (sig_q) begin
        place_q <= place_q - 4'd1;
        {is_final_q, may_imply_q} <= {place_q == 4'd1, has_flag_q && place_q == 4'd2};
        is_far_q <= is_far_q || was_sig_q && significant[2];
      end else begin
        {place_q, neighbours_q, holds_dc_q, has_flag_q} <= {
          next_place_q, next_neighbours_q, next_holds_dc_q, flag_q
        };
        {is_final_q, may_imply_q, is_far_q} <= {next_place_q == 4'd0, 2'b00};
      end
      if (sig_q)
        significant <= {
          was_sig_q ? significant[14:0] : {14'd0, opens_q && next_is_last_q}, outcome
        };
      else if (implied_q || opens_q) significant <= 16'd1;
    end
  end
endmodule
