// H.265 CABAC encoder: syntax records in, slice data out. See docs/hevc.md.
module rn_hevc_enc #(
    parameter integer MAX_WIDTH = 4096,  // 64 to 16384 luma samples; it sizes the line buffer
    parameter integer ESCAPED = 1,  // 0: the slice data leaves without emulation prevention
    parameter integer TRACE = 0  // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [255:0] s_axis_tdata,
    input wire s_axis_tlast,  // on an end record
    input wire [15:0] s_axis_tuser,  // the kind, and a sub-block's position
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire m_axis_tlast,  // a slice segment's last byte
    output wire [1:0] m_axis_tuser,  // {with that: its syntax was illegal, a substream's last byte}
    output wire trace_valid,
    output wire [9:0] trace_data  // how many bins a record has made, if any
);
  localparam [1:0] PICTURE = 2'd0, SLICE = 2'd3;
  localparam [1:0] PCM_END = 2'd1, SEGMENT_END = 2'd3;

  // Headers, and the way through the picture.

  wire is_legal, amp, sign_hiding, transform_skip, lossless, wavefronts, is_inter, is_b, mvd_l1_zero;
  wire [1:0] ctb_size, min_cb_size, min_tb_size, max_tb_size, sao, init_type;
  wire [2:0] edge_x, edge_y, inter_depth, intra_depth, last_merge_index, last_x, last_y;
  wire [3:0] extra_bits, may_pcm, starts_qp_group;
  wire [5:0] qp;
  wire [7:0] pcm_bits, last_references;
  wire [10:0] columns, rows, next_column, column, row, ctb_x, ctb_y;
  wire takes_header, accepted, refused, knows_next_ctb, leaves, enter;
  wire is_outside, has_left, has_above, initializes, restores, saves, has_ended;
  wire [1:0] header_kind;
  wire [2:0] ending, unused_next;
  wire [95:0] header;
  reg takes_header_q;
  reg [1:0] header_kind_q;
  reg [95:0] header_q;

  wire has_finished = has_ended && ending[2:1] == SEGMENT_END;

  always @(posedge clk)
    {takes_header_q, header_kind_q, header_q} <= {
      takes_header && !rst, header_kind, header
    };

  rn_hevc_headers #(
      .MAX_WIDTH(MAX_WIDTH)
  ) u_headers (
      .clk             (clk),
      .rst             (rst),
      .takes_picture   (takes_header_q && header_kind_q == PICTURE),
      .takes_slice     (takes_header_q && header_kind_q == SLICE && !header_q[34]),
      .record          (header_q),
      .is_legal        (is_legal),
      .columns         (columns),
      .rows            (rows),
      .edge_x          (edge_x),
      .edge_y          (edge_y),
      .ctb_size        (ctb_size),
      .min_cb_size     (min_cb_size),
      .min_tb_size     (min_tb_size),
      .max_tb_size     (max_tb_size),
      .inter_depth     (inter_depth),
      .intra_depth     (intra_depth),
      .extra_bits      (extra_bits),
      .may_pcm         (may_pcm),
      .pcm_bits        (pcm_bits),
      .starts_qp_group (starts_qp_group),
      .amp             (amp),
      .sign_hiding     (sign_hiding),
      .transform_skip  (transform_skip),
      .lossless        (lossless),
      .wavefronts      (wavefronts),
      .is_inter        (is_inter),
      .is_b            (is_b),
      .mvd_l1_zero     (mvd_l1_zero),
      .sao             (sao),
      .init_type       (init_type),
      .qp              (qp),
      .last_references (last_references),
      .last_merge_index(last_merge_index)
  );
  rn_hevc_walker u_walker (
      .clk              (clk),
      .rst              (rst),
      .columns          (columns),
      .rows             (rows),
      .edge_x           (edge_x),
      .edge_y           (edge_y),
      .ctb_size         (ctb_size),
      .wavefronts       (wavefronts),
      .headers_are_legal(is_legal),
      .takes_header     (takes_header_q),
      .header_kind      (header_kind_q),
      .header           (header_q[34:0]),
      .accepted         (accepted),
      .refused          (refused),
      .ends_well        (has_finished && !ending[0]),
      .ready            (knows_next_ctb),
      .leaves           (leaves),
      .enter            (enter),
      .next_column      (next_column),
      .next_follows     (unused_next[0]),
      .next_has_left    (unused_next[1]),
      .next_has_above   (unused_next[2]),
      .is_outside       (is_outside),
      .column           (column),
      .row              (row),
      .x                (ctb_x),
      .y                (ctb_y),
      .last_x           (last_x),
      .last_y           (last_y),
      .has_left         (has_left),
      .has_above        (has_above),
      .initializes      (initializes),
      .restores         (restores),
      .saves            (saves)
  );

  // Records become groups of bins, those become lanes, and those bytes.

  wire advance, is_remainder, is_difference, is_qp, is_sample, sample_is_chroma, close, ends_record;
  wire [19*11-1:0] slots;
  wire [5:0] count, tag, row_tag;
  wire [19:0] run;
  wire [15:0] value;
  wire [ 1:0] base;
  wire row_valid, row_ready, pcm_valid, pcm_ready, word_valid, word_ready, word_last;
  wire [8*16-1:0] row_lanes;
  wire [7:0] pcm_data;
  wire [31:0] word;
  wire [3:0] word_keep;

  rn_hevc_enc_binarizer #(
      .MAX_WIDTH(MAX_WIDTH)
  ) u_binarizer (
      .clk             (clk),
      .rst             (rst),
      .s_axis_tvalid   (s_axis_tvalid),
      .s_axis_tready   (s_axis_tready),
      .s_axis_tdata    (s_axis_tdata),
      .s_axis_tlast    (s_axis_tlast),
      .s_axis_tuser    (s_axis_tuser),
      .takes_header    (takes_header),
      .header_kind     (header_kind),
      .header          (header),
      .ctb_size        (ctb_size),
      .min_cb_size     (min_cb_size),
      .min_tb_size     (min_tb_size),
      .max_tb_size     (max_tb_size),
      .inter_depth     (inter_depth),
      .intra_depth     (intra_depth),
      .extra_bits      (extra_bits),
      .may_pcm         (may_pcm),
      .starts_qp_group (starts_qp_group),
      .amp             (amp),
      .sign_hiding     (sign_hiding),
      .transform_skip  (transform_skip),
      .lossless        (lossless),
      .is_inter        (is_inter),
      .is_b            (is_b),
      .mvd_l1_zero     (mvd_l1_zero),
      .sao             (sao),
      .last_references (last_references),
      .last_merge_index(last_merge_index),
      .pcm_bits        (pcm_bits),
      .accepted        (accepted),
      .refused         (refused),
      .knows_next_ctb  (knows_next_ctb),
      .leaves          (leaves),
      .enter           (enter),
      .next_column     (next_column),
      .is_outside      (is_outside),
      .column          (column),
      .row             (row),
      .ctb_x           (ctb_x),
      .ctb_y           (ctb_y),
      .last_x          (last_x),
      .last_y          (last_y),
      .has_left        (has_left),
      .has_above       (has_above),
      .initializes     (initializes),
      .restores        (restores),
      .saves           (saves),
      .has_finished    (has_finished),
      .advance         (advance),
      .slots           (slots),
      .count           (count),
      .run             (run),
      .is_remainder    (is_remainder),
      .is_difference   (is_difference),
      .is_qp           (is_qp),
      .value           (value),
      .base            (base),
      .is_sample       (is_sample),
      .sample_is_chroma(sample_is_chroma),
      .close           (close),
      .tag             (tag),
      .ends_record     (ends_record)
  );
  rn_hevc_enc_lanes #(
      .TRACE(TRACE)
  ) u_lanes (
      .clk             (clk),
      .rst             (rst),
      .advance         (advance),
      .slots           (slots),
      .count           (count),
      .run             (run),
      .is_remainder    (is_remainder),
      .is_difference   (is_difference),
      .is_qp           (is_qp),
      .value           (value),
      .base            (base),
      .is_sample       (is_sample),
      .sample_is_chroma(sample_is_chroma),
      .close           (close),
      .tag             (tag),
      .ends_record     (ends_record),
      .pcm_bits        (pcm_bits),
      .has_flushed     (has_ended && ending[2:1] == PCM_END),
      .row_valid       (row_valid),
      .row_ready       (row_ready),
      .row_lanes       (row_lanes),
      .row_tag         (row_tag),
      .pcm_valid       (pcm_valid),
      .pcm_ready       (pcm_ready),
      .pcm_data        (pcm_data),
      .trace_valid     (trace_valid),
      .trace_data      (trace_data)
  );
  rn_hevc_enc_coder u_coder (
      .clk      (clk),
      .rst      (rst),
      .s_valid  (row_valid),
      .s_ready  (row_ready),
      .s_lanes  (row_lanes),
      .s_tag    (row_tag),
      .init_type(init_type),
      .qp       (qp),
      .m_valid  (word_valid),
      .m_ready  (word_ready),
      .m_data   (word),
      .m_keep   (word_keep),
      .m_last   (word_last),
      .ending   (ending),
      .has_ended(has_ended)
  );
  rn_hevc_enc_output #(
      .ESCAPED(ESCAPED)
  ) u_output (
      .clk          (clk),
      .rst          (rst),
      .word_valid   (word_valid),
      .word_ready   (word_ready),
      .word         (word),
      .word_keep    (word_keep),
      .word_last    (word_last),
      .ending       (ending),
      .has_ended    (has_ended),
      .pcm_valid    (pcm_valid),
      .pcm_ready    (pcm_ready),
      .pcm_data     (pcm_data),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (m_axis_tuser)
  );
endmodule
