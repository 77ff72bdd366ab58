// Packs a string of 0 to 32 bits in every step into 32-bit beats.
//
// A beat goes out when a string overflows it, or one step after its stream's last string. That step
// is always free, as a stream's first string cannot overflow. An empty stream gets an empty beat.
module rn_bit_packer #(
    parameter integer FLAGS = 1
) (
    input  wire             clk,
    input  wire             rst,
    output wire             advance,        // from a flip-flop
    input  wire             valid,
    input  wire             last,
    input  wire [     31:0] bits,           // the last is lowest; zeros above the first
    input  wire [      5:0] len,
    input  wire [FLAGS-1:0] flags,
    output wire             m_axis_tvalid,
    input  wire             m_axis_tready,
    output wire [     31:0] m_axis_tdata,
    output wire [      3:0] m_axis_tkeep,
    output wire             m_axis_tlast,
    output wire [FLAGS-1:0] m_axis_tuser    // on a last beat, every flag of its stream
);
  // Step 1: how many bits of its beat are free after the string.
  reg [5:0] free_q, free1_q;
  reg [31:0] bits1_q;
  reg [FLAGS-1:0] flags1_q;
  reg overflows1_q, last1_q;
  wire [6:0] difference = {1'b0, free_q} - {1'b0, len};
  wire [5:0] free = {difference[6:5] == 2'b01, difference[4:0]};

  // Step 2: its part in the beat that it overflows, and in the beat in which it ends.
  reg [31:0] head2_q, tail2_q;
  reg [3:0] keep2_q;
  reg [FLAGS-1:0] flags2_q;
  reg overflows2_q, last2_q;

  // Step 3: the beat so far.
  reg [31:0] beat_q;
  reg [3:0] keep3_q;
  reg [FLAGS-1:0] flags3_q;
  reg last3_q;
  wire emit = overflows2_q || last3_q;
  wire [31:0] beat = beat_q | head2_q;

  always @(posedge clk) begin
    if (advance) begin
      if (valid) free_q <= last ? 6'd32 : free;
      {free1_q, bits1_q} <= valid ? {free, bits} : 38'd0;
      flags1_q <= (last1_q ? {FLAGS{1'b0}} : flags1_q) | (valid ? flags : {FLAGS{1'b0}});
      {overflows1_q, last1_q} <= {valid && difference[6], valid && last};

      {head2_q, tail2_q} <= {32'd0, bits1_q} << free1_q[4:0];
      keep2_q <= {free1_q < 6'd8, free1_q < 6'd16, free1_q < 6'd24, free1_q < 6'd32};
      {flags2_q, overflows2_q, last2_q} <= {flags1_q, overflows1_q, last1_q};

      beat_q <= (emit ? 32'd0 : beat_q) | tail2_q;
      {keep3_q, flags3_q} <= last2_q ? {keep2_q, flags2_q} : {4'hf, {FLAGS{1'b0}}};
      last3_q <= last2_q;
    end
    if (rst) begin
      {free_q, flags1_q} <= {6'd32, {FLAGS{1'b0}}};
      {overflows1_q, last1_q, overflows2_q, last2_q, last3_q} <= 5'd0;
      {free1_q, bits1_q, tail2_q, beat_q} <= 102'd0;
    end
  end

  rn_skid_buffer #(
      .WIDTH(FLAGS + 37)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(emit),
      .s_ready(advance),
      .s_data ({flags3_q, last3_q, keep3_q, beat[7:0], beat[15:8], beat[23:16], beat[31:24]}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, m_axis_tkeep, m_axis_tdata})
  );
endmodule
