// Checks that each beat of a port is transferred in the cycle that a file states.
module rn_beat_clock #(
    parameter FILE = ""
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        enable,
    input  wire [31:0] cycle,   // from 0 after reset
    input  wire        moves,
    output reg  [31:0] held     // how many beats since reset had a cycle to keep
);
  localparam [31:0] ANY_CYCLE = 32'hffff_ffff;

  wire present;
  wire [31:0] due, beats;

  rn_beat_file #(
      .FILE  (FILE),
      .WIDTH (32),
      .NEEDED(0)
  ) u_cycles (
      .clk    (clk),
      .rewind (rst),
      .pop    (enable && moves),
      .present(present),
      .beat   (due),
      .popped (beats)
  );

  always @(posedge clk) begin
    held <= rst ? 0 : held + {31'd0, enable && moves && due != ANY_CYCLE};
    if (enable && !rst && moves && !present) $fatal(1, "FAIL: %0s lacks beat %0d", FILE, beats);
    if (enable && !rst && present && due != ANY_CYCLE && moves != (cycle == due))
      $fatal(
          1, "FAIL: wrong timing in cycle %0d: %0s has beat %0d in %0d", cycle, FILE, beats, due
      );
  end
endmodule
