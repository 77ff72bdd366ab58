// The encoder for several blocks a cycle. Its pipeline never stops, so no enable has to reach all of
// it. Back-pressure fills a queue, and closes the input while there is still room for what is in flight.
module rn_blade_wide_enc #(
    parameter integer BLOCK = 16,
    parameter integer LANES = 4,
    parameter integer TRACE = 0
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output reg s_axis_tready,
    input wire [(BLOCK+7)/8*8*LANES+7:0] s_axis_tdata,
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [32*LANES-1:0] m_axis_tdata,
    output wire [4*LANES-1:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire trace_valid,
    output wire [(BLOCK+14)*LANES-1:0] trace_data
);
  localparam integer LANE_BITS = (BLOCK + 7) / 8 * 8;
  localparam integer EMPTY_BITS = $clog2(LANES);
  localparam integer TABLE_BITS = $clog2(3 * BLOCK / 2 + 3);
  localparam integer WEIGHT_BITS = $clog2(BLOCK + 1);
  localparam integer TABLE_STEPS = 4;
  localparam integer CODEWORD_STEPS = BLOCK / 2 + 4;

  wire takes = s_axis_tvalid && s_axis_tready;
  wire unused_padding = &s_axis_tdata;
  wire [EMPTY_BITS-1:0] empty = s_axis_tdata[LANE_BITS*LANES+:EMPTY_BITS] & {EMPTY_BITS{s_axis_tlast}};

  wire [LANES*BLOCK-1:0] given_words, words, codes;
  wire [LANES*WEIGHT_BITS-1:0] weights;
  wire [ LANES*TABLE_BITS-1:0] table_ids;
  wire [LANES*8-1:0] samples, late_samples;
  wire [LANES*6-1:0] lens;
  wire [LANES-1:0] inverts, used;
  wire valid, last;

  rn_blade_wide_context #(
      .BLOCK(BLOCK),
      .LANES(LANES),
      .TABLE_BITS(TABLE_BITS),
      .WEIGHT_BITS(WEIGHT_BITS)
  ) u_context (
      .clk      (clk),
      .rst      (rst),
      .valid    (takes),
      .last     (s_axis_tlast),
      .words    (given_words),
      .weights  (weights),
      .table_ids(table_ids),
      .inverts  (inverts),
      .samples  (samples)
  );
  rn_delay #(
      .WIDTH(LANES * BLOCK),
      .STEPS(TABLE_STEPS)
  ) u_word_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (given_words),
      .out    (words)
  );
  rn_delay #(
      .WIDTH(LANES + 2),
      .STEPS(TABLE_STEPS + CODEWORD_STEPS)
  ) u_control_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     ({takes, s_axis_tlast, {LANES{1'b1}} >> empty}),
      .out    ({valid, last, used})
  );
  rn_delay #(
      .WIDTH(LANES * 8),
      .STEPS(CODEWORD_STEPS)
  ) u_sample_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (samples),
      .out    (late_samples)
  );

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      wire [BLOCK-1:0] code;
      wire [5:0] len;
      assign given_words[lane*BLOCK+:BLOCK] = s_axis_tdata[lane*LANE_BITS+:BLOCK];

      rn_blade_codeword #(
          .BLOCK(BLOCK),
          .TABLE_BITS(TABLE_BITS),
          .WEIGHT_BITS(WEIGHT_BITS)
      ) u_codeword (
          .clk     (clk),
          .advance (1'b1),
          .word    (words[lane*BLOCK+:BLOCK]),
          .weight  (weights[lane*WEIGHT_BITS+:WEIGHT_BITS]),
          .table_id(table_ids[lane*TABLE_BITS+:TABLE_BITS]),
          .invert  (inverts[lane]),
          .code_q  (code),
          .len_q   (len)
      );

      assign {codes[lane*BLOCK+:BLOCK], lens[lane*6+:6]} = {code, len} & {(BLOCK + 6) {used[lane]}};
      assign trace_data[lane*(BLOCK+14)+:BLOCK+14] =
          {code, len, late_samples[lane*8+:8]} & {(BLOCK + 14) {TRACE != 0 && used[lane]}};
    end
  endgenerate
  assign trace_valid = TRACE != 0 && valid;

  wire beat_valid, beat_last;
  wire [32*LANES-1:0] beat_data;
  wire [4*LANES-1:0] beat_keep;
  wire [4:0] fill;

  rn_blade_wide_packer #(
      .BLOCK(BLOCK),
      .LANES(LANES)
  ) u_packer (
      .clk       (clk),
      .rst       (rst),
      .valid     (valid),
      .last      (last),
      .codes     (codes),
      .lens      (lens),
      .beat_valid(beat_valid),
      .beat_data (beat_data),
      .beat_keep (beat_keep),
      .beat_last (beat_last)
  );
  rn_fifo #(
      .WIDTH(36 * LANES + 1)
  ) u_queue (
      .clk    (clk),
      .rst    (rst),
      .s_valid(beat_valid),
      .s_data ({beat_last, beat_keep, beat_data}),
      .fill   (fill),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tlast, m_axis_tkeep, m_axis_tdata})
  );

  // At most 28 more beats can come after the queue had two, and it holds 31.
  always @(posedge clk) s_axis_tready <= rst || fill < 5'd3;
endmodule
