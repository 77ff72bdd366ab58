// All of an encoder after its contexts: range, low and byte stage.
module rn_mcoder_arithmetic #(
    parameter integer LANES        = 1,
    parameter integer STEPS        = 2,
    parameter integer BYTES        = 1,
    parameter integer PENDING_BITS = 32,
    parameter integer TAG_BITS     = 1,
    parameter integer AHEAD        = 0
) (
    input  wire                clk,
    input  wire                rst,
    output wire                take,            // the inputs are taken in this cycle
    input  wire                valid,           // without it, every lane is empty
    input  wire                illegal,
    input  wire [   LANES-1:0] decision,
    input  wire [   LANES-1:0] bypass,
    input  wire [   LANES-1:0] terminate,
    input  wire [   LANES-1:0] bin,
    input  wire [ 7*LANES-1:0] estimate,
    input  wire [ 5*LANES-1:0] extras,          // not with one lane
    input  wire [TAG_BITS-1:0] tag,             // comes out with the beat's state
    output wire                m_axis_tvalid,
    input  wire                m_axis_tready,
    output wire [ 8*BYTES-1:0] m_axis_tdata,
    output wire [   BYTES-1:0] m_axis_tkeep,
    output wire                m_axis_tlast,
    output wire [         1:0] m_axis_tuser,
    output reg                 retired,         // the three below are those after a beat
    output wire [TAG_BITS-1:0] retired_tag,
    output wire [ 9*LANES-1:0] retired_ranges,
    output wire [         8:0] retired_low
);
  // A term has nine bits for each lane, and a fraction bit for each bypass bin that a lane may hold.
  localparam integer RANGES_BITS = 9 * LANES;
  localparam integer TERM_BITS = RANGES_BITS + (LANES == 1 ? 1 : 4);
  localparam integer SHIFT_BITS = $clog2(LANES) + 4;
  localparam integer NARROW_RANGE_DELAY = 3;
  localparam integer LOW_DELAY = 2;

  generate
    if (LANES != 1 && LANES != 2 && LANES != 4 && LANES != 6 && LANES != 8) begin : g_bad_lanes
      rn_error_LANES_must_be_1_2_4_6_or_8 u_error ();
    end
    if (STEPS < 1 || STEPS > 4) begin : g_bad_steps
      rn_error_STEPS_must_be_1_to_4 u_error ();
    end
    if (AHEAD < 0 || AHEAD > 4) begin : g_bad_ahead
      rn_error_AHEAD_must_be_0_to_4 u_error ();
    end
    if (PENDING_BITS < 2 || PENDING_BITS > 62) begin : g_bad_pending_bits
      rn_error_PENDING_BITS_must_be_2_to_62 u_error ();
    end
  endgenerate

  // Range: a term and a shift for each beat.

  wire advance, last, late_valid, late_illegal;
  wire [TERM_BITS-1:0] term;
  wire [SHIFT_BITS-1:0] shift;
  wire [RANGES_BITS-1:0] ranges;
  wire [TAG_BITS-1:0] late_tag;

  generate
    if (LANES == 1) begin : g_narrow
      wire unused_extras = &extras;
      assign take = advance;
      rn_mcoder_range u_range (
          .clk      (clk),
          .rst      (rst),
          .advance  (advance),
          .decision (decision),
          .bypass   (bypass),
          .terminate(terminate),
          .bin      (bin),
          .estimate (estimate),
          .term     (term),
          .shift    (shift),
          .last     (last),
          .range    (ranges)
      );
      rn_delay #(
          .WIDTH(TAG_BITS + 2),
          .STEPS(NARROW_RANGE_DELAY)
      ) u_tag (
          .clk    (clk),
          .rst    (rst),
          .advance(advance),
          .in     ({valid, illegal, tag}),
          .out    ({late_valid, late_illegal, late_tag})
      );
    end else begin : g_wide
      wire early_advance, early_last, early_valid;
      wire [TERM_BITS-1:0] early_term;
      wire [SHIFT_BITS-1:0] early_shift;
      wire [RANGES_BITS-1:0] early_ranges;
      wire [TAG_BITS:0] early_tag;

      rn_mcoder_wide_range #(
          .LANES(LANES),
          .STEPS(STEPS),
          .TAG_BITS(TAG_BITS + 1),
          .AHEAD(AHEAD)
      ) u_range (
          .clk       (clk),
          .rst       (rst),
          .advance   (early_advance),
          .take      (take),
          .valid     (valid),
          .decision  (decision),
          .bypass    (bypass),
          .terminate (terminate),
          .bin       (bin),
          .estimate  (estimate),
          .extras    (extras),
          .tag       ({illegal, tag}),
          .late_valid(early_valid),
          .late_tag  (early_tag),
          .term      (early_term),
          .shift     (early_shift),
          .last      (early_last),
          .ranges    (early_ranges)
      );
      rn_late_stop #(
          .WIDTH(3 + TAG_BITS + TERM_BITS + SHIFT_BITS + RANGES_BITS),
          .LATE (AHEAD)
      ) u_stop (
          .clk      (clk),
          .rst      (rst),
          .s_advance(early_advance),
          .s_data   ({early_valid, early_tag, early_term, early_shift, early_last, early_ranges}),
          .m_advance(advance),
          .m_data   ({late_valid, late_illegal, late_tag, term, shift, last, ranges})
      );
    end
  endgenerate

  // Low: the sum of the terms, cut into words, whose carries are then settled.

  wire word_valid, word_ready, word_carry, word_pending, word_last, word_illegal;
  wire [8*BYTES-1:0] word;
  wire [  BYTES-1:0] word_keep;

  rn_mcoder_low #(
      .BYTES(BYTES),
      .TERM_BITS(TERM_BITS),
      .SHIFT_BITS(SHIFT_BITS)
  ) u_low (
      .clk      (clk),
      .rst      (rst),
      .advance  (advance),
      .term     (term),
      .shift    (shift),
      .last     (last),
      .valid    (late_valid),
      .illegal  (late_illegal),
      .low      (retired_low),
      .m_valid  (word_valid),
      .m_ready  (word_ready),
      .m_word   (word),
      .m_carry  (word_carry),
      .m_pending(word_pending),
      .m_last   (word_last),
      .m_keep   (word_keep),
      .m_illegal(word_illegal)
  );

  rn_carry_resolver #(
      .BYTES(BYTES),
      .PENDING_BITS(PENDING_BITS)
  ) u_carry (
      .clk          (clk),
      .rst          (rst),
      .s_valid      (word_valid),
      .s_ready      (word_ready),
      .s_word       (word),
      .s_carry      (word_carry),
      .s_pending    (word_pending),
      .s_last       (word_last),
      .s_keep       (word_keep),
      .s_illegal    (word_illegal),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (m_axis_tuser)
  );

  // Retirement: only the trace port reads these; without it synthesis removes them.

  reg aligned_valid_q;

  always @(posedge clk) begin
    if (advance) aligned_valid_q <= late_valid;
    retired <= advance && aligned_valid_q;
    if (rst) {aligned_valid_q, retired} <= 2'b00;
  end

  rn_delay #(
      .WIDTH(TAG_BITS + RANGES_BITS),
      .STEPS(LOW_DELAY)
  ) u_retired (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({late_tag, ranges}),
      .out    ({retired_tag, retired_ranges})
  );
endmodule
