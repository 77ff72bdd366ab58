// Turns what the parser has found into records. Most pass as they are. For a sub-block it puts the
// coefficients in their places, one a cycle, while the parser goes on.
//
// A finding is {TUSER, the low 96 bits of TDATA}. That of levels or PCM samples has, from bit 0: 16 significance
// flags by place, 16 signs and 8 greater-1 flags in the order of coding, the greater-2 flag, whether
// the last sign is hidden, and the scan.
module rn_hevc_dec_output (
    input  wire         clk,
    input  wire         rst,
    input  wire         finds,
    input  wire [111:0] finding,
    input  wire         finds_remainder,  // no later than its sub-block
    input  wire [ 16:0] remainder,        // the top bit: it does not fit the others
    output wire         has_room,         // for a few more of both
    output reg          m_axis_tvalid,
    input  wire         m_axis_tready,
    output reg  [255:0] m_axis_tdata,
    output reg          m_axis_tlast,
    output reg  [ 15:0] m_axis_tuser
);
  localparam [3:0] LEVELS = 4'd9, PCM = 4'd10, END = 4'd11;

  wire advance = !m_axis_tvalid || m_axis_tready;
  wire is_waiting, takes, takes_remainder;
  wire [111:0] waiting;
  wire [  4:0] findings;

  rn_fifo #(
      .WIDTH    (112),
      .ADDR_BITS(5)
  ) u_findings (
      .clk    (clk),
      .rst    (rst),
      .s_valid(finds),
      .s_data (finding),
      .fill   (findings),
      .m_valid(is_waiting),
      .m_ready(takes),
      .m_data (waiting)
  );

  // The remainders wait in a ring of their own. It is never read while it is empty.
  reg [16:0] remainders_q[0:31];
  reg [4:0] written_q, read_q, waiting_q;

  always @(posedge clk) begin
    if (finds_remainder) remainders_q[written_q] <= remainder;
    written_q <= written_q + {4'd0, finds_remainder};
    if (takes_remainder) read_q <= read_q + 5'd1;
    waiting_q <= written_q - read_q;
    if (rst) {written_q, read_q, waiting_q} <= 15'd0;
  end

  assign has_room = findings < 5'd24 && waiting_q < 5'd24;

  // Step 1: the next coefficient's place, and what its flags say.

  reg valid1_q, is_block1_q, is_pcm1_q, had_above_q;
  reg [111:0] finding1_q;
  reg [15:0] places_q, signs_q;
  reg [7:0] above_1_q, flagged_q;
  reg [ 3:0] place;
  reg [15:0] other_places;
  integer i, j;

  always @* begin
    place = 4'd0;
    for (i = 0; i < 16; i = i + 1) begin
      if (places_q[i]) place = i[3:0];
      other_places[i] = places_q[i] && places_q >> i + 1 != 16'd0;
    end
  end

  reg has_more_q;  // a place is left
  wire is_first_above = flagged_q[0] && above_1_q[0] && !had_above_q;
  wire above_2 = finding1_q[40];
  wire is_open = !flagged_q[0] || above_1_q[0] && (had_above_q || above_2);
  wire [1:0] base = is_pcm1_q ? 2'd0 : is_first_above ? {1'b1, above_2} : flagged_q[0] && above_1_q[0] ? 2'd2 : 2'd1;
  wire is_block = waiting[99:96] == LEVELS || waiting[99:96] == PCM;

  // A sub-block takes one step more than it has coefficients, so that its end is known early.
  assign takes = advance && !has_more_q;
  assign takes_remainder = advance && has_more_q && is_open;

  // Step 2: its magnitude. Step 3: its sign.

  reg ends2_q, ends3_q, writes2_q, is_negative2_q, is_hidden2_q, is_block2_q, is_pcm2_q;
  reg is_block3_q, is_odd_q, is_negative3_q, overflows3_q, writes3_q, is_corrupt_q;
  reg [111:0] finding2_q, finding3_q;
  reg [3:0] place2_q;
  reg [1:0] base2_q;
  reg [15:0] spots3_q;
  reg [16:0] magnitude3_q;
  wire [3:0] spot;
  reg [16:0] added2_q;
  wire is_odd = is_odd_q ^ added2_q[0] ^ base2_q[0];
  wire [15:0] level = (magnitude3_q[15:0] ^ {16{is_negative3_q}}) + {15'd0, is_negative3_q};
  wire exceeds = overflows3_q || magnitude3_q[16] || magnitude3_q[15] && (magnitude3_q[14:0] != 15'd0 || !is_negative3_q);
  wire [3:0] kind3 = finding3_q[99:96];
  wire is_plain3 = ends3_q && !is_block3_q;

  // An end record says that a level was out of range, unless the data had run out.
  wire [95:0] plain = finding3_q[95:0] | {93'd0, kind3 == END && is_corrupt_q && !finding3_q[1], 2'd0};

  rn_hevc_scan u_scan (
      .scan (finding2_q[43:42]),
      .place(place2_q),
      .spot (spot)
  );

  always @(posedge clk) begin
    if (advance) begin
      if (has_more_q) begin
        {places_q, signs_q, above_1_q, flagged_q} <= {
          other_places, signs_q >> 1, above_1_q >> 1, flagged_q >> 1
        };
        had_above_q <= had_above_q || is_first_above;
        has_more_q <= other_places != 16'd0;
      end else begin
        {valid1_q, finding1_q, is_block1_q, is_pcm1_q} <= {
          is_waiting, waiting, is_block, waiting[99:96] == PCM
        };
        {above_1_q, signs_q, places_q} <= waiting[39:0];
        {flagged_q, had_above_q} <= {{8{waiting[99:96] != PCM}}, 1'b0};
        has_more_q <= is_waiting && is_block && waiting[15:0] != 16'd0;
      end

      {ends2_q, writes2_q} <= {valid1_q && !has_more_q, has_more_q};
      added2_q <= is_open ? remainders_q[read_q] : 17'd0;
      {finding2_q, is_block2_q, is_pcm2_q, place2_q, base2_q} <= {
        finding1_q, is_block1_q, is_pcm1_q, place, base
      };
      {is_negative2_q, is_hidden2_q} <= {signs_q[0], finding1_q[41] && other_places == 16'd0};

      {ends3_q, writes3_q, finding3_q, is_block3_q} <= {
        ends2_q, writes2_q, finding2_q, is_block2_q
      };
      spots3_q <= writes2_q ? 16'd1 << (is_pcm2_q ? ~place2_q : spot) : 16'd0;
      {overflows3_q, magnitude3_q} <= {added2_q[16], {1'b0, added2_q[15:0]} + {15'd0, base2_q}};
      is_negative3_q <= is_hidden2_q ? is_odd : is_negative2_q;
      is_odd_q <= writes2_q && is_odd;

      if (writes3_q && exceeds) is_corrupt_q <= 1'b1;
      if (ends3_q && kind3 == END) is_corrupt_q <= 1'b0;
      {m_axis_tvalid, m_axis_tlast} <= {ends3_q, kind3 == END};
      m_axis_tuser <= finding3_q[111:96];
      for (j = 0; j < 16; j = j + 1) begin
        if (j < 6 && is_plain3) m_axis_tdata[16*j+:16] <= plain[16*(j%6)+:16];
        else if (spots3_q[j]) m_axis_tdata[16*j+:16] <= level;
        else if (m_axis_tvalid) m_axis_tdata[16*j+:16] <= 16'd0;
      end
    end
    if (rst) begin
      {valid1_q, has_more_q, ends2_q, writes2_q, ends3_q, writes3_q, is_corrupt_q, is_odd_q} <= 8'd0;
      {spots3_q, m_axis_tvalid, m_axis_tdata} <= 273'd0;
    end
  end
endmodule
