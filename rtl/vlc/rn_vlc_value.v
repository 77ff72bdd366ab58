// Where a codeword ends, at once, and its value three steps later. Places are rn_vlc_window's.
module rn_vlc_value (
    input  wire        clk,
    input  wire        load,        // takes the descriptor for the codewords that follow
    input  wire [15:0] descriptor,
    input  wire        advance,
    input  wire [ 4:0] start,
    input  wire [ 3:0] nibble,
    input  wire [ 5:0] far_one,
    output wire [ 5:0] next,
    input  wire [63:1] bits1,       // these three are a step later
    output reg  [ 5:0] next1,
    output wire [ 5:0] len1,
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

  wire [4:0] zeros;
  wire too_many;

  rn_vlc_step u_step (
      .clk     (clk),
      .load    (load),
      .k       (k),
      .grows   (grows),
      .fixed   (fixed),
      .start   (start),
      .nibble  (nibble),
      .far_one (far_one),
      .next    (next),
      .zeros   (zeros),
      .too_many(too_many)
  );

  // An index, or a number in a name, is the step that holds it.
  reg [4:0] k_q;
  reg [1:0] grows_q, fixed_q;
  reg [2:0] is_signed_q;
  reg [3:0] positive_first_q;

  // Read as a number, a codeword is n + 2^k, less 2^k for each zero of Rice's.
  reg [31:0] ending2_q, mask2_q, offset2_q, unfolded3_q;
  reg [4:0] start1_q, k1_q, zeros1_q;
  reg overflow1_q, overflow2_q;
  assign len1 = next1 - {1'b0, start1_q};
  wire [62:0] ending = bits1 >> ~next1;
  wire unused_earlier_bits = &ending[62:32];
  wire [5:0] multiple = fixed_q[1] ? 6'd0 : grows_q[1] ? 6'h3f : {1'b0, zeros1_q} - 6'd1;
  wire [31:0] number = (ending2_q & mask2_q) + offset2_q;
  wire [31:0] halved = {1'b0, number[31:1]} ^ {32{number[0] ^ positive_first_q[2]}};

  always @(posedge clk) begin
    if (load) begin
      k_q <= k;
      {grows_q[0], fixed_q[0]} <= {grows, fixed};
      {is_signed_q[0], positive_first_q[0]} <= {is_signed, positive_first};
    end
    if (advance) begin
      {start1_q, next1, k1_q, zeros1_q} <= {start, next, k_q, zeros};
      {grows_q[1], fixed_q[1], overflow1_q} <= {grows_q[0], fixed_q[0], too_many};
      is_signed_q[2:1] <= is_signed_q[1:0];
      positive_first_q[2:1] <= positive_first_q[1:0];

      {ending2_q, mask2_q} <= {ending[31:0], ~(32'hffff_ffff << len1)};
      overflow2_q <= !fixed_q[1] && overflow1_q;
      offset2_q <= {{26{multiple[5]}}, multiple} << k1_q;

      unfolded3_q <= overflow2_q ? 32'd0 : is_signed_q[2] ? halved : number;
      positive_first_q[3] <= positive_first_q[2] && !overflow2_q;
      overflow <= overflow2_q;
    end
  end
  assign value = unfolded3_q + {31'd0, positive_first_q[3]};
endmodule
