// M-coder (CABAC engine) encoder for bins that bring their states. See docs/mcoder.md.
module rn_mcoder_engine #(
    parameter integer LANES        = 8,   // 1, 2, 4, 6 or 8 operations a beat
    parameter integer STEPS        = 2,   // 1 to 4; more take fewer cycles at a lower clock
    parameter integer PENDING_BITS = 32,  // 2 to 62; 2**PENDING_BITS all-ones beats may be pending
    parameter integer TRACE        = 0,   // 1 drives the trace port
    parameter integer AHEAD        = 0    // 0 to 4; more take fewer cycles in more area
) (
    input wire clk,
    input wire rst,  // synchronous, active high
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
    output wire [9*LANES+8:0] trace_data  // {range after each lane, low after the beat}
);
  wire valid, illegal, retired, unused_clears, unused_tag;
  wire [LANES-1:0] decision, bypass, terminate, bin, unused_load;
  wire [7*LANES-1:0] estimate;
  wire [5*LANES-1:0] extras;
  wire [9*LANES+8:0] state;

  rn_mcoder_lanes #(
      .LANES(LANES),
      .CONTEXTS(0)
  ) u_lanes (
      .clk      (clk),
      .rst      (rst),
      .advance  (s_axis_tready),
      .offered  (s_axis_tvalid),
      .ops      (s_axis_tdata),
      .clears   (unused_clears),
      .valid    (valid),
      .illegal  (illegal),
      .decision (decision),
      .bypass   (bypass),
      .terminate(terminate),
      .load     (unused_load),
      .bin      (bin),
      .values   (estimate),
      .extras   (extras)
  );

  rn_mcoder_arithmetic #(
      .LANES(LANES),
      .STEPS(STEPS),
      .BYTES(LANES < 4 ? LANES : 4),
      .PENDING_BITS(PENDING_BITS),
      .AHEAD(AHEAD)
  ) u_arithmetic (
      .clk           (clk),
      .rst           (rst),
      .take          (s_axis_tready),
      .valid         (valid),
      .illegal       (illegal),
      .decision      (decision),
      .bypass        (bypass),
      .terminate     (terminate),
      .bin           (bin),
      .estimate      (estimate),
      .extras        (extras),
      .tag           (1'b0),
      .m_axis_tvalid (m_axis_tvalid),
      .m_axis_tready (m_axis_tready),
      .m_axis_tdata  (m_axis_tdata),
      .m_axis_tkeep  (m_axis_tkeep),
      .m_axis_tlast  (m_axis_tlast),
      .m_axis_tuser  (m_axis_tuser),
      .retired       (retired),
      .retired_tag   (unused_tag),
      .retired_ranges(state[9+:9*LANES]),
      .retired_low   (state[8:0])
  );

  assign {trace_valid, trace_data} = TRACE != 0 ? {retired, state} : {(9 * LANES + 10) {1'b0}};
endmodule
