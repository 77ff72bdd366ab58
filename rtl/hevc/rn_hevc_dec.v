// H.265 CABAC decoder: header records and slice data in, syntax records out. See docs/hevc.md.
module rn_hevc_dec #(
    parameter integer MAX_WIDTH = 4096,  // 64 to 16384 luma samples; it sizes the line buffer
    parameter integer ESCAPED = 1,  // 0: the slice data comes without emulation prevention
    parameter integer TRACE = 0  // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,  // a packet for each slice record
    output wire s_axis_tready,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,  // header records
    output wire s_axis_req_tready,
    input wire [95:0] s_axis_req_tdata,
    input wire [1:0] s_axis_req_tuser,  // their kind
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [255:0] m_axis_tdata,
    output wire m_axis_tlast,  // on an end record
    output wire [15:0] m_axis_tuser,  // the kind, and a sub-block's position
    output wire trace_valid,
    output wire [17:0] trace_data  // {range, offset} before each end_of_slice_segment_flag
);
  localparam [1:0] PICTURE = 2'd0, SLICE = 2'd3;
  localparam [3:0] PCM = 4'd10, END = 4'd11;
  localparam [95:0] PICTURE_FIELDS = 96'h07f3_ff77_ff77_7777_ffff_ffff, TILE_FIELDS = 96'hfff, SLICE_FIELDS = 96'h07ff_ff7f_0fff_0fff;

  // Everything from the engine to the findings moves in step.
  reg advance;

  // Bits.

  wire byte_valid, byte_ready, byte_last;
  wire [7:0] byte_data;

  generate
    if (ESCAPED != 0 && ESCAPED != 1) begin : g_bad_escaped
      rn_error_ESCAPED_must_be_0_or_1 u_error ();
    end
    if (ESCAPED != 0) begin : g_escaped
      rn_hevc_unescape u_unescape (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(s_axis_tvalid),
          .s_axis_tready(s_axis_tready),
          .s_axis_tdata (s_axis_tdata),
          .s_axis_tlast (s_axis_tlast),
          .m_axis_tvalid(byte_valid),
          .m_axis_tready(byte_ready),
          .m_axis_tdata (byte_data),
          .m_axis_tlast (byte_last)
      );
    end else begin : g_plain
      assign {byte_valid, s_axis_tready, byte_data, byte_last} = {
        s_axis_tvalid, byte_ready, s_axis_tdata, s_axis_tlast
      };
    end
  endgenerate

  wire will_suffice, newest_bit, next_bit, is_aligned, is_truncated, takes_bit, drops, drops_one, has_dropped;
  wire [2:0] shift;
  wire [5:0] next_bits, later_bits;

  rn_hevc_dec_window u_window (
      .clk         (clk),
      .rst         (rst),
      .s_valid     (byte_valid),
      .s_ready     (byte_ready),
      .s_data      (byte_data),
      .s_last      (byte_last),
      .will_suffice(will_suffice),
      .count       (advance ? shift | {2'd0, takes_bit} : 3'd0),
      .newest_bit  (newest_bit),
      .next_bits   (next_bits),
      .next_bit    (next_bit),
      .later_bits  (later_bits),
      .is_aligned  (is_aligned),
      .is_truncated(is_truncated),
      .drops       (drops),
      .drops_one   (drops_one),
      .has_dropped (has_dropped)
  );

  // Headers, and the way through the picture.

  wire is_legal, amp, sign_hiding, transform_skip, lossless, wavefronts, is_inter, is_b, mvd_l1_zero;
  wire [1:0] ctb_size, min_cb_size, min_tb_size, max_tb_size, sao, init_type;
  wire [2:0] edge_x, edge_y, inter_depth, intra_depth, last_merge_index, last_x, last_y;
  wire [3:0] extra_bits, may_pcm, starts_qp_group;
  wire [5:0] qp;
  wire [7:0] pcm_bits, last_references;
  wire [10:0] columns, rows, next_column, column, row, ctb_x, ctb_y;
  wire wants_header, accepted, refused, knows_next_ctb, ends_ctu, enter, next_follows, next_has_left, next_has_above;
  wire is_outside, has_left, has_above, initializes, restores, saves;
  reg takes_header_q, has_reported_q, ends_well_q;
  reg [ 1:0] header_kind_q;
  reg [95:0] header_q;

  assign s_axis_req_tready = advance && wants_header;
  wire takes_header = s_axis_req_tvalid && s_axis_req_tready;
  wire reports = m_axis_tvalid && m_axis_tready && m_axis_tlast;

  always @(posedge clk) begin
    {takes_header_q, header_kind_q} <= {takes_header && !rst, s_axis_req_tuser};
    header_q <= s_axis_req_tdata & (s_axis_req_tuser == PICTURE ? PICTURE_FIELDS : s_axis_req_tuser == SLICE ? SLICE_FIELDS : TILE_FIELDS);
    {has_reported_q, ends_well_q} <= {reports, reports && m_axis_tdata[2:0] == 3'd0 && !rst};
  end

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
      .ends_well        (ends_well_q),
      .ready            (knows_next_ctb),
      .leaves           (advance && ends_ctu),
      .enter            (enter),
      .next_column      (next_column),
      .next_follows     (next_follows),
      .next_has_left    (next_has_left),
      .next_has_above   (next_has_above),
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

  // Bins.

  wire outcome, outcome_q, adapts, starts_engine, sweeps, is_sweeping;
  wire [ 1:0] bins_q;
  wire [ 2:0] ones_q;
  wire [ 3:1] leading;
  wire [ 9:0] usage;
  wire [ 8:0] headroom;
  wire [13:0] adapted;
  wire [17:0] interval;
  wire [25:0] parser_plan, control_plan;
  wire [15:0] store;

  rn_hevc_dec_engine u_engine (
      .clk       (clk),
      .rst       (rst),
      .advance   (advance),
      .plan      (parser_plan | control_plan),
      .repeats   (usage[9:8]),
      .start     (starts_engine),
      .headroom  (headroom),
      .next_bits (next_bits),
      .later_bits(later_bits),
      .shift     (shift),
      .outcome   (outcome),
      .leading   (leading),
      .adapts    (adapts),
      .adapted   (adapted),
      .interval  (interval),
      .outcome_q (outcome_q),
      .bins_q    (bins_q),
      .ones_q    (ones_q)
  );
  rn_hevc_dec_contexts u_contexts (
      .clk      (clk),
      .rst      (rst),
      .advance  (advance),
      .outcome  (outcome),
      .adapts   (adapts),
      .adapted  (adapted),
      .number   (usage[7:0]),
      .init_type(init_type),
      .qp       (qp),
      .sweep    (sweeps),
      .restores (restores),
      .saves    (ends_ctu && saves),
      .busy     (is_sweeping),
      .store    (store)
  );

  // Syntax.

  wire needs_bits, starts_ctu, resumes_ctu, starts_pcm, out_of_range, gives_sample, gives_samples, gives_end;
  wire parser_finds, parser_finds_remainder, has_room;
  wire [1:0] unit_size, component;
  wire [2:0] faults;
  wire [9:0] sample;
  wire [16:0] remainder;
  wire [111:0] parser_finding;
  wire goes_on = next_follows && !is_truncated;

  rn_hevc_dec_control u_control (
      .clk           (clk),
      .rst           (rst),
      .advance       (advance),
      .outcome_q     (outcome_q),
      .plan          (control_plan),
      .wants_header  (wants_header),
      .takes_slice   (s_axis_req_tvalid && s_axis_req_tuser == SLICE),
      .accepted      (accepted),
      .refused       (refused),
      .is_outside    (is_outside),
      .needs_contexts(initializes || restores),
      .sweeps        (sweeps),
      .is_sweeping   (is_sweeping),
      .needs_bits    (needs_bits),
      .takes_bit     (takes_bit),
      .newest_bit    (newest_bit),
      .next_bit      (next_bit),
      .is_aligned    (is_aligned),
      .is_truncated  (is_truncated),
      .drops         (drops),
      .drops_one     (drops_one),
      .has_dropped   (has_dropped),
      .starts_engine (starts_engine),
      .headroom      (headroom),
      .starts_ctu    (starts_ctu),
      .resumes_ctu   (resumes_ctu),
      .ends_ctu      (ends_ctu),
      .goes_on       (goes_on),
      .starts_pcm    (starts_pcm),
      .unit_size     (unit_size),
      .pcm_bits      (pcm_bits),
      .out_of_range  (out_of_range),
      .gives_sample  (gives_sample),
      .sample        (sample),
      .gives_samples (gives_samples),
      .component     (component),
      .gives_end     (gives_end),
      .faults        (faults),
      .has_reported  (has_reported_q)
  );
  rn_hevc_dec_parser #(
      .MAX_WIDTH(MAX_WIDTH)
  ) u_parser (
      .clk             (clk),
      .rst             (rst),
      .advance         (advance),
      .outcome         (outcome),
      .outcome_q       (outcome_q),
      .bins_q          (bins_q),
      .ones_q          (ones_q),
      .leading         (leading),
      .plan            (parser_plan),
      .store           (store),
      .usage           (usage),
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
      .knows_next_ctb  (knows_next_ctb),
      .enter           (enter),
      .next_column     (next_column),
      .next_has_left   (next_has_left),
      .next_has_above  (next_has_above),
      .column          (column),
      .row             (row),
      .ctb_x           (ctb_x),
      .ctb_y           (ctb_y),
      .last_x          (last_x),
      .last_y          (last_y),
      .has_left        (has_left),
      .has_above       (has_above),
      .starts_ctu      (starts_ctu),
      .resumes_ctu     (resumes_ctu),
      .ends_ctu        (ends_ctu),
      .goes_on         (goes_on),
      .starts_pcm      (starts_pcm),
      .unit_size       (unit_size),
      .out_of_range    (out_of_range),
      .finds           (parser_finds),
      .finding         (parser_finding),
      .finds_remainder (parser_finds_remainder),
      .remainder       (remainder)
  );

  // Records.

  reg finds_q, finds_remainder_q;
  reg [111:0] finding_q;
  reg [ 16:0] remainder_q;

  always @(posedge clk) begin
    advance <= !rst && has_room && (will_suffice || !needs_bits);
    finds_q <= !rst && (takes_header_q || advance && (parser_finds || gives_samples || gives_end));
    finding_q <= parser_finding | (takes_header_q ? {14'd0, header_kind_q, header_q} : 112'd0) |
        (gives_samples ? {10'd0, component, PCM, 96'hffff} : 112'd0) | (gives_end ? {12'd0, END, 93'd0, faults} : 112'd0);
    finds_remainder_q <= !rst && (parser_finds_remainder || advance && gives_sample);
    remainder_q <= gives_sample ? {7'd0, sample} : remainder;
  end

  rn_hevc_dec_output u_output (
      .clk            (clk),
      .rst            (rst),
      .finds          (finds_q),
      .finding        (finding_q),
      .finds_remainder(finds_remainder_q),
      .remainder      (remainder_q),
      .has_room       (has_room),
      .m_axis_tvalid  (m_axis_tvalid),
      .m_axis_tready  (m_axis_tready),
      .m_axis_tdata   (m_axis_tdata),
      .m_axis_tlast   (m_axis_tlast),
      .m_axis_tuser   (m_axis_tuser)
  );

  assign {trace_valid, trace_data} = TRACE != 0 ? {advance && ends_ctu, interval} : 19'd0;
endmodule
