// The encoder's contexts: looks each one up, two steps ahead of the arithmetic, and adapts it.
module rn_mcoder_estimator #(
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 advance,
    input  wire                 decision,
    input  wire                 load,
    input  wire [ADDR_BITS-1:0] addr,
    input  wire                 bin,
    input  wire [          6:0] loaded,    // {mps, state}
    output wire [          6:0] estimate,  // two steps later: the context before the bin
    output wire [          6:0] updated    // and after it
);
  wire late_load, late_bin;
  wire [6:0] late_loaded, after_mps, after_lps, unused_written;

  rn_delay #(
      .WIDTH(9),
      .STEPS(2)
  ) u_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({load, bin, loaded}),
      .out    ({late_load, late_bin, late_loaded})
  );

  rn_mcoder_transition u_transition (
      .current(estimate),
      .after  ({after_lps, after_mps})
  );

  assign updated = late_load ? late_loaded : late_bin == estimate[6] ? after_mps : after_lps;

  rn_context_store #(
      .WIDTH    (7),
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_store (
      .clk    (clk),
      .advance(advance),
      .access (decision || load),
      .addr   (addr),
      .value  (estimate),
      .update (updated),
      .updated(unused_written)
  );
endmodule
