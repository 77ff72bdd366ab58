// For each of some flags, how many before it are set; and at the end, how many in all.
module rn_mcoder_prefix_counts #(
    parameter integer FLAGS = 16,
    parameter integer BITS  = 5,
    parameter integer STEPS = 1    // 1 or 2
) (
    input  wire                      clk,
    input  wire                      advance,
    input  wire [         FLAGS-1:0] flags,
    output reg  [BITS*(FLAGS+1)-1:0] counts    // STEPS later, that of the first flag lowest
);
  localparam integer LEVELS = $clog2(FLAGS);

  // After level n each sum covers the flags up to its own in a block of 2**n.
  genvar n, i;
  generate
    for (n = 0; n <= LEVELS; n = n + 1) begin : g_level
      wire [BITS*FLAGS-1:0] sums_d, sums;
      for (i = 0; i < FLAGS; i = i + 1) begin : g_flag
        localparam [BITS-1:0] MASK = ~({BITS{1'b1}} << n + 1);
        if (n == 0) begin : g_first
          assign sums_d[BITS*i+:BITS] = {{(BITS - 1) {1'b0}}, flags[i]};
        end else if ((i >> n - 1) % 2 == 0) begin : g_lower
          assign sums_d[BITS*i+:BITS] = g_level[n-1].sums[BITS*i+:BITS];
        end else begin : g_upper
          assign sums_d[BITS*i+:BITS] = MASK &
              g_level[n-1].sums[BITS*i+:BITS] + g_level[n-1].sums[BITS*((i>>n-1<<n-1)-1)+:BITS];
        end
      end
      rn_delay #(
          .WIDTH(BITS * FLAGS),
          .STEPS(n == (LEVELS + 1) / 2 ? STEPS - 1 : 0)
      ) u_cut (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (sums_d),
          .out    (sums)
      );
    end
  endgenerate

  always @(posedge clk) if (advance) counts <= {g_level[LEVELS].sums, {BITS{1'b0}}};
endmodule
