// The M-coder's estimator: a context after either outcome. A context is {mps, state}.
module rn_mcoder_transition (
    input  wire [6:0] current,
    output wire [6:0] after_mps,
    output wire [6:0] after_lps
);
  // transIdxLPS, from state 63 down to state 0.
  localparam [64*6-1:0] NEXT_STATE_LPS = {
    6'd63,
    6'd38,
    6'd38,
    6'd37,
    6'd37,
    6'd37,
    6'd36,
    6'd36,
    6'd36,
    6'd35,
    6'd35,
    6'd35,
    6'd34,
    6'd34,
    6'd33,
    6'd33,
    6'd33,
    6'd32,
    6'd32,
    6'd31,
    6'd30,
    6'd30,
    6'd30,
    6'd29,
    6'd29,
    6'd28,
    6'd27,
    6'd27,
    6'd26,
    6'd26,
    6'd25,
    6'd24,
    6'd24,
    6'd23,
    6'd22,
    6'd22,
    6'd21,
    6'd21,
    6'd19,
    6'd19,
    6'd18,
    6'd18,
    6'd16,
    6'd16,
    6'd15,
    6'd15,
    6'd13,
    6'd13,
    6'd12,
    6'd11,
    6'd11,
    6'd9,
    6'd9,
    6'd8,
    6'd7,
    6'd6,
    6'd5,
    6'd4,
    6'd4,
    6'd2,
    6'd2,
    6'd1,
    6'd0,
    6'd0
  };

  wire       mps = current[6];
  wire [5:0] state = current[5:0];
  wire [5:0] next_mps, next_lps;

  // One 64-entry table for each bit: this maps to a single level of wide LUTs, an adder does not.
  function [63:0] column(input lps, input integer position);
    integer from, to;
    for (from = 0; from < 64; from = from + 1) begin
      to = lps ? {26'd0, NEXT_STATE_LPS[6*from+:6]} : from < 62 ? from + 1 : from;
      column[from] = ((to >> position) & 1) != 0;
    end
  endfunction

  genvar i;
  generate
    for (i = 0; i < 6; i = i + 1) begin : g_bit
      localparam [63:0] MPS_COLUMN = column(1'b0, i);
      localparam [63:0] LPS_COLUMN = column(1'b1, i);
      assign next_mps[i] = MPS_COLUMN[state];
      assign next_lps[i] = LPS_COLUMN[state];
    end
  endgenerate

  assign after_mps = {mps, next_mps};
  assign after_lps = {mps ^ (state == 6'd0), next_lps};
endmodule
