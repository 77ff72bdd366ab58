// BLADE encoder: one block in every cycle. See docs/blade.md.
module rn_blade_enc #(
    parameter integer BLOCK = 16,  // bits in a block: 8, 12, 16 or 20
    parameter integer TRACE = 0    // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [(BLOCK+7)/8*8-1:0] s_axis_tdata,  // a block in the low bits, its first bit highest
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire [3:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire trace_valid,
    output wire [BLOCK+13:0] trace_data  // {code, len, s, t / BLOCK} of the block
);
  localparam integer TABLE_BITS = $clog2(3 * BLOCK / 2 + 3);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1);
  localparam integer RANK_STEPS = BLOCK / 2 + 1;

  generate
    if (BLOCK != 8 && BLOCK != 12 && BLOCK != 16 && BLOCK != 20) begin : g_bad_block
      rn_error_BLOCK_must_be_8_12_16_or_20 u_error ();
    end
  endgenerate

  wire advance;
  wire unused_padding = &s_axis_tdata;
  assign s_axis_tready = advance;

  // Steps 1 to 3: choose the table.
  wire [BLOCK-1:0] word;
  wire [WEIGHT_BITS-1:0] weight;
  wire [TABLE_BITS-1:0] table_id;
  wire [7:0] sample;
  wire invert;

  rn_blade_context #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_context (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .valid   (s_axis_tvalid),
      .last    (s_axis_tlast),
      .word    (s_axis_tdata[BLOCK-1:0]),
      .weight  (weight),
      .table_id(table_id),
      .invert  (invert),
      .sample  (sample)
  );
  rn_delay #(
      .WIDTH(BLOCK),
      .STEPS(3)
  ) u_word_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     (s_axis_tdata[BLOCK-1:0]),
      .out    (word)
  );

  // Step 4 inverts. Then the word is ranked, and meanwhile its weight is looked up.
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
  reg [BLOCK-1:0] nk_q, offset0_q, offset1_q, code0_q, code1_q, code_q;
  reg [5:0] group_len_q, len0_q, len_q;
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

  wire valid, last;

  rn_delay #(
      .WIDTH(2),
      .STEPS(RANK_STEPS + 6)
  ) u_control_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({s_axis_tvalid, s_axis_tlast}),
      .out    ({valid, last})
  );

  // A stream's first codeword is from the universal table, so it is short enough for EAGER.
  wire unused_flags;

  rn_bit_packer #(
      .BITS (BLOCK),
      .EAGER(1)
  ) u_packer (
      .clk          (clk),
      .rst          (rst),
      .advance      (advance),
      .valid        (valid),
      .last         (last),
      .bits         (code_q),
      .len          (len_q),
      .flags        (1'b0),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (unused_flags)
  );

  generate
    if (TRACE != 0) begin : g_trace
      rn_delay #(
          .WIDTH(8),
          .STEPS(RANK_STEPS + 3)
      ) u_sample_delay (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (sample),
          .out    (trace_data[7:0])
      );
      assign trace_valid = advance && valid;
      assign trace_data[BLOCK+13:8] = {code_q, len_q};
    end else begin : g_no_trace
      wire unused_trace = &sample;
      assign {trace_valid, trace_data} = {(BLOCK + 15) {1'b0}};
    end
  endgenerate
endmodule
