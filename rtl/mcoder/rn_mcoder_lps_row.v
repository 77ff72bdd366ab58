// A state's four LPS ranges, one step later.
module rn_mcoder_lps_row (
    input  wire        clk,
    input  wire        advance,
    input  wire        splits,     // otherwise they are all zero
    input  wire [ 5:0] state,
    output reg  [31:0] ranges_lps
);
  wire [31:0] looked_up, unused_ranges_next;
  wire [11:0] unused_shifts;

  rn_mcoder_lps_table u_table (.state(state), .ranges_lps(looked_up), .ranges_next(unused_ranges_next), .shifts(unused_shifts));

  always @(posedge clk) if (advance) ranges_lps <= splits ? looked_up : 32'd0;
endmodule
