// The decoder's range is 256 to 510 and its offset is below it, whatever the payload.
module rn_formal_mcoder_interval #(
    parameter integer BYPASS = 4
) (
    input wire clk,
    input wire rst,
    input wire start,
    input wire [14:0] first_bits,
    input wire [5:0] later_bits,
    input wire step,
    input wire splits,
    input wire [5:0] state,
    input wire [1:0] wanted_bypass
);
  wire [1:0] extra_bypass = wanted_bypass < BYPASS ? wanted_bypass : 2'd0;
  wire is_mps, corrupt;
  wire [2:0] shift;
  wire [8:0] range, offset;
  rn_mcoder_interval #(
      .BYPASS(BYPASS)
  ) dut (
      .bypass_bins(),
      .*
  );

  (* hierconn *) wire [8:0] \dut.range_mps ;
  (* hierconn *) wire [7:0] \dut.range_lps ;
  wire [8:0] range_mps = \dut.range_mps ;
  wire [7:0] range_lps = \dut.range_lps ;

  // The leading one is not stored, so the range is also worked out in full.
  reg split_q;
  reg [15:0] shifted_q;
  always @(posedge clk) begin
    split_q   <= step && splits && !start && !rst;
    shifted_q <= {7'd0, is_mps ? range_mps : {1'b0, range_lps}} << shift;
  end

  wire started;
  rn_formal_reset u_reset (.*);
  always @*
    if (started) begin
      range_in_bounds : assert (range >= 256 && range <= 510);
      if (split_q) renormalized_in_full : assert (range == shifted_q);
      offset_below_range : assert (offset < range);
      longest_shift : cover (step && splits && shift == 6);
      lowest_range : cover (split_q && range == 256);
    end
endmodule
