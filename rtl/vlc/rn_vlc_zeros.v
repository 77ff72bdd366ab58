// The number of zeros that 32 bits start with, as a tree. The last bit is taken to be a one.
module rn_vlc_zeros (
    input  wire [31:1] bits,
    output wire [ 4:0] zeros
);
  wire [ 7:1] any;  // the nibble holds a one
  wire [15:0] in_nibble;

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_nibble
      wire [3:1] top = bits[4*i+1+:3];
      assign in_nibble[2*i+:2] = {top[3:2] == 2'd0, !top[3] && (top[2] || !top[1])};
      if (i > 0) begin : g_any
        assign any[i] = |bits[4*i+:4];
      end
    end
  endgenerate

  wire [2:0] in_byte3 = any[7] ? {1'b0, in_nibble[15:14]} : {1'b1, in_nibble[13:12]};
  wire [2:0] in_byte2 = any[5] ? {1'b0, in_nibble[11:10]} : {1'b1, in_nibble[9:8]};
  wire [2:0] in_byte1 = any[3] ? {1'b0, in_nibble[7:6]} : {1'b1, in_nibble[5:4]};
  wire [2:0] in_byte0 = any[1] ? {1'b0, in_nibble[3:2]} : {1'b1, in_nibble[1:0]};
  wire [3:0] in_upper = |any[7:6] ? {1'b0, in_byte3} : {1'b1, in_byte2};
  wire [3:0] in_lower = |any[3:2] ? {1'b0, in_byte1} : {1'b1, in_byte0};
  assign zeros = |any[7:4] ? {1'b0, in_upper} : {1'b1, in_lower};
endmodule
