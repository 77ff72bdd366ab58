// What the interval arithmetic needs to know of a context, or of a bypass bin.
module rn_range_odds (
    input  wire        decision,    // low for a bypass bin
    input  wire [15:0] state,
    output wire        mps,
    output wire [13:0] probability  // of the least probable symbol, in units of 2**-14
);
  wire unused_state = &state[1:0];

  assign mps = decision && state[15];
  assign probability = decision ? {1'b0, state[14:2] ^ {13{state[15]}}} : 14'h2000;
endmodule
