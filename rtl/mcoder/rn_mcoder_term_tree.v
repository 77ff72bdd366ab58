// Adds a beat's terms, each moved down by the shifts before it, in clog2(LANES) steps, or with DEEP
// in twice as many.
//
// The sum cannot overflow: it is below the range before the beat. A lane shifts by at most nine,
// unless it ends the stream, and then no term follows it.
module rn_mcoder_term_tree #(
    parameter integer LANES = 8,
    parameter integer DEEP  = 0
) (
    input  wire                     clk,
    input  wire                     advance,
    input  wire [     13*LANES-1:0] terms,
    input  wire [      4*LANES-1:0] shifts,
    output wire [      9*LANES+3:0] term,
    output wire [$clog2(LANES)+3:0] shift
);
  localparam integer LEVELS = $clog2(LANES);
  localparam integer MOST_SHIFT = 9;  // so each further lane makes a sum this much wider
  localparam integer FRACTION_BITS = 4;
  localparam integer TERM_BITS = MOST_SHIFT + FRACTION_BITS;
  localparam integer SHIFT_BITS = 4;

  // How many lanes lie below a node.
  function integer span(input integer level, input integer node);
    span = (node + 1 << level) <= LANES ? 1 << level : LANES - (node << level);
  endfunction

  genvar level, node;
  generate
    for (level = 0; level <= LEVELS; level = level + 1) begin : g_level
      for (node = 0; (node << level) < LANES; node = node + 1) begin : g_node
        localparam integer BITS = MOST_SHIFT * span(level, node) + FRACTION_BITS;
        wire [BITS-1:0] sum;
        wire [SHIFT_BITS+level-1:0] total;

        if (level == 0) begin : g_leaf
          assign {sum, total} = {
            terms[TERM_BITS*node+:TERM_BITS], shifts[SHIFT_BITS*node+:SHIFT_BITS]
          };
        end else begin : g_inner
          localparam integer FIRST_BITS = MOST_SHIFT * span(level - 1, 2 * node) + FRACTION_BITS;
          localparam integer TOTAL_BITS = SHIFT_BITS + level;
          wire [TOTAL_BITS-2:0] first_shift = g_level[level-1].g_node[2*node].total;
          wire [FIRST_BITS-1:0] first;
          wire [BITS-1:0] moved, second;
          wire [TOTAL_BITS-1:0] both_shifts, total_d;
          reg [BITS-1:0] sum_q;
          reg [TOTAL_BITS-1:0] total_q;
          assign {sum, total} = {sum_q, total_q};

          rn_delay #(
              .WIDTH(FIRST_BITS + BITS + TOTAL_BITS),
              .STEPS(DEEP)
          ) u_moved (
              .clk    (clk),
              .rst    (1'b0),
              .advance(advance),
              .in     ({g_level[level-1].g_node[2*node].sum, moved, both_shifts}),
              .out    ({first, second, total_d})
          );

          if (BITS == FIRST_BITS) begin : g_single
            wire unused_second = &second;
            assign {moved, both_shifts} = {{BITS{1'b0}}, 1'b0, first_shift};
            always @(posedge clk) if (advance) {sum_q, total_q} <= {first, total_d};
          end else begin : g_pair
            assign moved = {g_level[level-1].g_node[2*node+1].sum, {(FIRST_BITS - FRACTION_BITS) {1'b0}}} >> first_shift;
            assign both_shifts = {1'b0, first_shift} + {1'b0, g_level[level-1].g_node[2*node+1].total};
            always @(posedge clk) begin
              if (advance) begin
                sum_q   <= {first + second[BITS-1-:FIRST_BITS], second[BITS-FIRST_BITS-1:0]};
                total_q <= total_d;
              end
            end
          end
        end
      end
    end
  endgenerate

  assign {term, shift} = {g_level[LEVELS].g_node[0].sum, g_level[LEVELS].g_node[0].total};
endmodule
