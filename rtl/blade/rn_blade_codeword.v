// A block's codeword under a table, BLOCK / 2 + 4 steps later.
module rn_blade_codeword #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5
) (
    input wire clk,
    input wire advance,
    input wire [BLOCK-1:0] word,
    input wire [WEIGHT_BITS-1:0] weight,
    input wire [TABLE_BITS-1:0] table_id,
    input wire invert,
    output reg [BLOCK-1:0] code_q,  // a longer codeword starts with zeros
    output reg [5:0] len_q
);
  localparam integer RANK_STEPS = BLOCK / 2 + 1;

  // Step 1 inverts. Then the word is ranked, and meanwhile its weight is looked up.
  reg [BLOCK-1:0] coded_word_q;
  always @(posedge clk) if (advance) coded_word_q <= word ^ {BLOCK{invert}};

  wire [WEIGHT_BITS-1:0] k = invert ? BLOCK[WEIGHT_BITS-1:0] - weight : weight;
  wire [TABLE_BITS+WEIGHT_BITS-1:0] address;
  wire [3*BLOCK+5:0] group;
  wire [BLOCK-1:0] index;

  rn_blade_rank #(
      .BLOCK(BLOCK)
  ) u_rank (
      .clk    (clk),
      .advance(advance),
      .word   (coded_word_q),
      .index  (index)
  );
  rn_delay #(
      .WIDTH(TABLE_BITS + WEIGHT_BITS),
      .STEPS(RANK_STEPS - 1)
  ) u_address_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({table_id, k}),
      .out    (address)
  );
  rn_blade_group_rom #(
      .BLOCK(BLOCK)
  ) u_rom (
      .clk    (clk),
      .advance(advance),
      .address(address),
      .group  (group)
  );

  // A block RAM's data comes too late for any logic. The last two steps make the codeword.
  reg [BLOCK-1:0] nk_q, offset0_q, offset1_q, code0_q, code1_q;
  reg [5:0] group_len_q, len0_q;
  reg j_q;

  always @(posedge clk) begin
    if (advance) begin
      {group_len_q, nk_q, offset0_q, offset1_q} <= group;

      j_q <= index >= nk_q;
      code0_q <= index + offset0_q;
      code1_q <= index + offset1_q;
      len0_q <= group_len_q;

      code_q <= j_q ? code1_q : code0_q;
      len_q <= len0_q + {5'd0, j_q};
    end
  end
endmodule
