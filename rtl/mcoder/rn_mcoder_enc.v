// M-coder (CABAC engine) encoder with a context store. See docs/mcoder.md.
module rn_mcoder_enc #(
    parameter integer CONTEXTS = 1024,  // 2 to 4096; clearing takes this many cycles
    parameter integer LANES = 1,  // 1, 2, 4, 6 or 8; the store is LANES**2 RAMs
    parameter integer STEPS = 2,  // 1 to 4; more take fewer cycles at a lower clock
    parameter integer PENDING_BITS = 32,  // 2 to 62; 2**PENDING_BITS all-ones beats may be pending
    parameter integer TRACE = 0,  // 1 drives the trace port
    parameter integer AHEAD = 0  // 0 to 4; more take fewer cycles in more area
) (
    input wire clk,
    input wire rst,  // synchronous, active high; clears the contexts
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [32*LANES-1:0] s_axis_tdata,  // the first operation lowest
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [8*(LANES<4 ? LANES : 4)-1:0] m_axis_tdata,
    output wire [(LANES<4 ? LANES : 4)-1:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire [1:0] m_axis_tuser,  // on the last beat: {illegal operation, overflow}
    output wire trace_valid,
    output wire [16*LANES+8:0] trace_data  // {contexts, ranges, low} after the beat's operations
);
  localparam integer ADDR_BITS = $clog2(CONTEXTS);
  localparam integer OP_BITS = 32;
  localparam integer CONTEXT_BITS = 7;  // {mps, state}
  localparam integer EXTRA_BITS = 5;  // {count, bins} of the bypass bins before a lane's own
  localparam integer LANE_BITS = 5 + EXTRA_BITS;  // four kinds of operation, the bin, and those
  localparam integer LOW_BITS = 9;
  localparam integer RANGES_BITS = 9 * LANES;
  localparam integer TRACE_BITS = CONTEXT_BITS * LANES + RANGES_BITS + LOW_BITS;
  localparam integer ESTIMATE_DELAY = LANES == 1 ? 2 : 3;

  generate
    if (CONTEXTS < 2 || CONTEXTS > 4096) begin : g_bad_contexts
      rn_error_CONTEXTS_must_be_2_to_4096 u_error ();
    end
  endgenerate

  // Intake: a beat's operations, or a step of the sweep that clears the contexts.

  wire advance, clears, sweeping, valid, illegal;
  wire [LANES-1:0] decision, bypass, terminate, load, bin;
  wire [CONTEXT_BITS*LANES-1:0] values;
  wire [EXTRA_BITS*LANES-1:0] extras;
  wire [ADDR_BITS-1:0] sweep_addr;

  assign s_axis_tready = advance && !sweeping;

  rn_sweep #(
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_sweep (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .start  (clears),
      .active (sweeping),
      .addr   (sweep_addr)
  );

  // A sweep goes down the pipeline as loads of the cleared context, in every lane.
  reg wipe_q;
  wire [ADDR_BITS*LANES-1:0] addrs;

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      reg [ADDR_BITS-1:0] addr_q;
      always @(posedge clk)
        if (advance)
          addr_q <= sweeping ? sweep_addr : s_axis_tdata[OP_BITS*i+:ADDR_BITS];
      assign addrs[ADDR_BITS*i+:ADDR_BITS] = addr_q;
    end
  endgenerate

  always @(posedge clk) if (advance) wipe_q <= sweeping;

  rn_mcoder_lanes #(
      .LANES(LANES),
      .CONTEXTS(CONTEXTS)
  ) u_lanes (
      .clk      (clk),
      .rst      (rst),
      .advance  (advance),
      .offered  (s_axis_tvalid && !sweeping),
      .ops      (s_axis_tdata),
      .clears   (clears),
      .valid    (valid),
      .illegal  (illegal),
      .decision (decision),
      .bypass   (bypass),
      .terminate(terminate),
      .load     (load),
      .bin      (bin),
      .values   (values),
      .extras   (extras)
  );

  // Contexts: each lane's state before and after its bin. The operations wait beside them.

  wire [CONTEXT_BITS*LANES-1:0] estimate, updated, touched;
  wire [CONTEXT_BITS*LANES-1:0] loaded = wipe_q ? {(CONTEXT_BITS * LANES) {1'b0}} : values;

  generate
    if (LANES == 1) begin : g_narrow
      rn_mcoder_estimator #(
          .CONTEXTS (CONTEXTS),
          .ADDR_BITS(ADDR_BITS)
      ) u_estimator (
          .clk     (clk),
          .advance (advance),
          .decision(decision),
          .load    (load || wipe_q),
          .addr    (addrs),
          .bin     (bin),
          .loaded  (loaded),
          .estimate(estimate),
          .updated (updated)
      );
    end else begin : g_wide
      rn_mcoder_wide_estimator #(
          .LANES(LANES),
          .CONTEXTS(CONTEXTS),
          .ADDR_BITS(ADDR_BITS)
      ) u_estimator (
          .clk     (clk),
          .advance (advance),
          .wipe    (wipe_q),
          .decision(decision),
          .load    (load | {LANES{wipe_q}}),
          .addrs   (addrs),
          .bin     (bin),
          .loaded  (loaded),
          .estimate(estimate),
          .updated (updated)
      );
    end
  endgenerate

  wire late_valid, late_illegal, retired;
  wire [LANES-1:0] late_decision, late_bypass, late_terminate, late_load, late_bin;
  wire [EXTRA_BITS*LANES-1:0] late_extras;
  wire [TRACE_BITS-1:0] state;

  rn_delay #(
      .WIDTH(2 + LANE_BITS * LANES),
      .STEPS(ESTIMATE_DELAY)
  ) u_delay (
      .clk(clk),
      .rst(rst),
      .advance(advance),
      .in({valid, illegal, decision, bypass, terminate, load, bin, extras}),
      .out({
        late_valid,
        late_illegal,
        late_decision,
        late_bypass,
        late_terminate,
        late_load,
        late_bin,
        late_extras
      })
  );

  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_touched
      assign touched[CONTEXT_BITS*i+:CONTEXT_BITS] =
          late_decision[i] || late_load[i] ? updated[CONTEXT_BITS*i+:CONTEXT_BITS] : 7'd0;
    end
  endgenerate

  // Arithmetic: range, low and payload. Whenever it takes no beat, all of the above stands still.

  rn_mcoder_arithmetic #(
      .LANES(LANES),
      .STEPS(STEPS),
      .BYTES(LANES < 4 ? LANES : 4),
      .PENDING_BITS(PENDING_BITS),
      .TAG_BITS(CONTEXT_BITS * LANES),
      .AHEAD(AHEAD)
  ) u_arithmetic (
      .clk           (clk),
      .rst           (rst),
      .take          (advance),
      .valid         (late_valid),
      .illegal       (late_illegal),
      .decision      (late_decision),
      .bypass        (late_bypass),
      .terminate     (late_terminate),
      .bin           (late_bin),
      .estimate      (estimate),
      .extras        (late_extras),
      .tag           (touched),
      .m_axis_tvalid (m_axis_tvalid),
      .m_axis_tready (m_axis_tready),
      .m_axis_tdata  (m_axis_tdata),
      .m_axis_tkeep  (m_axis_tkeep),
      .m_axis_tlast  (m_axis_tlast),
      .m_axis_tuser  (m_axis_tuser),
      .retired       (retired),
      .retired_tag   (state[LOW_BITS+RANGES_BITS+:CONTEXT_BITS*LANES]),
      .retired_ranges(state[LOW_BITS+:RANGES_BITS]),
      .retired_low   (state[0+:LOW_BITS])
  );

  assign {trace_valid, trace_data} = TRACE != 0 ? {retired, state} : {(1 + TRACE_BITS) {1'b0}};
endmodule
