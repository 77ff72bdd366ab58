// The decoder for one stream, with a loop of one cycle and requests that look ahead.
module rn_range_single_dec #(
    parameter integer CONTEXTS = 1024,
    parameter integer WINDOW   = 6,
    parameter integer TRACE    = 0,
    parameter integer AHEAD    = 0,
    parameter integer FORWARDS = 1      // as in rn_lookahead_store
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
  localparam [WIDTH-1:0] FRESH = {{(WIDTH - 19) {1'b0}}, 3'd4, 16'h8000};

  // Each stream is an epoch, which makes the contexts fresh. A sweep comes before one is reused.
  // AHEAD leaves no time to compare epochs, so it sweeps after every stream.
  reg [EPOCH_BITS-1:0] epoch_q;
  wire is_last_epoch = AHEAD != 0 || &epoch_q;

  // The operation being decoded.
  wire codes, decision, terminate, finish, illegal, mps;
  wire [13:0] probability;
  wire [CONTEXT_BITS-1:0] current;

  wire [2*OP_BITS-1:0] candidate_ops;
  wire [2*WIDTH-1:0] candidate_values, updates;
  wire take, unused_choice, pending, fire, outcome, is_mps, last, ends, ends_epochs;
  wire [1:0] outcomes = codes ? {mps, !mps} : 2'b00;
  wire last_if_lps = finish || terminate;

  rn_late_mux #(
      .WIDTH(3)
  ) u_last (
      .select (is_mps),
      .if_low ({3{last_if_lps}} & {1'b1, fire, is_last_epoch}),
      .if_high({3{finish}} & {1'b1, fire, is_last_epoch}),
      .out    ({last, ends, ends_epochs})
  );

  rn_lookahead_store #(
      .OP_BITS(OP_BITS),
      .WIDTH(WIDTH),
      .CONTEXTS(CONTEXTS),
      .ADDR_BITS(ADDR_BITS),
      .CLEARED(FRESH),
      .LATE_CLEAR(1),
      .COPIES(AHEAD != 0 ? 4 : 2),
      .FORWARDS(FORWARDS)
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
      .choice          (unused_choice),
      .pending         (pending),
      .fire            (fire),
      .decider         (is_mps),
      .outcomes        (outcomes),
      .outcome         (outcome),
      .writes          (decision),
      .clears          (ends_epochs),
      .updates         (updates)
  );

  genvar bin;
  generate
    for (bin = 0; bin < 2; bin = bin + 1) begin : g_update
      rn_range_adapt #(
          .WINDOW(WINDOW)
      ) u_adapt (
          .current(current),
          .bin    (bin != 0),
          .adapted(updates[bin*WIDTH+:CONTEXT_BITS])
      );
      assign updates[bin*WIDTH+CONTEXT_BITS+:EPOCH_BITS] = epoch_q;
    end
  endgenerate

  wire restart, start, running, byte_ready, out_ready, shift, truncated;
  wire [ 7:0] next_byte;
  wire [23:0] low;
  wire [31:0] range, offset;
  wire needs_stream = codes || finish;
  reg  outcome_q;

  assign fire = pending && out_ready && (byte_ready || !needs_stream);

  always @(posedge clk) begin
    if (fire) outcome_q <= outcome;
    if (restart && AHEAD == 0) epoch_q <= epoch_q + 1'b1;
    if (rst) {outcome_q, epoch_q} <= {(1 + EPOCH_BITS) {1'b0}};
  end

  rn_range_plan #(
      .CONTEXTS(CONTEXTS),
      .WINDOW(WINDOW),
      .EPOCH_BITS(EPOCH_BITS),
      .EXPIRES(1 - AHEAD)
  ) u_plan (
      .clk             (clk),
      .candidate_ops   (candidate_ops),
      .candidate_values(candidate_values),
      .epoch           (epoch_q),
      .take            (take),
      .is_mps          (is_mps),
      .choices         (pending ? outcomes : {2{outcome_q}}),
      // A stream's first context may have been read before the stream before it ended.
      .refresh         (!running),
      .codes           (codes),
      .decision        (decision),
      .terminate       (terminate),
      .finish          (finish),
      .illegal         (illegal),
      .mps             (mps),
      .probability     (probability),
      .current         (current)
  );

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
      .finish       (ends),
      .truncated    (truncated)
  );

  rn_range_dec_interval u_interval (
      .clk        (clk),
      .running    (running),
      .start      (start),
      .step       (fire && codes),
      .probability(probability),
      .next_byte  (next_byte),
      .is_mps     (is_mps),
      .shift      (shift),
      .low        (low),
      .range      (range),
      .offset     (offset)
  );

  rn_skid_buffer #(
      .WIDTH(3)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(fire),
      .s_ready(out_ready),
      .s_data ({outcome, last, illegal}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tdata[0], m_axis_tlast, m_axis_tuser[1]})
  );
  assign m_axis_tdata[7:1] = 7'd0;

  // The truncated flag comes a cycle after its response, and catches up with it here. The skid
  // buffer shows the newest response unless it is full.
  reg fired_q, needed_stream_q, newest_q, older_q;
  wire newest = fired_q ? needed_stream_q && truncated : newest_q;

  assign m_axis_tuser[0] = out_ready ? newest : older_q;

  always @(posedge clk) begin
    {fired_q, needed_stream_q, newest_q} <= {fire, needs_stream, newest};
    if (out_ready) older_q <= newest;
  end

  generate
    if (TRACE != 0) begin : g_trace
      reg retired_q;
      reg [26:0] context_q;
      always @(posedge clk) begin
        retired_q <= !rst && fire;
        context_q <= 27'd0;
        if (decision) context_q[CONTEXT_BITS-1:0] <= updates[WIDTH*outcome+:CONTEXT_BITS];
      end
      assign trace_valid = retired_q;
      assign trace_data  = {context_q, needed_stream_q ? {low, range, offset} : 88'd0};
    end else begin : g_no_trace
      wire unused_trace = &{low, range, offset};
      assign {trace_valid, trace_data} = 116'd0;
    end
  endgenerate
endmodule
