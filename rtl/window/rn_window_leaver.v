// Says what leaves the window next: a real window's oldest letter, or a random place in an
// imaginary one.
module rn_window_leaver #(
    parameter integer TOTAL_BITS = 12,
    parameter integer IMAGINARY  = 0
) (
    input  wire                  clk,
    input  wire                  restart,  // also for reset; at least two cycles before a take
    input  wire                  advance,
    output wire                  valid,
    output wire [TOTAL_BITS-1:0] key,
    input  wire                  take,     // while valid and advance, never in two cycles running
    input  wire [           7:0] previous  // with take: the letter that the take before was for
);
  generate
    if (IMAGINARY != 0) begin : g_imaginary
      // Marsaglia's xorshift. It runs ahead, so that a rejected draw rarely costs a cycle.
      localparam [31:0] FIRST_WORD = 32'd723471715;
      reg [31:0] word_q;
      wire [31:0] first = word_q ^ word_q << 13;
      wire [31:0] second = first ^ first >> 17;
      wire rejected = &word_q[31-:TOTAL_BITS-8];
      wire has_room;
      wire unused_letter = &previous;

      always @(posedge clk) begin
        if (advance && (rejected || has_room)) word_q <= second ^ second << 5;
        if (restart) word_q <= FIRST_WORD;
      end

      rn_skid_buffer #(
          .WIDTH(TOTAL_BITS)
      ) u_draws (
          .clk    (clk),
          .rst    (restart),
          .s_valid(advance && !rejected),
          .s_ready(has_room),
          .s_data (word_q[31-:TOTAL_BITS]),
          .m_valid(valid),
          .m_ready(take),
          .m_data (key)
      );
    end else begin : g_real
      // The ring is 256 longer than the window, and a letter is written one place late.
      localparam [TOTAL_BITS-1:0] TO_OLDEST = 257;
      reg [TOTAL_BITS-1:0] place_q;
      reg filled_q;
      wire [7:0] oldest;
      wire unused_advance = advance;

      always @(posedge clk) begin
        if (take) place_q <= place_q + 1'b1;
        if (&place_q[TOTAL_BITS-1:8]) filled_q <= 1'b1;
        if (restart) {place_q, filled_q} <= {(TOTAL_BITS + 1) {1'b0}};
      end

      rn_ram #(
          .WIDTH    (8),
          .DEPTH    (1 << TOTAL_BITS),
          .ADDR_BITS(TOTAL_BITS)
      ) u_ring (
          .clk       (clk),
          .write     (take),
          .write_addr(place_q),
          .write_data(previous),
          .read      (1'b1),
          .read_addr (place_q + TO_OLDEST),
          .read_data (oldest)
      );

      // A fresh window holds the letters in turn, so the ring needs no clearing.
      assign key   = {{(TOTAL_BITS - 8) {1'b0}}, filled_q ? oldest : place_q[7:0]};
      assign valid = 1'b1;
    end
  endgenerate
endmodule
