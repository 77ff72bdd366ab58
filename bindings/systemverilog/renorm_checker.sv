// Watches a core's ports and drives nothing. A mismatch is an $error, and so is a run that ends
// with output due or with nothing compared. renorm_checks.svh connects it; see docs/scoreboard.md.
module renorm_checker
  import renorm_pkg::*;
#(
    parameter string CORE = "",  // such as "range-enc"
    parameter string WIDTHS = "",  // of signals that differ from ours, such as "m_axis_tdata=32"
    // The cores' parameters. One that is negative has its default, or does not apply.
    parameter integer AHEAD = -1,
    parameter integer BLOCK = -1,
    parameter integer BYPASS = -1,
    parameter integer CONTEXTS = -1,
    parameter integer ENTRIES = -1,
    parameter integer ESCAPED = -1,
    parameter integer IMAGINARY = -1,
    parameter integer LANES = -1,
    parameter integer MAX_WIDTH = -1,
    parameter integer PENDING_BITS = -1,
    parameter integer STEPS = -1,
    parameter integer STREAMS = -1,
    parameter integer TOTAL_BITS = -1,
    parameter integer TRACE = -1,
    parameter integer WINDOW = -1
) (
    input logic clk,
    input logic rst,  // active high
    // Extend each signal with zeros. Leave out those that the core lacks.
    input logic s_axis_tvalid,
    input logic s_axis_tready,
    input logic [255:0] s_axis_tdata,
    input logic [31:0] s_axis_tkeep = '0,
    input logic s_axis_tlast = '0,
    input logic [31:0] s_axis_tuser = '0,
    input logic [31:0] s_axis_tid = '0,
    input logic s_axis_req_tvalid = '0,
    input logic s_axis_req_tready = '0,
    input logic [255:0] s_axis_req_tdata = '0,
    input logic s_axis_req_tlast = '0,
    input logic [31:0] s_axis_req_tuser = '0,
    input logic m_axis_tvalid,
    input logic m_axis_tready,
    input logic [255:0] m_axis_tdata,
    input logic [31:0] m_axis_tkeep = '1,
    input logic m_axis_tlast = '0,
    input logic [31:0] m_axis_tuser = '0,
    input logic [31:0] m_axis_tid = '0,
    input logic trace_valid = '0,
    input logic [255:0] trace_data = '0
);
  // Both may be read from the bench, for renorm_count and the like.
  chandle scoreboard = start();
  bit has_failed = 1'b0;

  bit [5:0] unknown;
  renorm_unknowns u_unknowns (
      .rst,
      .handshakes({
        m_axis_tready,
        m_axis_tvalid,
        s_axis_req_tready,
        s_axis_req_tvalid,
        s_axis_tready,
        s_axis_tvalid
      }),
      .m_axis_tdata,
      .m_axis_tkeep,
      .m_axis_others({m_axis_tlast, m_axis_tuser, m_axis_tid}),
      .trace_valid(trace_valid && TRACE == 1),
      .trace_data,
      .unknown
  );

  function automatic string setting(string name, int value);
    return value < 0 ? "" : $sformatf(" %s=%0d", name, value);
  endfunction

  function automatic chandle start();
    chandle started;
    string settings = {
      WIDTHS,
      setting("AHEAD", AHEAD),
      setting("BLOCK", BLOCK),
      setting("BYPASS", BYPASS),
      setting("CONTEXTS", CONTEXTS),
      setting("ENTRIES", ENTRIES),
      setting("ESCAPED", ESCAPED),
      setting("IMAGINARY", IMAGINARY),
      setting("LANES", LANES),
      setting("MAX_WIDTH", MAX_WIDTH),
      setting("PENDING_BITS", PENDING_BITS),
      setting("STEPS", STEPS),
      setting("STREAMS", STREAMS),
      setting("TOTAL_BITS", TOTAL_BITS),
      setting("TRACE", TRACE),
      setting("WINDOW", WINDOW)
    };
    if (renorm_new(CORE, settings, started) != RENORM_OK) $fatal(1, "%s", renorm_message());
    return started;
  endfunction

  function automatic renorm_pins pins();
    pins.s_axis.beat = {s_axis_tid, s_axis_tuser, 32'(s_axis_tlast), s_axis_tkeep, s_axis_tdata};
    pins.s_axis.valid = 32'(s_axis_tvalid);
    pins.s_axis.ready = 32'(s_axis_tready);
    pins.s_axis_req.beat = {
      32'd0, s_axis_req_tuser, 32'(s_axis_req_tlast), 32'd0, s_axis_req_tdata
    };
    pins.s_axis_req.valid = 32'(s_axis_req_tvalid);
    pins.s_axis_req.ready = 32'(s_axis_req_tready);
    pins.m_axis.beat = {m_axis_tid, m_axis_tuser, 32'(m_axis_tlast), m_axis_tkeep, m_axis_tdata};
    pins.m_axis.valid = 32'(m_axis_tvalid);
    pins.m_axis.ready = 32'(m_axis_tready);
    pins.trace_data = trace_data;
    pins.trace_valid = 32'(trace_valid);
    pins.rst = 32'(rst);
    pins.unknown = 32'(unknown);
  endfunction

  // Only the first failure is reported: all that follows it would differ too.
  function automatic void report(int status);
    if (status != RENORM_OK) begin
      /* verilator lint_off BLKSEQ */
      has_failed = 1'b1;
      /* verilator lint_on BLKSEQ */
      $error("%s", renorm_message());
    end
  endfunction

  always @(posedge clk) if (!has_failed) report(renorm_cycle(scoreboard, pins()));

  final begin : at_end
    /* verilator lint_off UNUSEDSIGNAL */
    renorm_counts counts;
    /* verilator lint_on UNUSEDSIGNAL */
    if (!has_failed) report(renorm_finish(scoreboard));
    if (!has_failed && renorm_count(scoreboard, counts) == RENORM_OK) begin
      $display("%m: %s passes: %0d symbols, %0d beats and %0d states compared", CORE,
               counts.symbols, counts.beats, counts.states);
    end
  end
endmodule
