// The payloads of a decoder with several streams: a queue of four beats for each.
//
// A step of a stream sees its two oldest beats, with zeros past the packet's end, and may drop one.
// A stream has at most one step under way.
module rn_stream_queues #(
    parameter integer STREAMS = 16,
    parameter integer ID_BITS = 4
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               s_valid,
    output wire               s_ready,
    input  wire [ID_BITS-1:0] s_id,
    input  wire [       31:0] s_data,      // the first byte lowest
    input  wire [        2:0] s_bytes,     // 4, unless the beat is the last
    input  wire               s_last,
    output wire [STREAMS-1:0] known,       // the stream has two beats, or its packet has ended
    input  wire [ID_BITS-1:0] id,
    output reg                first,       // a cycle after id: no step has retired in this packet
    output reg  [       63:0] bits,        // three cycles after id: the first bit highest
    output reg  [        2:0] near_bytes,  // how much of them is payload, in the older beat
    output reg  [        2:0] far_bytes,
    input  wire               retires,
    input  wire [ID_BITS-1:0] retired_id,
    input  wire               drops,       // with retires: the older beat is spent
    input  wire               finishes     // with retires: skip the rest of the packet
);
  localparam integer BEAT_BITS = 3 + 32;

  wire [STREAMS-1:0] open, firsts;
  wire [2*STREAMS-1:0] writes_at, reads_at, present;
  assign s_ready = !s_valid || open[s_id];

  genvar i;
  generate
    for (i = 0; i < STREAMS; i = i + 1) begin : g_stream
      localparam [ID_BITS-1:0] ID = i;
      reg [3:0] fill_q;  // a one for each beat
      reg [1:0] write_q, read_q;
      reg ended_q, skipping_q, first_q;

      wire takes = s_valid && s_id == ID && open[i];
      wire steps = retires && retired_id == ID;
      wire pushes = takes && !skipping_q, pops = steps && drops;

      always @(posedge clk) begin
        if (pushes != pops) fill_q <= pushes ? {fill_q[2:0], 1'b1} : fill_q >> 1;
        if (pushes) {write_q, ended_q} <= {write_q + 2'd1, s_last};
        if (pops) read_q <= read_q + 2'd1;
        if (takes && s_last) skipping_q <= 1'b0;
        if (steps) first_q <= finishes;
        if (steps && finishes) skipping_q <= !ended_q && !(takes && s_last);
        if (rst || (steps && finishes)) {fill_q, write_q, read_q, ended_q} <= 9'd0;
        if (rst) {skipping_q, first_q} <= 2'b01;
      end

      assign {open[i], known[i], firsts[i]} = {
        !fill_q[3] && !ended_q, fill_q[1] || ended_q, first_q
      };
      assign {writes_at[2*i+:2], reads_at[2*i+:2], present[2*i+:2]} = {
        write_q, read_q, fill_q[1:0]
      };
    end
  endgenerate

  // A beat is written a cycle after it is taken.
  reg write_q;
  reg [1:0] write_at_q;
  reg [ID_BITS-1:0] write_id_q;
  reg [BEAT_BITS-1:0] beat_q;
  integer lane;

  always @(posedge clk) begin
    {write_q, write_id_q, write_at_q} <= {s_valid && open[s_id], s_id, writes_at[2*s_id+:2]};
    beat_q[32+:3] <= s_bytes;
    for (lane = 0; lane < 4; lane = lane + 1)
    beat_q[24-8*lane+:8] <= s_bytes > lane[2:0] ? s_data[8*lane+:8] : 8'd0;
  end

  // Even and odd beats have a RAM each, so that two can be read at once.
  reg [ID_BITS-1:0] id1_q;
  reg [1:0] read_at1_q, present1_q, present2_q;
  reg odd2_q;
  wire [2*BEAT_BITS-1:0] beats2;

  generate
    for (i = 0; i < 2; i = i + 1) begin : g_bank
      localparam [0:0] ODD = i;
      rn_ram #(
          .WIDTH    (BEAT_BITS),
          .DEPTH    (2 * STREAMS),
          .ADDR_BITS(1 + ID_BITS)
      ) u_beats (
          .clk       (clk),
          .write     (write_q && write_at_q[0] == ODD),
          .write_addr({write_at_q[1], write_id_q}),
          .write_data(beat_q),
          .read      (1'b1),
          .read_addr ({read_at1_q[1] ^ (read_at1_q[0] && !ODD), id1_q}),
          .read_data (beats2[BEAT_BITS*i+:BEAT_BITS])
      );
    end
  endgenerate

  wire [BEAT_BITS-1:0] even = beats2[0+:BEAT_BITS], odd = beats2[BEAT_BITS+:BEAT_BITS];

  always @(posedge clk) begin
    {id1_q, first, read_at1_q, present1_q} <= {id, firsts[id], reads_at[2*id+:2], present[2*id+:2]};
    {odd2_q, present2_q} <= {read_at1_q[0], present1_q};
    {near_bytes, bits[63:32]} <= !present2_q[0] ? {BEAT_BITS{1'b0}} : odd2_q ? odd : even;
    {far_bytes, bits[31:0]} <= !present2_q[1] ? {BEAT_BITS{1'b0}} : odd2_q ? even : odd;
  end
endmodule
