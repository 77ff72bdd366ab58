// M-coder (CABAC engine) decoder with a context store, for closed-loop use. See docs/mcoder.md.
module rn_mcoder_dec #(
    parameter integer CONTEXTS = 1024,  // 2 to 4096; clearing takes this many cycles
    parameter integer BYPASS   = 1,     // 1 to 4 bypass bins per request; more lower the clock
    parameter integer TRACE    = 0      // 1 drives the trace port
) (
    input  wire         clk,
    input  wire         rst,                // synchronous, active high; clears the contexts
    input  wire         s_axis_tvalid,
    output wire         s_axis_tready,
    input  wire [  7:0] s_axis_tdata,
    input  wire         s_axis_tlast,
    input  wire         s_axis_req_tvalid,
    output wire         s_axis_req_tready,
    input  wire [127:0] s_axis_req_tdata,   // four operations, by the two outcomes before
    output wire         m_axis_tvalid,      // one beat per request
    input  wire         m_axis_tready,
    output wire [  7:0] m_axis_tdata,       // bins, the first in bit 0
    output wire         m_axis_tlast,       // a terminate bin of 1, or an end operation
    output wire [  2:0] m_axis_tuser,       // {corrupt start, illegal operation, truncated}
    output wire         trace_valid,
    output wire [ 24:0] trace_data          // {mps, state, range, offset} after the operation
);
  localparam integer ADDR_BITS = $clog2(CONTEXTS);
  localparam integer OP_BITS = 32;
  localparam integer PLAN_BITS = 16;
  localparam [6:0] TERMINATE_CONTEXT = 7'd63;

  generate
    if (CONTEXTS < 2 || CONTEXTS > 4096) begin : g_bad_contexts
      rn_error_CONTEXTS_must_be_2_to_4096 u_error ();
    end
    if (BYPASS < 1 || BYPASS > 4) begin : g_bad_bypass
      rn_error_BYPASS_must_be_1_to_4 u_error ();
    end
  endgenerate

  // The operation being decoded.
  reg splits_q, bypass_q, terminate_q, writes_q, clear_q, finish_q, illegal_q;
  reg [1:0] extra_bypass_q;
  reg [6:0] estimate_q;

  wire [2*OP_BITS-1:0] candidate_ops;
  wire [13:0] candidate_values, replacements;
  wire [1:0] replaced;
  wire [6:0] after_mps, after_lps;
  wire take, choice, pending, fire, outcome, is_mps;
  wire [BYPASS-1:0] bypass_bins;
  wire mps = estimate_q[6];
  wire [13:0] updates = !splits_q ? {2{estimate_q}} : mps ? {after_mps, after_lps} : {after_lps, after_mps};

  rn_lookahead_store #(
      .OP_BITS  (OP_BITS),
      .WIDTH    (7),
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_store (
      .clk             (clk),
      .rst             (rst),
      .s_valid         (s_axis_req_tvalid),
      .s_ready         (s_axis_req_tready),
      .s_ops           (s_axis_req_tdata),
      .candidate_ops   (candidate_ops),
      .candidate_values(candidate_values),
      .replaced        (replaced),
      .replacements    (replacements),
      .take            (take),
      .choice          (choice),
      .pending         (pending),
      .fire            (fire),
      .decider         (is_mps),
      .outcomes        (splits_q ? {mps, !mps} : {2{bypass_q && bypass_bins[0]}}),
      .outcome         (outcome),
      .writes          (writes_q),
      .clears          (clear_q),
      .updates         (updates)
  );

  rn_mcoder_transition u_transition (
      .current(estimate_q),
      .after  ({after_lps, after_mps})
  );

  wire [2*PLAN_BITS-1:0] plans;

  genvar c;
  generate
    for (c = 0; c < 2; c = c + 1) begin : g_candidate
      wire [OP_BITS-1:0] op = candidate_ops[c*OP_BITS+:OP_BITS];
      wire decision, bypass, terminate, load, clear, finish, illegal, too_many;

      rn_request_decode #(
          .CONTEXTS(CONTEXTS),
          .BYPASS  (BYPASS)
      ) u_decode (
          .op       (op),
          .decision (decision),
          .bypass   (bypass),
          .terminate(terminate),
          .load     (load),
          .clear    (clear),
          .finish   (finish),
          .illegal  (illegal),
          .too_many (too_many)
      );

      assign plans[c*PLAN_BITS+:PLAN_BITS] = {
        decision || terminate,
        bypass,
        terminate,
        decision || load,
        clear,
        finish,
        illegal,
        too_many ? 2'd0 : op[29:28],
        candidate_values[7*c+:7]
      };
      assign replaced[c] = !decision;
      assign replacements[7*c+:7] = load ? op[22:16] : TERMINATE_CONTEXT;
    end
  endgenerate

  wire [PLAN_BITS-1:0] plan;

  rn_late_mux #(
      .WIDTH(PLAN_BITS)
  ) u_plan (
      .select (choice),
      .if_low (plans[0+:PLAN_BITS]),
      .if_high(plans[PLAN_BITS+:PLAN_BITS]),
      .out    (plan)
  );

  always @(posedge clk) begin
    if (take)
      {splits_q, bypass_q, terminate_q, writes_q, clear_q, finish_q, illegal_q, extra_bypass_q, estimate_q} <=
          plan;
    if (rst) {splits_q, estimate_q} <= 8'd0;
  end

  wire start, bits_ready, out_ready, corrupt;
  wire [14:0] first_bits;
  wire [8:0] range, offset;
  wire [5:0] later_bits, available;
  wire [2:0] shift;
  wire decodes = splits_q || bypass_q || finish_q;
  wire last = finish_q || (terminate_q && !is_mps);

  assign fire = pending && out_ready && (bits_ready || !decodes);

  rn_mcoder_bit_window u_window (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tlast (s_axis_tlast),
      .start        (start),
      .first_bits   (first_bits),
      .later_bits   (later_bits),
      .ready        (bits_ready),
      .available    (available),
      .take         (fire && decodes),
      .count        (shift),
      .finish       (last)
  );

  rn_mcoder_interval #(
      .BYPASS(BYPASS)
  ) u_interval (
      .clk         (clk),
      .rst         (rst),
      .start       (start),
      .first_bits  (first_bits),
      .later_bits  (later_bits),
      .step        (fire && decodes),
      .splits      (splits_q),
      .state       (estimate_q[5:0]),
      .extra_bypass(extra_bypass_q),
      .is_mps      (is_mps),
      .bypass_bins (bypass_bins),
      .shift       (shift),
      .corrupt     (corrupt),
      .range       (range),
      .offset      (offset)
  );

  // A bypass bin reads its bit before it is decided; other bins read theirs afterwards.
  wire truncated = available[5] || (bypass_q && available[4:0] <= {3'd0, extra_bypass_q});
  reg [7:0] decoded;
  integer i;

  always @* begin
    decoded = {7'd0, outcome};
    for (i = 1; i < BYPASS; i = i + 1)
    decoded[i] = bypass_q && i <= extra_bypass_q && bypass_bins[i];
  end

  rn_skid_buffer #(
      .WIDTH(12)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(fire),
      .s_ready(out_ready),
      .s_data ({decoded, last, decodes && corrupt, illegal_q, decodes && truncated}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tdata, m_axis_tlast, m_axis_tuser})
  );

  generate
    if (TRACE != 0) begin : g_trace
      reg retired_q, has_interval_q;
      reg [6:0] context_q;
      always @(posedge clk) begin
        retired_q      <= !rst && fire;
        has_interval_q <= decodes && !last;
        context_q      <= writes_q ? updates[7*outcome+:7] : 7'd0;
      end
      assign trace_valid = retired_q;
      assign trace_data  = {context_q, has_interval_q ? {range, offset} : 18'd0};
    end else begin : g_no_trace
      wire unused_trace = &{range, offset};
      assign {trace_valid, trace_data} = 26'd0;
    end
  endgenerate
endmodule
