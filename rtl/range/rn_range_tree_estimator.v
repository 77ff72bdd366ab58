// The bytes model's contexts in the encoder, with the results and the timing of rn_range_estimator.
//
// The contexts form a tree, in which each bin leads to the next one's context. A word says which of
// its two children have been used in this stream, so the RAM is never cleared. No context comes
// twice in eight steps, so nothing is forwarded.
module rn_range_tree_estimator #(
    parameter integer WINDOW = 6
) (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire decision,  // a byte's eight come in steps that follow one another
    input wire last,  // the stream ends
    input wire [7:0] addr,  // 1 is the root
    input wire bin,
    output reg [14:0] weight,
    output reg is_lps,
    output reg [WINDOW+16:0] updated
);
  localparam integer CONTEXT_BITS = WINDOW + 17;
  localparam [CONTEXT_BITS+1:0] FRESH = {{WINDOW{1'b0}}, 3'd4, 16'h8000};

  // Index n belongs to the bin that was presented n steps ago.
  reg [3:1] decision_q;
  reg [2:1] bin_q;
  reg [7:0] addr1_q, addr2_q, addr3_q;
  reg [1:0] children2_q, children3_q;  // bit n: the context after a bin of n has been used
  reg [CONTEXT_BITS-1:0] current_q;
  reg last1_q, has_begun_q;
  wire [CONTEXT_BITS+1:0] stored;

  rn_ram #(
      .WIDTH    (CONTEXT_BITS + 2),
      .DEPTH    (256),
      .ADDR_BITS(8)
  ) u_ram (
      .clk       (clk),
      .write     (decision_q[3]),
      .write_addr(addr3_q),
      .write_data({children3_q, updated}),
      .read      (advance),
      .read_addr (addr),
      .read_data (stored)
  );

  wire was_used = addr1_q[7:1] == 7'd0 ? has_begun_q : children2_q[bin_q[2]];
  wire mps;
  wire [13:0] probability;
  wire [CONTEXT_BITS-1:0] adapted;

  rn_range_adapt #(
      .WINDOW(WINDOW)
  ) u_adapt (
      .current(current_q),
      .bin    (bin_q[2]),
      .adapted(adapted)
  );

  rn_range_odds u_odds (
      .decision   (1'b1),
      .state      (current_q[15:0]),
      .mps        (mps),
      .probability(probability)
  );

  always @(posedge clk) begin
    if (advance) begin
      {decision_q, bin_q, last1_q} <= {decision_q[2:1], decision, bin_q[1], bin, last};
      {addr3_q, addr2_q, addr1_q} <= {addr2_q, addr1_q, addr};
      has_begun_q <= decision_q[1] || (has_begun_q && !last1_q);
      {children2_q, current_q} <= was_used ? stored : FRESH;
      {children3_q, updated} <= {children2_q | {bin_q[2], !bin_q[2]}, adapted};
      weight <= bin_q[2] != mps ? {1'b0, probability} : 15'h4000 - {1'b0, probability};
      is_lps <= bin_q[2] != mps;
    end
    if (rst) {decision_q[1], has_begun_q} <= 2'b00;
  end
endmodule
