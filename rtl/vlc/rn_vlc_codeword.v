// A value's codeword, six steps later.
module rn_vlc_codeword (
    input  wire        clk,
    input  wire        advance,
    input  wire [15:0] descriptor,
    input  wire [31:0] value,
    output reg  [31:0] code,
    output reg  [ 5:0] len,
    output reg         overflow     // there is none; these zeros stand for it
);
  wire [4:0] k;
  wire grows, fixed, is_signed, positive_first;

  rn_vlc_code u_code (
      .descriptor    (descriptor),
      .k             (k),
      .grows         (grows),
      .fixed         (fixed),
      .is_signed     (is_signed),
      .positive_first(positive_first)
  );

  // A number in a name is the step that holds it.
  reg [31:0] value1_q, number2_q, from_k2_q, addend2_q, code4_q, code5_q;
  reg [32:0] code3_q;
  reg [4:0] k1_q, k2_q, k3_q, k4_q, k5_q, quotient3_q, quotient4_q, top4_q;
  reg [5:0] rest5_q;  // the bits after the first
  reg [5:1] grows_q, fixed_q;
  reg is_signed1_q, positive_first1_q, large3_q, large4_q, large5_q;

  // With positives first, v has the number of v - 1 with negatives first, but for the last bit.
  wire negative = value1_q[31];
  wire [31:0] folded = {value1_q[30:0] ^ {31{negative}}, negative ^ positive_first1_q};

  // Read as a number, a codeword is 2^k more than n for Exp-Golomb, and than its low bits for Rice.
  wire [31:0] dropped = grows_q[2] || fixed_q[2] ? 32'd0 : from_k2_q;
  wire [31:0] quotient = number2_q >> k2_q;
  wire unused_quotient = &quotient[31:5];
  wire [4:0] zeros;

  rn_vlc_zeros u_zeros (
      .bits (code3_q[31:1]),
      .zeros(zeros)
  );

  wire too_long = large5_q || rest5_q[5];
  wire [4:0] longest_rest = fixed_q[5] ? k5_q : {4'hf, !grows_q[5] || k5_q[0]};

  always @(posedge clk) begin
    if (advance) begin
      {k5_q, k4_q, k3_q, k2_q, k1_q} <= {k4_q, k3_q, k2_q, k1_q, k};
      {grows_q, fixed_q} <= {grows_q[4:1], grows, fixed_q[4:1], fixed};

      value1_q <= value - {31'd0, positive_first};
      {is_signed1_q, positive_first1_q} <= {is_signed, positive_first};

      number2_q <= is_signed1_q ? folded : value1_q;
      from_k2_q <= 32'hffff_ffff << k1_q;
      addend2_q <= {31'd0, !fixed_q[1]} << k1_q;

      code3_q <= {1'b0, number2_q & ~dropped} + {1'b0, addend2_q};
      quotient3_q <= quotient[4:0];
      large3_q <= |(number2_q & (from_k2_q << 5));

      {code4_q, top4_q, quotient4_q} <= {code3_q[31:0], ~zeros, fixed_q[3] ? 5'd0 : quotient3_q};
      large4_q <= grows_q[3] ? code3_q[32] : large3_q || (fixed_q[3] && quotient3_q > 5'd1);

      {code5_q, large5_q} <= {code4_q, large4_q};
      rest5_q <= grows_q[4] ? {top4_q, 1'b0} - {1'b0, k4_q} : {1'b0, quotient4_q} + {1'b0, k4_q};

      code <= too_long ? 32'd0 : code5_q;
      len <= {1'b0, too_long ? longest_rest : rest5_q[4:0]} + 6'd1;
      overflow <= too_long;
    end
  end
endmodule
