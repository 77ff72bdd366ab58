// Turns a value into its run of bypass bins, in four steps: a coefficient's remainder (9.3.3.11), a
// motion vector difference or a long cu_qp_delta, the last two with their signs. Other runs pass.
//
// An Exp-Golomb code is a number with its leading one made a zero, and ones in front of that.
module rn_hevc_enc_golomb (
    input wire clk,
    input wire advance,
    input wire is_remainder,
    input wire is_difference,
    input wire is_qp,
    input wire [15:0] value,  // signed
    input wire [1:0] base,  // of a remainder
    input wire [5:0] plain_count,
    input wire [19:0] plain_run,  // ones go in front of it
    output reg [5:0] count,
    output reg [31:0] run  // the last bin lowest
);
  reg [2:0] kind1_q, kind2_q;  // {remainder, difference, qp}
  reg [15:0] magnitude1_q, rest2_q;
  reg [2:0] base1_q, rice_q;
  reg [3:0] exceeds2_q;  // bit n: the magnitude is above 3 << n
  reg is_negative1_q, is_negative2_q, is_code3_q;
  reg  [19:0] number3_q;
  reg  [ 5:0] count3_q;  // of a code: what to add to twice the place of its leading one
  wire [ 5:0] plain_count2;
  wire [19:0] plain_run2;

  rn_delay #(
      .WIDTH(26),
      .STEPS(2)
  ) u_plain (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({plain_count, plain_run}),
      .out    ({plain_count2, plain_run2})
  );

  // A remainder below 4 << rice has a unary prefix and `rice` bins.
  wire is_short = (rest2_q & 16'hfffc << rice_q) == 16'd0;
  wire [1:0] prefix = rest2_q[{1'b0, rice_q}+:2];
  wire [4:0] low = ~(5'h1f << rice_q);
  wire [19:0] short = {15'h7fff, ~low << 1 | rest2_q[4:0] & low};

  reg [4:0] top;
  reg [16:0] below_top;
  integer n;

  always @* begin
    top = 5'd0;
    for (n = 0; n < 17; n = n + 1) begin
      if (number3_q[n]) top = n[4:0];
      below_top[n] = number3_q[16:0] >> n + 1 != 17'd0;
    end
  end

  always @(posedge clk) begin
    if (advance) begin
      {kind1_q, is_negative1_q} <= {is_remainder, is_difference, is_qp, value[15]};
      magnitude1_q <= (value ^ {16{value[15]}}) + {15'd0, value[15]};
      base1_q <= {is_qp, base};

      {kind2_q, is_negative2_q, rest2_q} <= {
        kind1_q, is_negative1_q, magnitude1_q - {13'd0, base1_q}
      };
      exceeds2_q <= {
        magnitude1_q > 16'd24, magnitude1_q > 16'd12, magnitude1_q > 16'd6, magnitude1_q > 16'd3
      };

      // A sub-block's remainders follow each other with no step between them.
      rice_q <= !kind2_q[2] ? 3'd0 : rice_q + {2'd0, !rice_q[2] && exceeds2_q[rice_q[1:0]]};
      is_code3_q <= kind2_q[2] ? !is_short : kind2_q[1:0] != 2'b00;
      if (kind2_q[2] && is_short)
        {number3_q, count3_q} <= {short, {4'd0, prefix} + {3'd0, rice_q} + 6'd1};
      else if (kind2_q[2])
        {number3_q, count3_q} <= {4'd0, rest2_q - (16'd2 << rice_q), 6'd4 - {3'd0, rice_q}};
      else if (kind2_q[1:0] != 2'b00)
        {number3_q, count3_q} <= {3'd0, rest2_q, is_negative2_q, {6{kind2_q[1]}}};
      else {number3_q, count3_q} <= {plain_run2, plain_count2};

      count <= count3_q + (is_code3_q ? {top, 1'b0} : 6'd0);
      run   <= {12'hfff, is_code3_q ? {3'b111, number3_q[16:0] ^ ~below_top} : number3_q};
    end
  end
endmodule
