// One level of the tree of partial sums: for each node, the summed counts of its lower half.
//
// A removal passes in one step and its insertion in the next, and each hands its path to the level
// below. The nodes lie in rows of four, which are read without a clock and cleared at once.
module rn_window_level #(
    parameter integer TOTAL_BITS = 12,
    parameter integer IMAGINARY  = 0,
    parameter integer LEVEL      = 0    // 0 is the root; there are 2**LEVEL nodes
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire                    advance,
    input  wire                    wipe,        // make the row fresh
    input  wire [             4:0] idle_row,    // the row for the next step, if nothing passes then
    input  wire                    s_removing,  // never in two steps running
    input  wire [             6:0] s_path,      // the turns so far, the latest in bit 0
    input  wire [  TOTAL_BITS-1:0] s_key,
    input  wire                    inserts_up,  // the new letter is in the upper half
    output reg                     m_removing,
    output wire [             7:0] m_path,
    output wire [  TOTAL_BITS-1:0] m_key,
    output wire [4*TOTAL_BITS-1:0] row,         // a level of fewer nodes repeats them
    output wire [  TOTAL_BITS-1:0] sum
);
  localparam integer BANKS = LEVEL < 2 ? 1 << LEVEL : 4;
  localparam [1:0] BANK_MASK = {LEVEL > 1, LEVEL > 0};
  localparam [TOTAL_BITS-1:0] HALF_LETTERS = 128 >> LEVEL;
  localparam [TOTAL_BITS-1:0] FRESH = 1 << (TOTAL_BITS - 1 - LEVEL);

  reg inserting_q;
  reg [6:0] path_q;
  reg [TOTAL_BITS-1:0] key_q;

  always @(posedge clk) begin
    if (advance) begin
      {m_removing, inserting_q} <= {s_removing, m_removing};
      path_q <= {s_removing || m_removing ? s_path[6:2] : idle_row, s_path[1:0]};
      key_q <= s_key;
    end
    if (rst) {m_removing, inserting_q} <= 2'b00;
  end

  wire removes_up;
  wire up = m_removing ? removes_up : inserts_up;
  assign m_path = {path_q, up};

  wire [2*TOTAL_BITS-1:0] pair = path_q[1] ? row[2*TOTAL_BITS+:2*TOTAL_BITS] : row[0+:2*TOTAL_BITS];
  assign sum = path_q[0] ? pair[TOTAL_BITS+:TOTAL_BITS] : pair[0+:TOTAL_BITS];

  wire changes = advance && (m_removing || inserting_q) && !up;
  wire [TOTAL_BITS-1:0] written = wipe ? FRESH : sum + {{(TOTAL_BITS - 1) {m_removing}}, 1'b1};

  genvar b;
  generate
    if (IMAGINARY != 0) begin : g_search
      // The key is a place among the occurrences, which are the counts less one for each letter.
      wire [TOTAL_BITS-1:0] lifted = key_q + HALF_LETTERS;
      wire [  TOTAL_BITS:0] beyond = {1'b0, lifted} - {1'b0, sum};
      assign removes_up = !beyond[TOTAL_BITS];
      assign m_key = removes_up ? beyond[TOTAL_BITS-1:0] : key_q;
    end else begin : g_follow
      assign removes_up = |(key_q & HALF_LETTERS);
      assign m_key = key_q;
    end

    for (b = 0; b < BANKS; b = b + 1) begin : g_bank
      localparam [1:0] BANK = b;
      wire write = wipe || (changes && (path_q[1:0] & BANK_MASK) == BANK);
      wire [TOTAL_BITS-1:0] read;
      if (LEVEL > 2) begin : g_rows
        reg [TOTAL_BITS-1:0] sums_q[0:(1<<(LEVEL-2))-1];
        always @(posedge clk) if (write) sums_q[path_q[LEVEL-1:2]] <= written;
        assign read = sums_q[path_q[LEVEL-1:2]];
      end else begin : g_one_row
        reg [TOTAL_BITS-1:0] sum_q;
        always @(posedge clk) if (write) sum_q <= written;
        assign read = sum_q;
      end
    end

    for (b = 0; b < 4; b = b + 1) begin : g_row
      assign row[TOTAL_BITS*b+:TOTAL_BITS] = g_bank[b%BANKS].read;
    end
  endgenerate
endmodule
