// The decoder's byte stage: offers the next bits of a stream, and zeros past its end.
//
// How many bits a bin takes is known late, so the count is only registered, and the window is
// shifted at the start of the next cycle while the decoder is still looking up its table.
module rn_mcoder_bit_window (
    input  wire        clk,
    input  wire        rst,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [ 7:0] s_axis_tdata,
    input  wire        s_axis_tlast,
    output wire        start,          // first_bits are a stream's first; nine are taken now
    output wire [14:0] first_bits,
    output wire        ready,          // up to six bits may be taken
    output wire [ 5:0] later_bits,     // the six after the next six, which the decoder holds
    output wire [ 5:0] available,      // signed: negative once bits past the end were taken
    input  wire        take,           // only while ready
    input  wire [ 2:0] count,
    input  wire        finish          // with take: drop the rest of the stream
);
  reg [30:0] window_q;
  reg [ 5:0] level_q;  // bits in the window
  reg [ 2:0] spent_q;  // of those, the ones already taken
  reg running_q, skipping_q;  // neither: filling up for the start
  reg  enough_q;  // twelve bits are left, whatever the last bin took
  reg  ended_q;  // the stream's last byte has been accepted

  wire room = !(level_q[4] && level_q[3]);
  assign s_axis_tready = !ended_q && (room || skipping_q);
  wire accepts = s_axis_tvalid && s_axis_tready;

  // Three bytes are enough to start with, so the start always takes as long.
  reg [1:0] wait_q;
  assign start = !running_q && !skipping_q && wait_q == 2'd3 && (ended_q || !room);
  assign ready = running_q && (ended_q || enough_q);
  assign first_bits = window_q[30:16];

  wire [30:0] unspent = window_q << spent_q;
  wire [30:0] filled = window_q | ({accepts ? s_axis_tdata : 8'd0, 23'd0} >> level_q[4:0]);
  wire unused_unspent = &{unspent[30:25], unspent[18:0]};
  assign later_bits = unspent[24:19];
  assign available  = level_q[5] ? level_q : level_q - {3'd0, spent_q};

  always @(posedge clk) begin
    window_q <= start ? window_q << 9 : filled << spent_q;
    level_q  <= start ? level_q - 6'd9 : available + {2'd0, accepts, 3'd0};
    spent_q  <= take ? count : 3'd0;
    enough_q <= available >= (accepts ? 6'd10 : 6'd18);
    if (wait_q != 2'd3) wait_q <= wait_q + 2'd1;
    if (accepts) ended_q <= s_axis_tlast;
    if (start) running_q <= 1'b1;
    if (take && finish) {running_q, skipping_q} <= 2'b01;
    if (rst || (skipping_q && ended_q))
      {window_q, level_q, spent_q, wait_q, running_q, skipping_q, ended_q} <= 45'd0;
  end
endmodule
