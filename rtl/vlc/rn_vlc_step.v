// The decoder's loop: where the codeword at `start` ends. Places are rn_vlc_window's.
//
// Its one is either near, in the same nibble, or far. Each case has adders of its own, and so has
// the longest codeword, which also stands in for too many zeros. The choice is made last.
module rn_vlc_step (
    input  wire       clk,
    input  wire       load,     // takes the code for the steps that follow
    input  wire [4:0] k,
    input  wire       grows,
    input  wire       fixed,
    input  wire [4:0] start,
    input  wire [3:0] nibble,
    input  wire [5:0] far_one,
    output wire [5:0] next,
    output wire [4:0] zeros,    // before the one, unless there are too many
    output wire       too_many
);
  wire [4:0] most_zeros = fixed ? 5'd0 : grows ? {1'b0, ~k[4:1]} : ~k;
  reg [5:0] shortest_q, longest_q;
  reg [4:0] most_zeros_q;
  reg [3:1] allows_q;  // 1, 2 or 3 zeros, from the top
  reg grows_q;

  always @(posedge clk) begin
    if (load) begin
      {grows_q, shortest_q, most_zeros_q} <= {grows, {1'b0, k} + 6'd1, most_zeros};
      longest_q <= fixed ? {1'b0, k} + 6'd1 : grows && !k[0] ? 6'd31 : 6'd32;
      allows_q <= {most_zeros > 5'd0, most_zeros > 5'd1, most_zeros > 5'd2};
    end
  end

  // These are ready before `nibble` and `far_one` are.
  wire [5:0] after_shortest = {1'b0, start} + shortest_q;
  wire [5:0] after_longest = {1'b0, start} + longest_q;
  wire [5:0] mirror = shortest_q - {1'b0, start};
  wire [5:0] headroom = {1'b1, ~most_zeros_q} - {1'b0, start};
  wire [3:0] allowed = {1'b1, allows_q} >> start[1:0];

  wire is_near = |(nibble & allowed);
  wire [1:0] near_zeros;

  rn_vlc_near_zeros u_near (
      .bits   (nibble[3:1]),
      .skipped(start[1:0]),
      .zeros  (near_zeros)
  );

  wire [5:0] near_rice = after_shortest + {4'd0, near_zeros};
  wire [5:0] near_exp_golomb = {after_shortest[5:1] + {3'd0, near_zeros}, after_shortest[0]};
  wire [5:0] far_rice = far_one + shortest_q;
  wire [5:0] far_exp_golomb = {far_one[4:0] + mirror[5:1], mirror[0]};
  wire [6:0] excess = {1'b0, far_one} + {1'b0, headroom};
  wire unused_excess = &excess[5:0];
  wire [5:0] far;

  rn_late_mux4 #(
      .WIDTH(6)
  ) u_far (
      .select ({excess[6], grows_q}),
      .choices({after_longest, after_longest, far_exp_golomb, far_rice}),
      .out    (far)
  );
  rn_late_mux4 #(
      .WIDTH(6)
  ) u_next (
      .select ({is_near, grows_q}),
      .choices({near_exp_golomb, near_rice, far, far}),
      .out    (next)
  );
  assign too_many = !is_near && excess[6];
  assign zeros = is_near ? {3'd0, near_zeros} : far_one[4:0] - start;
endmodule
