// The word that a codeword stands for, before inversion is undone: cuts out the codeword, turns it
// into an index and unranks that. It takes 2 + BLOCK / 2 steps, or with DEEP 4 + BLOCK shorter ones.
module rn_blade_word #(
    parameter integer BLOCK       = 16,
    parameter integer TABLE_BITS  = 5,
    parameter integer WEIGHT_BITS = 5,
    parameter integer DEEP        = 0
) (
    input  wire                   clk,
    input  wire                   advance,
    input  wire [           31:0] window,    // it starts with the codeword
    input  wire [            5:0] len,
    input  wire [ TABLE_BITS-1:0] table_id,
    input  wire [WEIGHT_BITS-1:0] k,
    output wire [      BLOCK-1:0] word
);
  reg [5:0] len_q;
  reg [WEIGHT_BITS-1:0] k_q, index_k_q;
  reg [BLOCK-1:0] code_q, index_q;

  wire [5:0] group_len, found_len, found_group_len;
  wire [BLOCK-1:0] unused_nk, offset0, offset1, found_offset0, found_offset1, found_code;
  wire [BLOCK-1:0] chosen_code, chosen_offset;
  wire [WEIGHT_BITS-1:0] found_k, chosen_k;
  wire [BLOCK+31:0] aligned = {{BLOCK{1'b0}}, window} << len;
  wire unused_next_codewords = &aligned[31:0];
  wire j = found_len != found_group_len;

  rn_blade_group_rom #(
      .BLOCK(BLOCK)
  ) u_rom (
      .clk    (clk),
      .advance(advance),
      .address({table_id, k}),
      .group  ({group_len, unused_nk, offset0, offset1})
  );
  rn_delay #(
      .WIDTH(12 + WEIGHT_BITS + 3 * BLOCK),
      .STEPS(DEEP)
  ) u_found (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({len_q, group_len, k_q, code_q, offset0, offset1}),
      .out    ({found_len, found_group_len, found_k, found_code, found_offset0, found_offset1})
  );
  rn_delay #(
      .WIDTH(WEIGHT_BITS + 2 * BLOCK),
      .STEPS(DEEP)
  ) u_chosen (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({found_k, found_code, j ? found_offset1 : found_offset0}),
      .out    ({chosen_k, chosen_code, chosen_offset})
  );

  always @(posedge clk) begin
    if (advance) begin
      {code_q, len_q, k_q} <= {aligned[32+:BLOCK], len, k};
      {index_q, index_k_q} <= {chosen_code - chosen_offset, chosen_k};
    end
  end

  rn_blade_unrank #(
      .BLOCK(BLOCK),
      .WEIGHT_BITS(WEIGHT_BITS),
      .STEP_BITS(2 - DEEP)
  ) u_unrank (
      .clk    (clk),
      .advance(advance),
      .k      (index_k_q),
      .index  (index_q),
      .word   (word)
  );
endmodule
