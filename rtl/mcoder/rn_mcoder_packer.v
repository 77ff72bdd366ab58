// Packs a binarizer's output into the lanes of rn_mcoder_enc or rn_mcoder_engine. See docs/mcoder.md.
//
// It takes a group a cycle: some operations in fixed slots, and then a run of bypass bins. Those go
// four to a lane, and up to three that are left over ride with the next operation.
module rn_mcoder_packer #(
    parameter integer LANES    = 4,   // 2 to 8
    parameter integer SLOTS    = 8,   // 1 to 32
    parameter integer RUN      = 16,  // 4 to 32, a multiple of 4
    parameter integer TAG_BITS = 1
) (
    input wire clk,
    input wire rst,
    input wire s_valid,
    output wire s_ready,  // low for a cycle for each LANES that a group has more
    input wire [SLOTS-1:0] s_present,
    input wire [32*SLOTS-1:0] s_ops,  // the first lowest; none with bypass bins of its own
    input wire [5:0] s_count,  // up to RUN
    input wire [RUN-1:0] s_bins,  // the last in bit 0; those above the count are ignored
    input wire s_close,  // send the beat, full or not; the count must be 0
    input wire [TAG_BITS-1:0] s_tag,  // with that
    output reg m_axis_tvalid,
    input wire m_axis_tready,
    output reg [32*LANES-1:0] m_axis_tdata,
    output reg [TAG_BITS-1:0] m_axis_tuser  // the tag on a beat that was closed, else zero
);
  localparam integer QUADS = RUN / 4;
  localparam integer SOURCES = SLOTS + QUADS;
  localparam integer COUNT_BITS = $clog2(SOURCES + LANES + 1);
  localparam integer FILL_BITS = $clog2(LANES);
  localparam [COUNT_BITS-1:0] WHOLE = LANES[COUNT_BITS-1:0];
  localparam [2:0] BYPASS = 3'd2;

  generate
    if (LANES < 2 || LANES > 8 || SLOTS < 1 || SLOTS > 32 || RUN < 4 || RUN > 32 || RUN % 4 != 0) begin : g_bad
      rn_error_LANES_must_be_2_to_8_SLOTS_1_to_32_and_RUN_4_to_32_in_fours u_error ();
    end
  endgenerate

  reg  more_q;  // the group in step 4 has more to give
  wire advance = m_axis_tready || !m_axis_tvalid;
  assign s_ready = advance && !more_q;

  // Step 1: the bypass bins that were left over ride with the first operation, or join the run.

  reg [1:0] left_q;
  reg [2:0] left_bins_q;
  reg [RUN+2:0] run1_q;
  reg [5:0] length1_q;
  reg [4:0] riders1_q;
  reg [SLOTS-1:0] present1_q;
  reg close1_q;

  wire has_ops = s_present != 0;
  wire [5:0] length = s_count + {4'd0, has_ops ? 2'd0 : left_q};
  wire [RUN+2:0] run = {3'd0, s_bins & ~({RUN{1'b1}} << s_count)} | {{RUN{1'b0}}, left_bins_q} << s_count;
  wire [2:0] first_lowest = {left_bins_q[0], left_bins_q[1], left_bins_q[2]} >> 2'd3 - left_q;

  always @(posedge clk) begin
    if (s_ready) begin
      if (s_valid) {left_q, left_bins_q} <= {length[1:0], run[2:0]};
      {run1_q, riders1_q} <= {run, has_ops ? {left_q, first_lowest} : 5'd0};
      {present1_q, length1_q, close1_q} <= s_valid ? {s_present, length, s_close} : {(SLOTS + 7) {1'b0}};
    end
    if (rst) {left_q, left_bins_q, present1_q, length1_q, close1_q} <= {(SLOTS + 12) {1'b0}};
  end

  // Steps 2 and 3: each four bypass bins become an operation, and every operation gets its rank.

  wire [RUN+2:0] quads = run1_q >> length1_q[1:0];
  wire unused_quads = &quads[RUN+:3];
  wire [32*SLOTS-1:0] ops1;
  wire [32*QUADS-1:0] quad_ops;
  wire [QUADS-1:0] has_quad;
  wire [TAG_BITS-1:0] tag1, tag3;
  wire [32*SOURCES-1:0] ops3;
  wire [SOURCES-1:0] present3;
  wire [COUNT_BITS*(SOURCES+1)-1:0] ranks3;
  wire [4:0] riders3;
  wire close3, is_known3;  // the ranks have no reset

  genvar i;
  generate
    for (i = 0; i < QUADS; i = i + 1) begin : g_quad
      wire [3:0] quad = quads[4*(QUADS-1-i)+:4];
      assign has_quad[i] = {28'd0, length1_q[5:2]} >= QUADS - i;
      assign quad_ops[32*i+:32] = {
        5'b00110, quad[1], quad[2], quad[3], 8'd0, quad[0], BYPASS, 12'd0
      };
    end
  endgenerate

  rn_delay #(
      .WIDTH(32 * SLOTS + TAG_BITS),
      .STEPS(1)
  ) u_first (
      .clk    (clk),
      .rst    (1'b0),
      .advance(s_ready),
      .in     ({s_tag, s_ops}),
      .out    ({tag1, ops1})
  );
  rn_delay #(
      .WIDTH(32 * SOURCES + TAG_BITS + 5),
      .STEPS(2)
  ) u_data (
      .clk    (clk),
      .rst    (1'b0),
      .advance(s_ready),
      .in     ({riders1_q, tag1, quad_ops, ops1}),
      .out    ({riders3, tag3, ops3})
  );
  rn_delay #(
      .WIDTH(SOURCES + 2),
      .STEPS(2)
  ) u_control (
      .clk    (clk),
      .rst    (rst),
      .advance(s_ready),
      .in     ({1'b1, close1_q, has_quad, present1_q}),
      .out    ({is_known3, close3, present3})
  );
  rn_mcoder_prefix_counts #(
      .FLAGS(SOURCES),
      .BITS (COUNT_BITS),
      .STEPS(2)
  ) u_ranks (
      .clk    (clk),
      .advance(s_ready),
      .flags  ({has_quad, present1_q}),
      .counts (ranks3)
  );

  // Step 4: LANES of them are drawn in each cycle. A close takes one of its own.

  reg [32*SOURCES-1:0] ops4_q;
  reg [SOURCES-1:0] present4_q;
  reg [COUNT_BITS*SOURCES-1:0] ranks4_q;
  reg [COUNT_BITS-1:0] undrawn_q, draw_q;
  reg [TAG_BITS-1:0] tag4_q, tag5_q;
  reg [4:0] riders4_q;
  reg close4_q, flush5_q;
  reg [32*LANES-1:0] drawn, drawn5_q;
  reg [FILL_BITS:0] count5_q;
  integer source, lane;

  always @* begin
    drawn = {{(32 * LANES - 30) {1'b0}}, riders4_q[4:3], 1'b0, riders4_q[2:0], 24'd0};
    for (source = 0; source < SOURCES; source = source + 1)
    for (lane = 0; lane < LANES && lane <= source; lane = lane + 1)
    if (present4_q[source] && ranks4_q[COUNT_BITS*source+:COUNT_BITS] / WHOLE == draw_q &&
        ranks4_q[COUNT_BITS*source+:COUNT_BITS] % WHOLE == lane[COUNT_BITS-1:0])
      drawn[32*lane+:32] = drawn[32*lane+:32] | ops4_q[32*source+:32];
  end

  wire [COUNT_BITS-1:0] total3 = is_known3 ? ranks3[COUNT_BITS*SOURCES+:COUNT_BITS] : {COUNT_BITS{1'b0}};
  wire [COUNT_BITS-1:0] undrawn = !more_q ? total3 : undrawn_q > WHOLE ? undrawn_q - WHOLE : {COUNT_BITS{1'b0}};

  always @(posedge clk) begin
    if (s_ready)
      {ops4_q, present4_q, ranks4_q, tag4_q, close4_q} <= {
        ops3, present3, ranks3[COUNT_BITS*SOURCES-1:0], tag3, close3
      };
    if (advance) begin
      undrawn_q <= undrawn;
      more_q <= (more_q ? close4_q : close3) ? undrawn != 0 : undrawn > WHOLE;
      draw_q <= more_q ? draw_q + 1'b1 : {COUNT_BITS{1'b0}};
      riders4_q <= more_q || !is_known3 ? 5'd0 : riders3;
      {drawn5_q, flush5_q, tag5_q} <= {drawn, close4_q && !more_q, tag4_q};
      count5_q <= undrawn_q > WHOLE ? WHOLE[FILL_BITS:0] : undrawn_q[FILL_BITS:0];
    end
    if (rst)
      {more_q, close4_q, flush5_q, undrawn_q, count5_q} <= {(COUNT_BITS + FILL_BITS + 4) {1'b0}};
  end

  // Step 5: they are appended to the beat in hand, and wrap around into the next.

  reg [32*LANES-1:0] beat_q, turned;
  reg [FILL_BITS-1:0] fill_q;
  wire [FILL_BITS:0] filled = {1'b0, fill_q} + count5_q;
  wire is_full = filled >= WHOLE[FILL_BITS:0];
  integer stage, place;

  always @* begin
    turned = drawn5_q;
    for (stage = 0; stage < FILL_BITS; stage = stage + 1)
    if (fill_q[stage]) turned = turned << (32 << stage) | turned >> 32 * LANES - (32 << stage);
  end

  always @(posedge clk) begin
    if (advance) begin
      for (place = 0; place < LANES; place = place + 1) begin
        m_axis_tdata[32*place+:32] <= place[FILL_BITS-1:0] < fill_q ? beat_q[32*place+:32] : turned[32*place+:32];
        if (is_full || place[FILL_BITS-1:0] >= fill_q) beat_q[32*place+:32] <= turned[32*place+:32];
      end
      {m_axis_tvalid, m_axis_tuser} <= {is_full || flush5_q, flush5_q ? tag5_q : {TAG_BITS{1'b0}}};
      fill_q <= flush5_q ? {FILL_BITS{1'b0}} : filled[FILL_BITS-1:0] - (is_full ? WHOLE[FILL_BITS-1:0] : {FILL_BITS{1'b0}});
    end
    if (rst) {m_axis_tvalid, fill_q} <= {(FILL_BITS + 1) {1'b0}};
  end
endmodule
