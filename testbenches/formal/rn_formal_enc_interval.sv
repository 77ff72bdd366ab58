// The range encoder's interval keeps range >= 256 and low + range <= 2**32.
module rn_formal_enc_interval (
    input wire clk,
    input wire restart,
    input wire step,
    input wire [13:0] probability,
    input wire is_lps
);
  wire [14:0] weight = is_lps ? probability : 15'h4000 - probability;
  wire shifted;
  wire [31:0] low, range;
  rn_range_enc_interval dut (
      .top_byte(),
      .*
  );
  wire [32:0] high = low + range;

  // True of all numbers, as the weight is at most 2**14, but slow for the solver to find bit by bit.
  wire [31:0] product = {14'd0, range[31:14]} * {17'd0, weight};
  always @* assume (product <= {range[31:14], 14'd0});

  wire started;
  rn_formal_reset u_reset (
      .clk    (clk),
      .rst    (restart),
      .started(started)
  );
  always @* begin
    assume (probability <= 14'h2000);
    if (started) begin
      range_at_least_256 : assert (range >= 256);
      no_carry : assert (high <= 33'h1_0000_0000);
      smallest_range : cover (range == 256);
      shifts : cover (shifted && low != 0);
    end
  end
endmodule
