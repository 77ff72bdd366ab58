// The one-lane encoder's range is 256 to 510.
//
// Its leading one is not stored, so the lower bound means that one doubling is enough after an MPS.
module rn_formal_mcoder_range (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire decision,
    input wire bypass,
    input wire terminate,
    input wire bin,
    input wire [6:0] estimate
);
  wire [8:0] range;
  rn_mcoder_range dut (
      .term (),
      .shift(),
      .last (),
      .*
  );

  (* hierconn *)wire [ 8:0] \dut.range_mps ;
  (* hierconn *)wire [ 2:0] \dut.lps_q ;
  (* hierconn *)wire [31:0] \dut.ranges_lps_q ;
  (* hierconn *)wire [31:0] \dut.ranges_next_q ;
  wire [ 8:0] range_mps = \dut.range_mps ;
  wire [ 2:0] lps = \dut.lps_q ;
  wire [31:0] ranges_lps = \dut.ranges_lps_q ;
  wire [31:0] ranges_next = \dut.ranges_next_q ;

  wire [3:0] lps_fits, next_fits;
  for (genvar q = 0; q < 4; q = q + 1) begin : g_quarter
    assign lps_fits[q]  = ranges_lps[8*q+:8] <= 128 + 64 * q;
    assign next_fits[q] = ranges_next[8*q+:8] != 8'hff;
  end

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      range_in_bounds : assert (range >= 256 && range <= 510);
      one_doubling_is_enough : assert (range_mps >= 128 && range_mps <= range);
      lps_ranges_fit : assert (&lps_fits);
      if (lps[1]) next_ranges_fit : assert (&next_fits);
      lowest_range : cover (range == 256);
      lowest_mps_range : cover (range_mps == 128);
    end
endmodule
