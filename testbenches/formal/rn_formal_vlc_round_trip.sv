// The decoder's datapath gives back what rn_vlc_codeword was given.
module rn_formal_vlc_round_trip #(
    parameter integer START = 0  // the codeword's place in its beat
) (
    input wire clk,
    input wire rst,
    input wire [15:0] descriptor,
    input wire [31:0] value,
    input wire [63:0] around  // the bits before and after the codeword
);
  // An index is the steps since the value came.
  reg [9:1][15:0] descriptors_q;
  reg [9:1][31:0] values_q;
  reg [9:7] overflows_q;
  reg [9:1] valid_q;
  reg [5:0] len_q;
  reg [63:0] bits_q;

  wire [31:0] code, decoded;
  wire [5:0] len, next, decoded_len;
  wire overflow, decoded_overflow, started;
  wire [ 4:0] start = START;
  wire [ 5:0] free = -(start + len);
  wire [63:0] own = ({64{1'b1}} >> start) & ({64{1'b1}} << free);
  wire [63:0] bits = (around & ~own) | ({32'd0, code} << free);
  wire [47:0] ones;

  rn_vlc_codeword u_codeword (
      .advance(1'b1),
      .*
  );
  rn_vlc_next_ones u_next_ones (
      .bits  (bits[59:1]),
      .places(ones)
  );
  rn_vlc_value u_value (
      .clk       (clk),
      .load      (1'b1),
      .descriptor(descriptors_q[5]),
      .advance   (1'b1),
      .start     (start),
      .nibble    (bits[60-4*start[4:2]+:4]),
      .far_one   (ones[6*start[4:2]+:6]),
      .next      (next),
      .bits1     (bits_q[63:1]),
      .next1     (),
      .len1      (decoded_len),
      .value     (decoded),
      .overflow  (decoded_overflow)
  );

  always @(posedge clk) begin
    {descriptors_q, values_q} <= {descriptors_q[8:1], descriptor, values_q[8:1], value};
    {overflows_q, len_q, bits_q} <= {overflows_q[8:7], overflow, len, bits};
    valid_q <= rst ? 9'd0 : {valid_q[8:1], 1'b1};
  end
  wire is_fixed = descriptors_q[9][9:8] == 2'd3;

  rn_formal_reset u_reset (.*);
  always @*
    if (started && valid_q[9]) begin
      fits : assert (len >= 1 && len <= 32 && {1'b0, code} >> len == 0);
      same_len : assert (next == start + len && decoded_len == len_q);
      same_value : assert (decoded == (overflows_q[9] ? 32'd0 : values_q[9]));
      same_overflow : assert (decoded_overflow == (overflows_q[9] && !is_fixed));
      overflows : cover (decoded_overflow);
      negative : cover (!is_fixed && $signed(decoded) < -1000);
    end
endmodule
