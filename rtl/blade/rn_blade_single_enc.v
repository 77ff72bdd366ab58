// The encoder for one block a cycle: a pipeline that stops as a whole.
module rn_blade_single_enc #(
    parameter integer BLOCK = 16,
    parameter integer TRACE = 0
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [(BLOCK+7)/8*8-1:0] s_axis_tdata,
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire [3:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire trace_valid,
    output wire [BLOCK+13:0] trace_data
);
  localparam integer TABLE_BITS = $clog2(3 * BLOCK / 2 + 3);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1);
  localparam integer RANK_STEPS = BLOCK / 2 + 1;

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

  wire [BLOCK-1:0] code_q;
  wire [5:0] len_q;

  rn_blade_codeword #(
      .BLOCK(BLOCK),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_codeword (
      .clk     (clk),
      .advance (advance),
      .word    (word),
      .weight  (weight),
      .table_id(table_id),
      .invert  (invert),
      .code_q  (code_q),
      .len_q   (len_q)
  );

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
