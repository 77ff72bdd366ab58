// One bin's effect on the range, as plain logic. Ranges are given without their leading one.
module rn_mcoder_step (
    input  wire [ 7:0] range,
    input  wire [31:0] ranges_lps,  // by quarter; all zero leaves the range as it is
    input  wire        is_lps,
    output wire [ 7:0] range_next,
    output wire [ 8:0] range_mps,
    output reg  [ 2:0] shift_lps
);
  wire [7:0] range_lps = ranges_lps[8*range[7:6]+:8];
  reg  [7:0] after_lps;

  always @* begin
    casez (range_lps[7:3])
      5'b1????: {shift_lps, after_lps} = {3'd1, range_lps[6:0], 1'd0};
      5'b01???: {shift_lps, after_lps} = {3'd2, range_lps[5:0], 2'd0};
      5'b001??: {shift_lps, after_lps} = {3'd3, range_lps[4:0], 3'd0};
      5'b0001?: {shift_lps, after_lps} = {3'd4, range_lps[3:0], 4'd0};
      5'b00001: {shift_lps, after_lps} = {3'd5, range_lps[2:0], 5'd0};
      default:  {shift_lps, after_lps} = {3'd6, range_lps[1:0], 6'd0};
    endcase
  end

  assign range_mps  = {1'b1, range} - {1'b0, range_lps};
  assign range_next = is_lps ? after_lps : range_mps[8] ? range_mps[7:0] : {range_mps[6:0], 1'b0};
endmodule
