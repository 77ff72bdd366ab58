// A window that holds its next 32 bits in a register, and finds the length of their codeword itself.
//
// One comparison for each length picks among the 32 ways to move on. So the shifter of rn_bit_window
// is out of the loop: it only offers the 32 bits after these.
module rn_blade_ahead_window #(
    parameter integer BLOCK      = 16,
    parameter integer TABLE_BITS = 5
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire                  s_axis_tvalid,
    output wire                  s_axis_tready,
    input  wire [          31:0] s_axis_tdata,
    input  wire [           3:0] s_axis_tkeep,
    input  wire                  s_axis_tlast,
    input  wire [TABLE_BITS-1:0] table_id,
    output wire                  valid,
    output reg  [          31:0] window,
    output wire [           7:0] room,           // the payload bits in the window
    output wire [           5:0] len,
    input  wire                  consume,        // only while valid
    input  wire                  finish          // with consume: skip the rest of the stream
);
  localparam integer MOVE_BITS = 6 + 32;

  // A stream starts with a move by 32 bits, which fills the register.
  reg filled_q;
  wire [31:0] next;
  wire [7:0] next_room;
  wire next_valid;
  wire moves = consume || (next_valid && !filled_q);
  assign valid = next_valid && filled_q;

  rn_bit_window u_next (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tkeep (s_axis_tkeep),
      .s_axis_tlast (s_axis_tlast),
      .valid        (next_valid),
      .window       (next),
      .room         (next_room),
      .consume      (moves),
      .len          (len),
      .finish       (finish)
  );

  wire [31*33-1:0] bounds;
  wire [31:0] fits;  // bit 32 - n: the codeword has n bits at most
  wire [31:0] moved;
  wire [32*MOVE_BITS-1:0] moves_by_length;
  wire [63:0] both = {window, next};
  wire unused_first_bit = both[63];

  rn_blade_length_rom #(
      .BLOCK(BLOCK)
  ) u_rom (
      .table_id(table_id),
      .bounds  (bounds)
  );

  assign fits[0] = 1'b1;

  genvar n;
  generate
    for (n = 1; n < 32; n = n + 1) begin : g_bound
      wire [32:0] bound = bounds[33*(n-1)+:33];
      // As a comparison it would cost a level of logic after the carry chain.
      wire [n+1:0] excess = {2'b10, window[31-:n]} - {1'b0, bound[32] || !filled_q, bound[31-:n]};
      wire unused_bits = &{bound[31-n:0], excess[n:0]};
      assign fits[32-n] = excess[n+1];
    end
    for (n = 1; n <= 32; n = n + 1) begin : g_move
      localparam [5:0] LEN = n;
      assign moves_by_length[MOVE_BITS*(32-n)+:MOVE_BITS] = {LEN, both[63-n-:32]};
    end
  endgenerate

  rn_blade_pick #(
      .SLOTS(32),
      .WIDTH(MOVE_BITS)
  ) u_pick (
      .reached   (fits),
      .candidates(moves_by_length),
      .picked    ({len, moved})
  );

  // The length comes last, so it is taken from the payload bits a step later.
  reg  [6:0] sighted_q;
  reg  [5:0] len_q;
  wire [7:0] left = {1'b0, sighted_q} - {2'd0, len_q};
  assign room = left[7] ? 8'd0 : left[6:5] != 2'd0 ? 8'd32 : left;

  always @(posedge clk) begin
    if (moves) begin
      {filled_q, window, len_q} <= {1'b1, moved, len};
      sighted_q <= room[6:0] + (next_room[7] ? 7'd0 : next_room[6:0]);
    end
    if (rst || finish) {filled_q, sighted_q, len_q} <= {1'b0, 7'd32, 6'd0};
    if (rst) window <= 32'd0;  // for a simulator with X, whose comparisons need every bit
  end
endmodule
