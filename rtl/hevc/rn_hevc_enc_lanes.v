// From the binarizer's groups to rows of eight lanes in a queue, and from its samples to PCM bytes.
// The queue evens out records with few bins and records with many.
module rn_hevc_enc_lanes #(
    parameter integer TRACE = 0
) (
    input wire clk,
    input wire rst,
    output wire advance,
    input wire [19*11-1:0] slots,  // these as rn_hevc_enc_binarizer gives them
    input wire [5:0] count,
    input wire [19:0] run,
    input wire is_remainder,
    input wire is_difference,
    input wire is_qp,
    input wire [15:0] value,
    input wire [1:0] base,
    input wire is_sample,
    input wire sample_is_chroma,
    input wire close,
    input wire [5:0] tag,
    input wire ends_record,
    input wire [7:0] pcm_bits,
    input wire has_flushed,  // the stream before PCM samples has left
    output wire row_valid,  // as rn_hevc_enc_coder takes them
    input wire row_ready,
    output wire [8*16-1:0] row_lanes,
    output wire [5:0] row_tag,
    output wire pcm_valid,
    input wire pcm_ready,
    output wire [7:0] pcm_data,
    output wire trace_valid,
    output wire [9:0] trace_data
);
  localparam integer SLOTS = 19, LANES = 8, GOLOMB_DELAY = 4;
  localparam [1:0] PCM_END = 2'd1;

  wire packer_ready, is_packing_sample;
  assign advance = packer_ready && !is_packing_sample;

  // The group is registered, and then waits for its run.

  reg [ 5:0] count_q;
  reg [19:0] run_q;
  reg [15:0] value_q;
  reg [ 1:0] base_q;
  reg is_remainder_q, is_difference_q, is_qp_q;
  wire [SLOTS*11-1:0] late_slots;
  wire [5:0] late_count, late_tag;
  wire [31:0] late_run;
  wire [ 9:0] sample;
  wire valid, late_close, late_is_sample, is_chroma, late_ends_record;

  always @(posedge clk)
    if (advance)
      {count_q, run_q, value_q, base_q, is_remainder_q, is_difference_q, is_qp_q} <= {
        count, run, value, base, is_remainder, is_difference, is_qp
      };

  rn_hevc_enc_golomb u_golomb (
      .clk          (clk),
      .advance      (advance),
      .is_remainder (is_remainder_q),
      .is_difference(is_difference_q),
      .is_qp        (is_qp_q),
      .value        (value_q),
      .base         (base_q),
      .plain_count  (count_q),
      .plain_run    (run_q),
      .count        (late_count),
      .run          (late_run)
  );
  rn_delay #(
      .WIDTH(SLOTS * 11 + 19),
      .STEPS(GOLOMB_DELAY + 1)
  ) u_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({slots, close, tag, value[9:0], sample_is_chroma, ends_record}),
      .out    ({late_slots, late_close, late_tag, sample, is_chroma, late_ends_record})
  );
  rn_delay #(
      .WIDTH(2),
      .STEPS(GOLOMB_DELAY + 1)
  ) u_valid (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({1'b1, is_sample}),
      .out    ({valid, late_is_sample})
  );
  rn_hevc_enc_pcm u_pcm (
      .clk        (clk),
      .rst        (rst),
      .announces  (advance && valid && late_tag[5:4] == PCM_END),
      .has_flushed(has_flushed),
      .takes      (advance && late_is_sample),
      .sample     (sample),
      .bits       (is_chroma ? pcm_bits[7:4] : pcm_bits[3:0]),
      .busy       (is_packing_sample),
      .m_valid    (pcm_valid),
      .m_ready    (pcm_ready),
      .m_data     (pcm_data)
  );

  // Slots become operation words, and the queue keeps the bits of those that can differ.

  wire [SLOTS-1:0] present;
  wire [32*SLOTS-1:0] ops;
  wire [32*LANES-1:0] packed_ops;
  wire [16*LANES-1:0] lanes;
  wire [5:0] packed_tag;
  wire [8:0] fill;
  wire is_packed;
  reg has_room_q;

  genvar i;
  generate
    for (i = 0; i < SLOTS; i = i + 1) begin : g_slot
      wire [10:0] slot = late_slots[11*i+:11];
      assign {present[i], ops[32*i+:32]} = {
        slot[10], 16'd0, slot[8], 1'b0, slot[9], 1'b1, 4'd0, slot[7:0]
      };
    end
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire [31:0] op = packed_ops[32*i+:32];
      wire unused_op = &{op[31:30], op[27], op[23:16], op[14], op[11:8]};
      assign lanes[16*i+:16] = {op[29:28], op[26:24], op[13:12], op[15], op[7:0]};
    end
  endgenerate

  rn_mcoder_packer #(
      .LANES(LANES),
      .SLOTS(SLOTS),
      .RUN(32),
      .TAG_BITS(6)
  ) u_packer (
      .clk          (clk),
      .rst          (rst),
      .s_valid      (valid && !is_packing_sample),
      .s_ready      (packer_ready),
      .s_present    (present),
      .s_ops        (ops),
      .s_count      (late_count),
      .s_bins       (late_run),
      .s_close      (late_close),
      .s_tag        (late_tag),
      .m_axis_tvalid(is_packed),
      .m_axis_tready(has_room_q),
      .m_axis_tdata (packed_ops),
      .m_axis_tuser (packed_tag)
  );
  rn_fifo #(
      .WIDTH(16 * LANES + 6),
      .ADDR_BITS(9)
  ) u_rows (
      .clk    (clk),
      .rst    (rst),
      .s_valid(is_packed && has_room_q),
      .s_data ({packed_tag, lanes}),
      .fill   (fill),
      .m_valid(row_valid),
      .m_ready(row_ready),
      .m_data ({row_tag, row_lanes})
  );

  always @(posedge clk) has_room_q <= fill < 9'd504;

  generate
    if (TRACE != 0) begin : g_trace
      // The bin that closes a flagged segment belongs to no record.
      reg [9:0] bins_q, total;
      integer n;

      always @* begin
        total = bins_q + {4'd0, late_count};
        for (n = 0; n < SLOTS; n = n + 1) total = total + {9'd0, present[n] && !late_tag[3]};
      end

      always @(posedge clk) begin
        if (advance && valid) bins_q <= late_ends_record ? 10'd0 : total;
        if (rst) bins_q <= 10'd0;
      end
      assign {trace_valid, trace_data} = {
        advance && valid && late_ends_record && total != 10'd0, total
      };
    end else begin : g_no_trace
      wire unused_trace = late_ends_record;
      assign {trace_valid, trace_data} = 11'd0;
    end
  endgenerate
endmodule
