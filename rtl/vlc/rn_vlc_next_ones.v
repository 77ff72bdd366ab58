// For each nibble of a beat, the place of the first one after it, in that beat or the next.
module rn_vlc_next_ones (
    input  wire [59:1] bits,   // from place 4, on top; place 63 is taken to hold a one
    output wire [47:0] places  // six bits each, the first nibble's lowest
);
  wire [4:0] in_next_beat;

  rn_vlc_zeros u_next_beat (
      .bits (bits[31:1]),
      .zeros(in_next_beat)
  );
  assign places[42+:6] = {1'b1, in_next_beat};

  genvar i;
  generate
    for (i = 0; i < 7; i = i + 1) begin : g_nibble
      wire [31:0] rest = {4'd0, bits[59:32]} & (32'h0fff_ffff >> 4 * i);
      wire [ 4:0] in_this_beat;

      rn_vlc_zeros u_this_beat (
          .bits (rest[31:1]),
          .zeros(in_this_beat)
      );
      assign places[6*i+:6] = rest != 32'd0 ? {1'b0, in_this_beat} : {1'b1, in_next_beat};
    end
  endgenerate
endmodule
