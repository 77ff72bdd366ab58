// Packs a codeword in every step into 32-bit beats.
//
// What a stream's last codeword leaves over goes out one step later. That step is always free, for
// a stream's first codeword must be shorter than 32 bits, as those of the universal table are.
module rn_blade_packer #(
    parameter integer CODE_BITS = 16  // below 32; a longer codeword starts with zeros
) (
    input  wire                 clk,
    input  wire                 rst,
    output wire                 advance,        // from a flip-flop
    input  wire                 valid,
    input  wire                 last,
    input  wire [CODE_BITS-1:0] code,
    input  wire [          5:0] len,            // 1 to 32
    output wire                 m_axis_tvalid,
    input  wire                 m_axis_tready,
    output wire [         31:0] m_axis_tdata,
    output wire [          3:0] m_axis_tkeep,
    output wire                 m_axis_tlast
);
  // Step 1: where in its beat the codeword ends.
  reg [4:0] fill_q, end_q;
  reg [CODE_BITS-1:0] code_q;
  reg crosses_q, last_q;
  wire [5:0] sum = {1'b0, fill_q} + len;

  // Step 2: its part in the beat that it completes, and in the beat in which it ends.
  reg [CODE_BITS-1:0] head_q;
  reg [31:0] tail_q;
  reg full_q, full_last_q, leaves_rest_q;
  reg [3:1] rest_keep_q;

  // Step 3: the beat so far.
  reg [31:0] beat_q;
  reg flush_q;
  reg [3:1] flush_keep_q;
  wire emit = full_q || flush_q;
  wire [31:0] beat = beat_q | {{(32 - CODE_BITS) {1'b0}}, head_q};

  always @(posedge clk) begin
    if (advance) begin
      if (valid) fill_q <= last ? 5'd0 : sum[4:0];
      end_q <= valid ? sum[4:0] : 5'd0;
      code_q <= valid ? code : {CODE_BITS{1'b0}};
      crosses_q <= valid && sum[5];
      last_q <= valid && last;

      {head_q, tail_q} <= {code_q, 32'd0} >> end_q;
      full_q <= crosses_q;
      full_last_q <= last_q && end_q == 5'd0;
      leaves_rest_q <= last_q && end_q != 5'd0;
      rest_keep_q <= {end_q > 5'd24, end_q > 5'd16, end_q > 5'd8};

      beat_q <= (emit ? 32'd0 : beat_q) | tail_q;
      flush_q <= leaves_rest_q;
      flush_keep_q <= leaves_rest_q ? rest_keep_q : 3'b111;
    end
    if (rst) begin
      {fill_q, end_q, crosses_q, last_q, full_q, leaves_rest_q, flush_q} <= 15'd0;
      code_q <= {CODE_BITS{1'b0}};
      {tail_q, beat_q} <= 64'd0;
    end
  end

  rn_skid_buffer #(
      .WIDTH(36)
  ) u_output (
      .clk(clk),
      .rst(rst),
      .s_valid(emit),
      .s_ready(advance),
      .s_data({
        flush_q || full_last_q, flush_keep_q, beat[7:0], beat[15:8], beat[23:16], beat[31:24]
      }),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data({m_axis_tlast, m_axis_tkeep[3:1], m_axis_tdata})
  );
  assign m_axis_tkeep[0] = 1'b1;
endmodule
