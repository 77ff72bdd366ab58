// Offers the next bits of a slice segment's data, and zeros past its end.
//
// How many bits a step takes is known late, so the count is only registered, and the window is
// shifted at the start of the next cycle.
module rn_hevc_dec_window (
    input  wire       clk,
    input  wire       rst,
    input  wire       s_valid,
    output wire       s_ready,
    input  wire [7:0] s_data,
    input  wire       s_last,
    output wire       will_suffice,  // the next cycle has twelve bits, whatever this one takes
    input  wire [2:0] count,         // bits to take, up to six
    output wire       newest_bit,    // the one taken last, after a cycle that took none
    output wire [5:0] next_bits,     // after a cycle that took none
    output wire       next_bit,      // after a cycle that took at most one
    output wire [5:0] later_bits,    // the six after the next six
    output wire       is_aligned,    // at a byte's start, or past the end
    output wire       is_truncated,  // a bit past the end has been taken
    input  wire       drops,         // all that is left; hold it until it is done
    output wire       drops_one,     // a one is among that
    output wire       has_dropped
);
  reg [31:0] window_q;  // the top bit has been taken
  reg [ 5:0] level_q;  // the bits below it; signed
  reg [ 2:0] spent_q;  // of those, the ones already taken
  reg        ended_q;  // the last byte has been accepted

  assign s_ready = !ended_q && !(level_q[4] && level_q[3]);
  wire accepts = s_valid && s_ready;

  wire [31:0] unspent = window_q << spent_q;
  wire [31:0] filled = window_q | ({1'b0, accepts ? s_data : 8'd0, 23'd0} >> level_q[4:0]);
  wire [5:0] available = level_q[5] ? level_q : level_q - {3'd0, spent_q};
  wire unused_unspent = &{unspent[31:25], unspent[18:0]};

  assign {newest_bit, next_bits} = window_q[31:25];
  assign next_bit = spent_q[0] ? window_q[29] : window_q[30];
  assign later_bits = unspent[24:19];
  assign will_suffice = ended_q || available >= (accepts ? 6'd10 : 6'd18);
  assign is_truncated = level_q[5] || level_q[4:3] == 2'd0 && level_q[2:0] < spent_q;
  assign is_aligned = level_q[5] || level_q[2:0] == spent_q;
  assign drops_one = drops && window_q[30:0] != 31'd0;
  assign has_dropped = drops && ended_q;

  always @(posedge clk) begin
    window_q <= filled << spent_q;
    level_q  <= available + {2'd0, accepts, 3'd0};
    spent_q  <= count;
    if (accepts) ended_q <= s_last;
    if (drops) {window_q, level_q} <= {24'd0, accepts ? s_data : 8'd0, 6'd0};
    if (rst || has_dropped) {window_q, level_q, spent_q, ended_q} <= 42'd0;
  end
endmodule
