// M-coder (CABAC engine) decoder for requests that bring their states. See docs/mcoder.md.
module rn_mcoder_dec_engine #(
    parameter integer BYPASS = 1,  // 1 to 4 bypass bins per request; more lower the clock
    parameter integer TRACE  = 0   // 1 drives the trace port
) (
    input  wire        clk,
    input  wire        rst,                // synchronous, active high
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [ 7:0] s_axis_tdata,
    input  wire        s_axis_tlast,
    input  wire        s_axis_req_tvalid,
    output wire        s_axis_req_tready,
    input  wire [31:0] s_axis_req_tdata,   // one operation
    output wire        m_axis_tvalid,      // one beat per request
    input  wire        m_axis_tready,
    output wire [ 7:0] m_axis_tdata,       // bins, the first in bit 0
    output wire        m_axis_tlast,       // a terminate bin of 1, or an end operation
    output wire [ 2:0] m_axis_tuser,       // {corrupt start, illegal operation, truncated}
    output wire        trace_valid,
    output wire [24:0] trace_data          // {mps, state, range, offset} after the operation
);
  localparam [6:0] TERMINATE_CONTEXT = 7'd63;

  generate
    if (BYPASS < 1 || BYPASS > 4) begin : g_bad_bypass
      rn_error_BYPASS_must_be_1_to_4 u_error ();
    end
  endgenerate

  wire [31:0] op = s_axis_req_tdata;
  wire decision, bypass, terminate, finish, illegal_kind, unused_load, unused_clear;
  wire too_many = op[30:28] >= BYPASS[2:0];
  wire unused_op_bits = &{op[31], op[27:23], op[15], op[11:0]};

  // A load is ignored whatever its state, so only a decision's can be bad.
  rn_op_decode #(
      .CONTEXTS(1)
  ) u_kind (
      .op       ({op[14:12], 12'd0}),
      .bad_value(!op[14] && &op[21:16]),
      .decision (decision),
      .bypass   (bypass),
      .terminate(terminate),
      .load     (unused_load),
      .clear    (unused_clear),
      .finish   (finish),
      .illegal  (illegal_kind)
  );

  // The operation being decoded.
  reg pending_q, splits_q, bypass_q, terminate_q, finish_q, illegal_q;
  reg [1:0] extra_bypass_q;
  reg [6:0] estimate_q;

  wire start, bits_ready, out_ready, corrupt, is_mps;
  wire decodes = splits_q || bypass_q || finish_q;
  wire last = finish_q || (terminate_q && !is_mps);
  wire fire = pending_q && out_ready && (bits_ready || !decodes);

  assign s_axis_req_tready = !pending_q || fire;

  always @(posedge clk) begin
    if (s_axis_req_tready) pending_q <= s_axis_req_tvalid;
    if (s_axis_req_tready && s_axis_req_tvalid) begin
      {splits_q, bypass_q, terminate_q, finish_q} <= {
        decision || terminate, bypass, terminate, finish
      };
      illegal_q <= illegal_kind || (bypass && too_many);
      extra_bypass_q <= too_many ? 2'd0 : op[29:28];
      estimate_q <= decision ? op[22:16] : TERMINATE_CONTEXT;
    end
    if (rst) {pending_q, splits_q, estimate_q} <= 9'd0;
  end

  wire [14:0] first_bits;
  wire [5:0] later_bits, available;
  wire [BYPASS-1:0] bypass_bins;
  wire [8:0] range, offset;
  wire [2:0] shift;

  rn_mcoder_interval #(
      .BYPASS(BYPASS)
  ) u_interval (
      .clk         (clk),
      .rst         (rst),
      .step        (fire && decodes),
      .splits      (splits_q),
      .state       (estimate_q[5:0]),
      .extra_bypass(extra_bypass_q),
      .start       (start),
      .first_bits  (first_bits),
      .later_bits  (later_bits),
      .shift       (shift),
      .is_mps      (is_mps),
      .bypass_bins (bypass_bins),
      .corrupt     (corrupt),
      .range       (range),
      .offset      (offset)
  );

  rn_mcoder_bit_window u_window (
      .clk          (clk),
      .rst          (rst),
      .take         (fire && decodes),
      .count        (shift),
      .finish       (last),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tlast (s_axis_tlast),
      .start        (start),
      .ready        (bits_ready),
      .available    (available),
      .first_bits   (first_bits),
      .later_bits   (later_bits)
  );

  // A bypass bin reads its bit before it is decided; other bins read theirs afterwards.
  wire truncated = available[5] || (bypass_q && available[4:0] <= {3'd0, extra_bypass_q});
  wire [7:0] asked = ~(8'hfe << extra_bypass_q);
  wire [7:0] decoded = splits_q ? {7'd0, estimate_q[6] == is_mps} :
      {{(8 - BYPASS) {1'b0}}, bypass_bins} & asked & {8{bypass_q}};

  rn_skid_buffer #(
      .WIDTH(12)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_data ({decoded, last, decodes && corrupt, illegal_q, decodes && truncated}),
      .s_valid(fire),
      .s_ready(out_ready),
      .m_data ({m_axis_tdata, m_axis_tlast, m_axis_tuser}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready)
  );

  generate
    if (TRACE != 0) begin : g_trace
      wire [13:0] after;
      reg  [ 6:0] adapted_q;
      reg retired_q, has_interval_q;

      rn_mcoder_transition u_transition (
          .current(estimate_q),
          .after  (after)
      );

      always @(posedge clk) begin
        adapted_q      <= !splits_q || terminate_q ? 7'd0 : is_mps ? after[6:0] : after[13:7];
        has_interval_q <= decodes && !last;
        retired_q      <= !rst && fire;
      end
      assign {trace_valid, trace_data} = {
        retired_q, adapted_q, has_interval_q ? {range, offset} : 18'd0
      };
    end else begin : g_no_trace
      wire unused_trace = &{range, offset};
      assign {trace_valid, trace_data} = 26'd0;
    end
  endgenerate
endmodule
