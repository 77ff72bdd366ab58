// The length of the codeword at the top of a window at once, and its value three steps later.
module rn_vlc_value (
    input  wire        clk,
    input  wire        load,        // takes the descriptor for the windows that follow
    input  wire [15:0] descriptor,
    input  wire        advance,
    input  wire [31:0] window,
    output wire [ 5:0] len,
    output wire [ 5:0] len1,        // the same, one step later
    output wire [31:0] value,
    output reg         overflow     // no codeword starts with so many zeros; the value is 0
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

  // A one is set after the most zeros that a codeword has, so that no length needs a limit.
  wire [ 4:0] most_zeros = fixed ? 5'd0 : grows ? {1'b0, ~k[4:1]} : ~k;
  reg  [31:1] stop_q;
  reg [5:0] least_q, least1_q;  // the length without zeros
  reg [4:0] k_q, k1_q, zeros1_q;
  reg [1:0] grows_q, fixed_q;
  reg  [2:0] is_signed_q;
  reg  [3:0] positive_first_q;
  wire [4:0] zeros;

  rn_vlc_zeros u_zeros (
      .bits (window[31:1] | stop_q),
      .zeros(zeros)
  );
  assign len  = least_q + {1'b0, grows_q[0] ? {zeros[3:0], 1'b0} : zeros};
  assign len1 = least1_q + {1'b0, grows_q[1] ? {zeros1_q[3:0], 1'b0} : zeros1_q};

  // Read as a number, a codeword is n + 2^k, less 2^k for each zero of Rice's.
  reg [31:0] window1_q, code2_q, offset2_q, unfolded3_q;
  reg overflow2_q;
  wire [4:0] unread = 5'd0 - len1[4:0];
  wire [5:0] multiple = fixed_q[1] ? 6'd0 : (grows_q[1] ? 6'd0 : {1'b0, zeros1_q}) - 6'd1;
  wire [31:0] number = code2_q + offset2_q;
  wire [31:0] halved = {1'b0, number[31:1]} ^ {32{number[0] ^ positive_first_q[2]}};

  always @(posedge clk) begin
    if (load) begin
      {k_q, least_q, stop_q} <= {k, {1'b0, k} + 6'd1, 31'h4000_0000 >> most_zeros};
      {grows_q[0], fixed_q[0]} <= {grows, fixed};
      {is_signed_q[0], positive_first_q[0]} <= {is_signed, positive_first};
    end
    if (advance) begin
      {window1_q, zeros1_q, k1_q, least1_q} <= {window, zeros, k_q, least_q};
      {grows_q[1], fixed_q[1]} <= {grows_q[0], fixed_q[0]};
      is_signed_q[2:1] <= is_signed_q[1:0];
      positive_first_q[2:1] <= positive_first_q[1:0];

      code2_q <= window1_q >> unread;
      offset2_q <= {{26{multiple[5]}}, multiple} << k1_q;
      overflow2_q <= !fixed_q[1] && !window1_q[~zeros1_q];

      unfolded3_q <= overflow2_q ? 32'd0 : is_signed_q[2] ? halved : number;
      positive_first_q[3] <= positive_first_q[2] && !overflow2_q;
      overflow <= overflow2_q;
    end
  end
  assign value = unfolded3_q + {31'd0, positive_first_q[3]};
endmodule
