// rn_vlc_value gives back what rn_vlc_codeword was given.
module rn_formal_vlc_round_trip (
    input wire clk,
    input wire rst,
    input wire [15:0] descriptor,
    input wire [31:0] value,
    input wire [31:0] following  // the bits after the codeword
);
  // An index is the steps since the value came.
  reg [9:1][15:0] descriptors_q;
  reg [9:1][31:0] values_q;
  reg [9:7] overflows_q;
  reg [9:1] valid_q;
  reg [5:0] len_q;

  wire [31:0] code, decoded;
  wire [5:0] len, decoded_len, decoded_len1;
  wire overflow, decoded_overflow, started;
  wire [63:0] window = {code, following} << (6'd32 - len);

  rn_vlc_codeword u_codeword (
      .advance(1'b1),
      .*
  );
  rn_vlc_value u_value (
      .clk       (clk),
      .load      (1'b1),
      .descriptor(descriptors_q[5]),
      .advance   (1'b1),
      .window    (window[63:32]),
      .len       (decoded_len),
      .len1      (decoded_len1),
      .value     (decoded),
      .overflow  (decoded_overflow)
  );

  always @(posedge clk) begin
    {descriptors_q, values_q} <= {descriptors_q[8:1], descriptor, values_q[8:1], value};
    {overflows_q, len_q} <= {overflows_q[8:7], overflow, len};
    valid_q <= rst ? 9'd0 : {valid_q[8:1], 1'b1};
  end
  wire is_fixed = descriptors_q[9][9:8] == 2'd3;

  rn_formal_reset u_reset (.*);
  always @*
    if (started && valid_q[9]) begin
      fits : assert (len >= 1 && len <= 32 && {1'b0, code} >> len == 0);
      same_len : assert (decoded_len == len && decoded_len1 == len_q);
      same_value : assert (decoded == (overflows_q[9] ? 32'd0 : values_q[9]));
      same_overflow : assert (decoded_overflow == (overflows_q[9] && !is_fixed));
      overflows : cover (decoded_overflow);
      negative : cover (!is_fixed && $signed(decoded) < -1000);
    end
endmodule
