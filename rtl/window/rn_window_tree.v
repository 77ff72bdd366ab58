// The counts of 256 letters as a tree of partial sums, with one pipeline step for each level.
//
// After `start`, a removal passes level k in step k + 1 and an insertion in step k + 2. So an
// imaginary window is searched before the new letter enters it, and a letter takes two steps.
module rn_window_tree #(
    parameter integer TOTAL_BITS = 12,
    parameter integer IMAGINARY  = 0
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     advance,
    input  wire                     clear,       // not before the last insertion passes level 7
    output wire                     clearing,    // for 32 steps after clear or reset
    input  wire                     start,       // not while clearing, nor in two steps running
    input  wire [   TOTAL_BITS-1:0] key,         // from rn_window_leaver
    input  wire [              7:0] inserts_up,  // bit k: the new letter's turn at level k
    input  wire [              4:0] peek,        // the row that idle levels show in the next step
    output wire [32*TOTAL_BITS-1:0] rows,        // four neighbouring nodes of each level
    output wire [ 8*TOTAL_BITS-1:0] sums,        // the node that each level is at
    output reg  [              7:0] removed      // from step 9 until the next one's step 9
);
  wire [4:0] swept_row;
  rn_sweep #(
      .CONTEXTS (32),
      .ADDR_BITS(5)
  ) u_sweep (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .start  (clear),
      .active (clearing),
      .addr   (swept_row)
  );

  wire [4:0] idle_row = clearing ? swept_row : peek;
  wire [8:0] removing;
  wire [7:0] paths[0:8];
  wire [TOTAL_BITS-1:0] keys[0:8];
  wire unused_key = &keys[8];
  assign {removing[0], paths[0], keys[0]} = {start, 8'd0, key};

  reg wipe_q;
  always @(posedge clk) begin
    if (advance) wipe_q <= clearing;
    if (advance && removing[8]) removed <= paths[8];
  end

  genvar k;
  generate
    for (k = 0; k < 8; k = k + 1) begin : g_level
      rn_window_level #(
          .TOTAL_BITS(TOTAL_BITS),
          .IMAGINARY(IMAGINARY),
          .LEVEL(k)
      ) u_level (
          .clk       (clk),
          .rst       (rst),
          .advance   (advance),
          .wipe      (wipe_q),
          .idle_row  (idle_row),
          .s_removing(removing[k]),
          .s_path    (paths[k][6:0]),
          .s_key     (keys[k]),
          .inserts_up(inserts_up[k]),
          .m_removing(removing[k+1]),
          .m_path    (paths[k+1]),
          .m_key     (keys[k+1]),
          .row       (rows[4*TOTAL_BITS*k+:4*TOTAL_BITS]),
          .sum       (sums[TOTAL_BITS*k+:TOTAL_BITS])
      );
    end
  endgenerate
endmodule
