// The number of ones among four bits, as gates: sums would become carry chains.
module rn_blade_nibble_weight (
    input  wire [3:0] nibble,
    output wire [2:0] weight
);
  wire [1:0] high = {&nibble[3:2], ^nibble[3:2]};
  wire [1:0] low = {&nibble[1:0], ^nibble[1:0]};
  assign weight = {&nibble, high[1] ^ low[1] ^ (high[0] && low[0]), ^nibble};
endmodule
