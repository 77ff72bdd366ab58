// The M-coder's estimator: a context after each possible sequence of BINS bins.
//
// A context is {mps, state}. Bit n of a sequence's number is set where bin n differs from the MPS
// of `current`. Each output bit is a 64-entry constant, which maps to one level of wide LUTs.
module rn_mcoder_transition #(
    parameter integer BINS = 1
) (
    input wire [6:0] current,
    output wire [(7<<BINS)-1:0] after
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

  // For each bit of {the MPS flips, next state}, its values in the 64 states.
  function [7*64-1:0] columns(input integer pattern);
    integer from, n;
    reg [6:0] to;
    for (from = 0; from < 64; from = from + 1) begin
      to = from[6:0];
      for (n = 0; n < BINS; n = n + 1) begin
        if (pattern[n] != to[6]) to = {to[6] ^ (to[5:0] == 0), NEXT_STATE_LPS[6*to[5:0]+:6]};
        else if (to[5:0] < 62) to = to + 7'd1;
      end
      for (n = 0; n < 7; n = n + 1) columns[64*n+from] = to[n];
    end
  endfunction

  genvar differing, i;
  generate
    for (differing = 0; differing < 1 << BINS; differing = differing + 1) begin : g_sequence
      localparam [7*64-1:0] COLUMNS = columns(differing);
      for (i = 0; i < 7; i = i + 1) begin : g_bit
        localparam [63:0] COLUMN = COLUMNS[64*i+:64];
        assign after[7*differing+i] = COLUMN[current[5:0]] ^ (i == 6 && current[6]);
      end
    end
  endgenerate
endmodule
