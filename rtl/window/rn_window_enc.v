// Sliding-window encoder: one byte in every two cycles. See docs/window.md.
module rn_window_enc #(
    parameter integer TOTAL_BITS = 12,  // 10 to 16: the window holds 2**TOTAL_BITS - 256 bytes
    parameter integer IMAGINARY = 0,  // 1 stores no window, and removes letters at random
    parameter integer PENDING_BITS = 32,  // 2 to 62: log2 of the longest run of all-ones beats
    parameter integer TRACE = 0  // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire [3:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire [0:0] m_axis_tuser,  // on the last beat: overflow
    output wire trace_valid,
    output wire [55:0] trace_data  // {removed, high, low} after the byte, in 8, 24 and 24 bits
);
  // The least that the paper's inequality (5) allows.
  localparam integer PRECISION = TOTAL_BITS + (TOTAL_BITS > 14 ? 7 : 6);
  localparam integer LEN_BITS = $clog2(TOTAL_BITS + 3);

  generate
    if (TOTAL_BITS < 10 || TOTAL_BITS > 16) begin : g_bad_total_bits
      rn_error_TOTAL_BITS_must_be_10_to_16 u_error ();
    end
    if (IMAGINARY != 0 && IMAGINARY != 1) begin : g_bad_imaginary
      rn_error_IMAGINARY_must_be_0_or_1 u_error ();
    end
    if (PENDING_BITS < 2 || PENDING_BITS > 62) begin : g_bad_pending_bits
      rn_error_PENDING_BITS_must_be_2_to_62 u_error ();
    end
  endgenerate

  wire advance, estimated, estimated_last;
  wire [TOTAL_BITS-1:0] range_start;
  wire [TOTAL_BITS:0] range_end;
  wire [7:0] removed;

  rn_window_estimator #(
      .TOTAL_BITS(TOTAL_BITS),
      .IMAGINARY (IMAGINARY)
  ) u_estimator (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .s_valid (s_axis_tvalid),
      .s_ready (s_axis_tready),
      .s_letter(s_axis_tdata),
      .s_last  (s_axis_tlast),
      .m_valid (estimated),
      .m_last  (estimated_last),
      .m_start (range_start),
      .m_end   (range_end),
      .removed (removed)
  );

  wire coded, terminates;
  wire [PRECISION-1:0] low, span;
  wire [TOTAL_BITS+2:0] bits;
  wire [  LEN_BITS-1:0] len;

  rn_window_enc_interval #(
      .TOTAL_BITS(TOTAL_BITS),
      .PRECISION (PRECISION),
      .LEN_BITS  (LEN_BITS)
  ) u_interval (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .s_valid(estimated),
      .s_last (estimated_last),
      .s_start(range_start),
      .s_end  (range_end),
      .coded  (coded),
      .low    (low),
      .span   (span),
      .m_bits (bits),
      .m_len  (len),
      .m_last (terminates)
  );

  wire valid, carry, last, unused_illegal;
  wire [31:0] word;
  wire [ 3:0] keep;

  rn_window_packer #(
      .MOST    (TOTAL_BITS + 2),
      .LEN_BITS(LEN_BITS)
  ) u_packer (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .s_bits (bits),
      .s_len  (len),
      .s_last (terminates),
      .m_valid(valid),
      .m_word (word),
      .m_carry(carry),
      .m_last (last),
      .m_keep (keep)
  );
  // A word that brings a carry is below one half, so it is never all ones.
  rn_carry_resolver #(
      .BYTES       (4),
      .PENDING_BITS(PENDING_BITS)
  ) u_carry (
      .clk          (clk),
      .rst          (rst),
      .s_valid      (valid),
      .s_ready      (advance),
      .s_word       (word),
      .s_carry      (carry),
      .s_pending    (&word && !last),
      .s_last       (last),
      .s_keep       (keep),
      .s_illegal    (1'b0),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser ({unused_illegal, m_axis_tuser})
  );

  generate
    if (TRACE != 0) begin : g_trace
      wire [23:0] l = {{(25 - PRECISION) {1'b0}}, low[PRECISION-2:0]};
      wire unused_squeezed = low[PRECISION-1];
      rn_delay #(
          .WIDTH(8),
          .STEPS(3)
      ) u_removed_delay (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (removed),
          .out    (trace_data[55:48])
      );
      assign trace_valid = advance && coded;
      assign trace_data[47:0] = {l + {{(24 - PRECISION) {1'b0}}, span}, l};
    end else begin : g_no_trace
      wire unused_trace = &{removed, coded, low, span};
      assign {trace_valid, trace_data} = 57'd0;
    end
  endgenerate
endmodule
