// Packs the codewords of a beat into beats of 32 bits a lane, in a pipeline that never stops.
//
// A codeword has at most BLOCK bits after its leading zeros, so each is put in its place alone and
// the lanes are ORed. The only loop is the sum of the lengths. A beat goes out six steps after the
// codewords that overflow it, and a stream's last beat a step later. That step is always free, as a
// stream's first codewords cannot overflow a beat.
module rn_blade_wide_packer #(
    parameter integer BLOCK = 16,
    parameter integer LANES = 4    // 2 or 4
) (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire last,
    input wire [LANES*BLOCK-1:0] codes,  // zero in an empty lane, which lane 0 is not
    input wire [LANES*6-1:0] lens,  // the same
    output reg beat_valid,
    output wire [32*LANES-1:0] beat_data,
    output reg [4*LANES-1:0] beat_keep,
    output reg beat_last
);
  localparam integer BEAT = 32 * LANES;
  localparam integer PLACE_BITS = $clog2(2 * BEAT);
  // The open beat and the next are cut into chunks of 16 bits, of which a codeword touches a few.
  localparam integer CHUNKS = 2 * BEAT / 16;
  localparam integer PARTS = (BLOCK + 30) / 16;

  // The newest bit of the open beat, counted from its top; -1 before a stream's first.
  reg [PLACE_BITS-1:0] newest_q;
  reg [4:1] valid_q;
  reg [5:1] last_q;
  reg [5:3] overflows_q;
  reg [PLACE_BITS-5:0] last_byte3_q, last_byte4_q, last_byte5_q, last_byte6_q;

  genvar lane, chunk, part;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      localparam integer PAIR = lane / 2 * 2;
      reg [BLOCK-1:0] code1_q, code2_q, code3_q;
      reg [6:0] in_pair1_q;  // the bits up to this codeword's end, in its pair of lanes
      reg [PLACE_BITS-1:0] in_beat2_q;  // and in all lanes
      reg [PLACE_BITS-1:0] shift3_q;
      reg [16*PARTS-1:0] parts4_q;
      reg [CHUNKS-1:0] chunk4_q;  // one-hot: where the lowest part goes
      wire [6:0] before_lane = {1'b0, lens[6*PAIR+:6]} & {7{lane != PAIR}};
      wire [7:0] in_beat = {1'b0, in_pair1_q} + {1'b0, g_lane[1].in_pair1_q & {7{PAIR != 0}}};
      wire unused_in_beat = in_beat[7];
      wire [PLACE_BITS-1:0] place = newest_q + in_beat2_q;

      always @(posedge clk) begin
        {code3_q, code2_q, code1_q} <= {code2_q, code1_q, codes[lane*BLOCK+:BLOCK]};
        in_pair1_q <= before_lane + {1'b0, lens[6*lane+:6]};
        in_beat2_q <= in_beat[PLACE_BITS-1:0];
        shift3_q <= ~place;
        parts4_q <= {{(16 * PARTS - BLOCK) {1'b0}}, code3_q} << shift3_q[3:0];
        chunk4_q <= {{(CHUNKS - 1) {1'b0}}, 1'b1} << shift3_q[PLACE_BITS-1:4];
      end
    end

    for (chunk = 0; chunk < CHUNKS; chunk = chunk + 1) begin : g_chunk
      for (part = 0; part < LANES * PARTS; part = part + 1) begin : g_part
        localparam integer LANE = part / PARTS, ABOVE = part % PARTS;
        wire [15:0] own, so_far;
        if (chunk < ABOVE) begin : g_none
          assign own = 16'd0;
        end else begin : g_some
          assign own = g_lane[LANE].parts4_q[16*ABOVE+:16] & {16{g_lane[LANE].chunk4_q[chunk-ABOVE]}};
        end
        if (part == 0) begin : g_first
          assign so_far = own;
        end else begin : g_further
          assign so_far = g_part[part-1].so_far | own;
        end
      end
    end
  endgenerate

  wire [2*BEAT-1:0] placed;
  wire [PLACE_BITS-1:0] newest = g_lane[LANES-1].place;
  reg [BEAT-1:0] head5_q, tail5_q, open_q, beat_q;
  reg flush_q;

  generate
    for (chunk = 0; chunk < CHUNKS; chunk = chunk + 1) begin : g_placed
      assign placed[16*chunk+:16] = g_chunk[chunk].g_part[LANES*PARTS-1].so_far;
    end
    for (part = 0; part < BEAT / 8; part = part + 1) begin : g_byte
      assign beat_data[8*part+:8] = beat_q[BEAT-1-8*part-:8];
    end
  endgenerate

  always @(posedge clk) begin
    valid_q <= {valid_q[3:1], valid};
    last_q  <= {last_q[4:1], valid && last};
    if (valid_q[2]) newest_q <= last_q[2] ? {PLACE_BITS{1'b1}} : {1'b0, newest[PLACE_BITS-2:0]};
    overflows_q <= {overflows_q[4:3], valid_q[2] && newest[PLACE_BITS-1]};
    {last_byte3_q, last_byte4_q} <= {newest[PLACE_BITS-2:3], last_byte3_q};
    {last_byte5_q, last_byte6_q} <= {last_byte4_q, last_byte5_q};
    {head5_q, tail5_q} <= valid_q[4] ? placed : {(2 * BEAT) {1'b0}};

    open_q <= overflows_q[5] ? tail5_q : flush_q ? head5_q : open_q | head5_q;
    flush_q <= last_q[5];
    beat_q <= flush_q ? open_q : open_q | head5_q;
    beat_keep <= flush_q ? ~({(4 * LANES) {1'b1}} << 1 << last_byte6_q) : {(4 * LANES) {1'b1}};
    {beat_valid, beat_last} <= {overflows_q[5] || flush_q, flush_q};
    if (rst) begin
      {valid_q, last_q, overflows_q, flush_q, beat_valid} <= 14'd0;
      {head5_q, open_q} <= {(2 * BEAT) {1'b0}};
      newest_q <= {PLACE_BITS{1'b1}};
    end
  end
endmodule
