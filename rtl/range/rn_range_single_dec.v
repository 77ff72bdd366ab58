// The decoder for one stream, with a loop of one cycle and requests that look ahead.
module rn_range_single_dec #(
    parameter integer CONTEXTS = 1024,
    parameter integer WINDOW   = 6,
    parameter integer TRACE    = 0
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [7:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [127:0] s_axis_req_tdata,  // four operations, by the two outcomes before
    output wire m_axis_tvalid,  // one beat per request
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,  // the bin in bit 0
    output wire m_axis_tlast,  // a terminate bin of 1, or an end operation
    output wire [1:0] m_axis_tuser,  // {illegal operation, truncated}
    output wire trace_valid,
    output wire [114:0] trace_data  // {count, state, low, range, offset} after the operation
);
  localparam integer ADDR_BITS = $clog2(CONTEXTS);
  localparam integer OP_BITS = 32;
  localparam integer EPOCH_BITS = 6;
  localparam integer CONTEXT_BITS = WINDOW + 17;
  localparam integer WIDTH = EPOCH_BITS + CONTEXT_BITS;
  localparam integer PLAN_BITS = 5 + 15 + CONTEXT_BITS;
  localparam [WIDTH-1:0] FRESH = {{(WIDTH - 19) {1'b0}}, 3'd4, 16'h8000};
  localparam [14:0] FRESH_ODDS = {1'b1, 14'h1fff};

  // Each stream is an epoch, which makes the contexts fresh. A sweep comes before one is reused.
  reg [EPOCH_BITS-1:0] epoch_q;

  // The operation being decoded.
  reg codes_q, decision_q, terminate_q, finish_q, illegal_q, mps_q;
  reg [13:0] probability_q;
  reg [CONTEXT_BITS-1:0] current_q;

  wire [2*OP_BITS-1:0] candidate_ops;
  wire [2*WIDTH-1:0] candidate_values, updates;
  wire take, choice, pending, fire, outcome, is_mps;
  wire last = finish_q || (terminate_q && !is_mps);

  rn_lookahead_store #(
      .OP_BITS(OP_BITS),
      .WIDTH(WIDTH),
      .CONTEXTS(CONTEXTS),
      .ADDR_BITS(ADDR_BITS),
      .CLEARED(FRESH),
      .LATE_CLEAR(1)
  ) u_store (
      .clk             (clk),
      .rst             (rst),
      .s_valid         (s_axis_req_tvalid),
      .s_ready         (s_axis_req_tready),
      .s_ops           (s_axis_req_tdata),
      .candidate_ops   (candidate_ops),
      .candidate_values(candidate_values),
      .replaced        (2'b00),
      .replacements    ({2{FRESH}}),
      .take            (take),
      .choice          (choice),
      .pending         (pending),
      .fire            (fire),
      .decider         (is_mps),
      .outcomes        (codes_q ? {mps_q, !mps_q} : 2'b00),
      .outcome         (outcome),
      .writes          (decision_q),
      .clears          (last && &epoch_q),
      .updates         (updates)
  );

  wire [2*PLAN_BITS-1:0] plans;

  // Candidate c is the operation that follows outcome c.
  genvar c;
  generate
    for (c = 0; c < 2; c = c + 1) begin : g_candidate
      wire [OP_BITS-1:0] op = candidate_ops[c*OP_BITS+:OP_BITS];
      wire decision, bypass, terminate, finish, illegal, unused_load, unused_clear;
      wire unused_too_many;

      rn_request_decode #(
          .CONTEXTS(CONTEXTS)
      ) u_decode (
          .op       (op),
          .decision (decision),
          .bypass   (bypass),
          .terminate(terminate),
          .load     (unused_load),
          .clear    (unused_clear),
          .finish   (finish),
          .illegal  (illegal),
          .too_many (unused_too_many)
      );

      rn_range_adapt #(
          .WINDOW(WINDOW)
      ) u_adapt (
          .current(current_q),
          .bin    (c != 0),
          .adapted(updates[c*WIDTH+:CONTEXT_BITS])
      );
      assign updates[c*WIDTH+CONTEXT_BITS+:EPOCH_BITS] = epoch_q;

      wire [WIDTH-1:0] value = candidate_values[c*WIDTH+:WIDTH];
      wire expired = value[CONTEXT_BITS+:EPOCH_BITS] != epoch_q;
      wire [CONTEXT_BITS-1:0] current = expired ? FRESH[CONTEXT_BITS-1:0] : value[CONTEXT_BITS-1:0];
      wire [13:0] probability;
      wire mps;

      rn_range_odds u_odds (
          .decision   (decision),
          .state      (current[15:0]),
          .mps        (mps),
          .probability(probability)
      );

      assign plans[c*PLAN_BITS+:PLAN_BITS] = {
        decision || bypass || terminate,
        decision,
        terminate,
        finish,
        illegal,
        mps,
        probability,
        current
      };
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

  wire restart, start, running, byte_ready, out_ready, shift, truncated;
  wire [ 7:0] next_byte;
  wire [23:0] low;
  wire [31:0] range, offset;
  wire needs_stream = codes_q || finish_q;

  assign fire = pending && out_ready && (byte_ready || !needs_stream);

  always @(posedge clk) begin
    if (take)
      {codes_q, decision_q, terminate_q, finish_q, illegal_q, mps_q, probability_q, current_q} <= plan;
    // A stream's first context may have been read before the stream before it ended.
    if (!take && !running && decision_q)
      {mps_q, probability_q, current_q} <= {FRESH_ODDS, FRESH[CONTEXT_BITS-1:0]};
    if (restart) epoch_q <= epoch_q + 1'b1;
    if (rst) epoch_q <= {EPOCH_BITS{1'b0}};
  end

  rn_range_byte_in u_bytes (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tlast (s_axis_tlast),
      .next_byte    (next_byte),
      .restart      (restart),
      .start        (start),
      .running      (running),
      .ready        (byte_ready),
      .take         (shift),
      .finish       (fire && last),
      .truncated    (truncated)
  );

  rn_range_dec_interval u_interval (
      .clk        (clk),
      .running    (running),
      .start      (start),
      .step       (fire && codes_q),
      .probability(probability_q),
      .next_byte  (next_byte),
      .is_mps     (is_mps),
      .shift      (shift),
      .low        (low),
      .range      (range),
      .offset     (offset)
  );

  rn_skid_buffer #(
      .WIDTH(4)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(fire),
      .s_ready(out_ready),
      .s_data ({outcome, last, illegal_q, needs_stream && truncated}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tdata[0], m_axis_tlast, m_axis_tuser})
  );
  assign m_axis_tdata[7:1] = 7'd0;

  generate
    if (TRACE != 0) begin : g_trace
      reg retired_q, has_interval_q;
      reg [26:0] context_q;
      always @(posedge clk) begin
        retired_q <= !rst && fire;
        has_interval_q <= needs_stream;
        context_q <= 27'd0;
        if (decision_q) context_q[CONTEXT_BITS-1:0] <= updates[WIDTH*outcome+:CONTEXT_BITS];
      end
      assign trace_valid = retired_q;
      assign trace_data  = {context_q, has_interval_q ? {low, range, offset} : 88'd0};
    end else begin : g_no_trace
      wire unused_trace = &{low, range, offset};
      assign {trace_valid, trace_data} = 116'd0;
    end
  endgenerate
endmodule
