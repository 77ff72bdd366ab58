// Packs a string of 0 to 32 bits in every step into 32-bit beats.
//
// A beat goes out when a string overflows it, or one step after its stream's last string. That step
// is always free, as a stream's first string cannot overflow. An empty stream gets an empty beat.
//
// With EAGER a string that just fills a beat counts as overflowing it, so a full beat never waits
// for the next string. In return no stream may be empty, and its first string must be below 32 bits.
module rn_bit_packer #(
    parameter integer BITS  = 32,  // 1 to 32; a longer string starts with zeros
    parameter integer FLAGS = 1,
    parameter integer EAGER = 0
) (
    input  wire             clk,
    input  wire             rst,
    output wire             advance,        // from a flip-flop
    input  wire             valid,
    input  wire             last,
    input  wire [ BITS-1:0] bits,           // the last is lowest; zeros above the first
    input  wire [      5:0] len,
    input  wire [FLAGS-1:0] flags,
    output wire             m_axis_tvalid,
    input  wire             m_axis_tready,
    output wire [     31:0] m_axis_tdata,
    output wire [      3:0] m_axis_tkeep,
    output wire             m_axis_tlast,
    output wire [FLAGS-1:0] m_axis_tuser    // on a last beat, every flag of its stream
);
  localparam [0:0] IS_EAGER = EAGER != 0;
  localparam [5:0] EMPTY = IS_EAGER ? 6'd31 : 6'd32;

  // Step 1: how many more bits its beat takes after the string without overflowing.
  reg [5:0] free_q, free1_q;
  reg [ BITS-1:0] bits1_q;
  reg [FLAGS-1:0] flags1_q;
  reg overflows1_q, last1_q;
  wire [6:0] difference = {1'b0, free_q} - {1'b0, len};
  wire [5:0] free = {!IS_EAGER && difference[6:5] == 2'b01, difference[4:0]};

  // Step 2: its part in the beat that it overflows, and in the beat in which it ends.
  reg [31:0] head2_q, tail2_q;
  reg [3:0] keep2_q;
  reg [FLAGS-1:0] flags2_q;
  reg overflows2_q, last2_q;
  reg ends_full2_q;  // the stream ends with the beat that is overflowed
  wire ends_full = IS_EAGER && last1_q && free1_q == EMPTY;

  // Step 3: the beat so far.
  reg [31:0] beat_q;
  reg [3:0] keep3_q;
  reg [FLAGS-1:0] flags3_q;
  reg last3_q;
  wire emit = overflows2_q || last3_q;
  wire [31:0] beat = beat_q | head2_q;
  wire [FLAGS:0] ending = {flags3_q, last3_q} | {flags2_q, 1'b1} & {(FLAGS + 1) {ends_full2_q}};

  always @(posedge clk) begin
    if (advance) begin
      if (valid) free_q <= last ? EMPTY : free;
      {free1_q, bits1_q} <= valid ? {free, bits} : {(BITS + 6) {1'b0}};
      flags1_q <= (last1_q ? {FLAGS{1'b0}} : flags1_q) | (valid ? flags : {FLAGS{1'b0}});
      {overflows1_q, last1_q} <= {valid && difference[6], valid && last};

      {head2_q, tail2_q} <= {{(64 - BITS) {1'b0}}, bits1_q} << IS_EAGER << free1_q[4:0];
      keep2_q <= {
        free1_q < EMPTY - 6'd24,
        free1_q < EMPTY - 6'd16,
        free1_q < EMPTY - 6'd8,
        IS_EAGER || free1_q < EMPTY
      };
      {flags2_q, overflows2_q} <= {flags1_q, overflows1_q};
      {last2_q, ends_full2_q} <= {last1_q && !ends_full, ends_full};

      beat_q <= (emit ? 32'd0 : beat_q) | tail2_q;
      {keep3_q, flags3_q} <= last2_q ? {keep2_q, flags2_q} : {4'hf, {FLAGS{1'b0}}};
      last3_q <= last2_q;
    end
    if (rst) begin
      {free_q, flags1_q} <= {EMPTY, {FLAGS{1'b0}}};
      {overflows1_q, last1_q, overflows2_q, last2_q, last3_q} <= 5'd0;
      {free1_q, bits1_q, tail2_q, beat_q} <= {(BITS + 70) {1'b0}};
    end
  end

  rn_skid_buffer #(
      .WIDTH(FLAGS + 37)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(emit),
      .s_ready(advance),
      .s_data ({ending, keep3_q, beat[7:0], beat[15:8], beat[23:16], beat[31:24]}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, m_axis_tkeep, m_axis_tdata})
  );
endmodule
