// The table. Every key is compared with `head` at once, and the length of the one that fits comes
// in the same cycle. The rest of its entry comes two steps later.
module rn_v2v_table #(
    parameter integer ENTRIES    = 16,
    parameter integer INDEX_BITS = 4
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire                  load,        // the entry is in use two cycles later
    input  wire                  load_first,  // it starts a new table
    input  wire [          15:0] load_key,    // as in rn_v2v_field
    input  wire [          15:0] load_word,
    input  wire                  advance,
    input  wire [          14:0] head,
    output reg  [           3:0] len,         // the OR of the lengths of all keys that fit
    output reg                   matched,     // exactly one does; otherwise the rest means nothing
    output reg  [INDEX_BITS-1:0] index,
    output wire [          14:0] word,        // from the top
    output wire [           3:0] word_len
);
  wire [14:0] key_mask, unused_word_mask;
  wire [3:0] key_len, load_word_len;

  rn_v2v_field u_key (
      .field(load_key[14:0]),
      .mask (key_mask),
      .len  (key_len)
  );
  rn_v2v_field u_word (
      .field(load_word[14:0]),
      .mask (unused_word_mask),
      .len  (load_word_len)
  );

  // The entry on its way in. Its slot stays at ENTRIES once the table is full.
  reg [14:0] key_q, key_mask_q, word_q;
  reg [3:0] key_len_q, word_len_q;
  reg [INDEX_BITS:0] slot_q;
  reg load_q;
  wire full = slot_q[INDEX_BITS];

  always @(posedge clk) begin
    {key_q, key_mask_q, key_len_q} <= {load_key[15:1], key_mask, key_len};
    {word_q, word_len_q} <= {load_word[15:1], load_word_len};
    if (load)
      slot_q <= load_first ? {(INDEX_BITS + 1) {1'b0}} : slot_q + {{INDEX_BITS{1'b0}}, !full};
    load_q <= load && !rst;
  end

  wire [  ENTRIES-1:0] hits;
  wire [4*ENTRIES-1:0] lens;

  genvar e;
  generate
    for (e = 0; e < ENTRIES; e = e + 1) begin : g_entry
      localparam [INDEX_BITS:0] SLOT = e;
      reg [14:0] bits_q, mask_q;
      reg [3:0] len_q;  // 0 while the entry is not in use
      wire fits = ((head ^ bits_q) & mask_q) == 15'd0;
      assign hits[e] = fits && len_q != 4'd0;
      assign lens[4*e+:4] = len_q & {4{fits}};

      always @(posedge clk) begin
        if (load_q && slot_q == SLOT) begin
          {bits_q, mask_q, len_q} <= {key_q, key_mask_q, word_len_q == 4'd0 ? 4'd0 : key_len_q};
        end
        if (rst || (load && load_first)) len_q <= 4'd0;
      end
    end
  endgenerate

  // Two hits differ in some bit of their indexes, so both `ones` and `zeros` have that bit.
  reg [ENTRIES-1:0] hits1_q;
  reg [INDEX_BITS-1:0] ones, zeros;
  integer i, j;

  always @* begin
    len = 4'd0;
    for (i = 0; i < ENTRIES; i = i + 1) len = len | lens[4*i+:4];
  end
  always @* begin
    {ones, zeros} = {(2 * INDEX_BITS) {1'b0}};
    for (j = 0; j < ENTRIES; j = j + 1) begin
      ones  = ones | (j[INDEX_BITS-1:0] & {INDEX_BITS{hits1_q[j]}});
      zeros = zeros | (~j[INDEX_BITS-1:0] & {INDEX_BITS{hits1_q[j]}});
    end
  end
  always @(posedge clk) if (advance) {hits1_q, matched, index} <= {hits, ones == ~zeros, ones};

  rn_ram #(
      .WIDTH    (19),
      .DEPTH    (ENTRIES),
      .ADDR_BITS(INDEX_BITS)
  ) u_words (
      .clk       (clk),
      .write     (load_q && !full),
      .write_addr(slot_q[INDEX_BITS-1:0]),
      .write_data({word_q, word_len_q}),
      .read      (advance),
      .read_addr (ones),
      .read_data ({word, word_len})
  );
endmodule
