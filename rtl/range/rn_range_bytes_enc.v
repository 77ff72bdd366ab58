// A compressor for bytes: the range encoder's arithmetic behind the bytes model. See docs/range-bytes.md.
module rn_range_bytes_enc #(
    parameter integer WINDOW = 6,  // 2 to 10; longer windows are more exact and adapt slower
    parameter integer TRACE  = 0,  // 1 drives the trace port
    parameter integer AHEAD  = 0   // 1 has a higher clock, as in rn_range_enc
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire [0:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire trace_valid,
    output wire [90:0] trace_data  // that of rn_range_enc, after each bin and each end
);
  generate
    if (WINDOW < 2 || WINDOW > 10) begin : g_bad_window
      rn_error_WINDOW_must_be_2_to_10 u_error ();
    end
    if (AHEAD < 0 || AHEAD > 1) begin : g_bad_ahead
      rn_error_AHEAD_must_be_0_or_1 u_error ();
    end
  endgenerate

  reg valid_q, last_q, ending_q;
  reg [7:0] rest_q;  // the bits that are still to be coded, from the top
  reg [7:0] prefix_q;  // the context: a one, followed by the bits that have been
  reg [3:0] flush_q;  // the empty steps after a stream's end, one for each byte of low
  wire advance;
  wire open = flush_q == 4'd0;
  wire offered = valid_q && open;
  wire decision = offered && !ending_q, last = offered && ending_q;
  wire op_ready = advance && open;
  wire is_last_op = ending_q || (prefix_q[7] && !last_q);
  assign s_axis_tready = !valid_q || (op_ready && is_last_op);

  always @(posedge clk) begin
    if (s_axis_tready) begin
      {valid_q, last_q, rest_q} <= {s_axis_tvalid, s_axis_tlast, s_axis_tdata};
      {ending_q, prefix_q} <= 9'd1;
    end else if (op_ready) begin
      {ending_q, prefix_q, rest_q} <= {prefix_q, rest_q, 1'b0};
    end
    if (advance) flush_q <= {last, flush_q[3:1]};
    if (rst) {valid_q, flush_q} <= 5'd0;
  end

  wire [14:0] weight;
  wire [WINDOW+16:0] updated;
  wire is_lps, late_decision, late_last, unused_illegal;

  rn_range_tree_estimator #(
      .WINDOW(WINDOW)
  ) u_estimator (
      .clk     (clk),
      .rst     (rst),
      .advance (advance),
      .decision(decision),
      .last    (last),
      .addr    (prefix_q),
      .bin     (rest_q[7]),
      .weight  (weight),
      .is_lps  (is_lps),
      .updated (updated)
  );

  rn_delay #(
      .WIDTH(2),
      .STEPS(3)
  ) u_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({decision, last}),
      .out    ({late_decision, late_last})
  );

  wire cutting, shifted, flushed;
  wire [7:0] top_byte;
  wire [31:0] low, range;

  generate
    if (AHEAD == 0) begin : g_plain
      assign cutting = 1'b0;
      rn_range_enc_interval u_interval (
          .clk     (clk),
          .restart (rst || flushed),
          .step    (advance && late_decision),
          .weight  (weight),
          .is_lps  (is_lps),
          .shifted (shifted),
          .top_byte(top_byte),
          .low     (low),
          .range   (range)
      );
    end else begin : g_ahead
      rn_range_ahead_interval u_interval (
          .clk     (clk),
          .restart (rst || flushed),
          .step    (advance && late_decision),
          .weight  (weight),
          .is_lps  (is_lps),
          .cutting (cutting),
          .shifted (shifted),
          .top_byte(top_byte),
          .low     (low),
          .range   (range)
      );
    end
  endgenerate

  rn_range_byte_out u_bytes (
      .clk          (clk),
      .rst          (rst),
      .hold         (cutting),
      .advance      (advance),
      .codes        (late_decision),
      .shifted      (shifted),
      .top_byte     (top_byte),
      .illegal      (1'b0),
      .last         (late_last),
      .low          (low),
      .flushed      (flushed),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tlast (m_axis_tlast),
      .m_illegal    (unused_illegal)
  );

  assign m_axis_tkeep = 1'b1;

  generate
    if (TRACE != 0) begin : g_trace
      reg retired_q;
      reg [26:0] context_q;
      always @(posedge clk) begin
        retired_q <= !rst && advance && (late_decision || late_last);
        context_q <= 27'd0;
        if (late_decision) context_q[WINDOW+16:0] <= updated;
      end
      assign {trace_valid, trace_data} = {retired_q, context_q, range, low};
    end else begin : g_no_trace
      wire unused_trace = &{updated, range};
      assign {trace_valid, trace_data} = 92'd0;
    end
  endgenerate
endmodule
