// The encoder's contexts and arithmetic: rows of eight lanes in, payload words out.
//
// A row's tag says what happens after it: {end, flagged, save, initialize, restore}. The end is 1
// before PCM samples, 2 for a substream and 3 for the segment, and no row is taken until that stream
// has left. Saving reads the contexts through lanes that are otherwise empty.
module rn_hevc_enc_coder (
    input wire clk,
    input wire rst,
    input wire s_valid,
    output wire s_ready,
    input wire [8*16-1:0] s_lanes,  // each {riders' count, riders, kind, bin, context}
    input wire [5:0] s_tag,
    input wire [1:0] init_type,
    input wire [5:0] qp,
    output wire m_valid,
    input wire m_ready,
    output wire [31:0] m_data,
    output wire [3:0] m_keep,
    output wire m_last,
    output reg [2:0] ending,  // {end, flagged} of the stream that is ending
    input wire has_ended  // its last byte has left
);
  localparam integer LANES = 4;
  localparam [1:0] DECISION = 2'd1, BYPASS = 2'd2, TERMINATE = 2'd3;
  localparam [7:0] CONTEXTS = 8'd188, WORDS = 8'd47;
  localparam [7:0] INITIAL_DELAY = 8'd5, ESTIMATE_DELAY = 8'd4;

  wire advance;

  // A row goes in two halves. The sweeps run one after another, from the top bit down.

  reg [3:0] sweeps_q;  // {wipe, save, initialize, restore}
  reg [7:0] index_q;
  reg [4*16-1:0] upper_q;
  reg has_upper_q, is_open_q;

  wire sweeps = !has_upper_q && sweeps_q != 4'd0;
  wire wipes = sweeps && sweeps_q[3], saves = sweeps && sweeps_q[3:2] == 2'b01;
  wire initializes = sweeps && sweeps_q[3:1] == 3'b001, restores = sweeps && sweeps_q == 4'b0001;
  wire sweep_ends = index_q == (sweeps_q[3] ? 8'hff : sweeps_q[2] ? WORDS + ESTIMATE_DELAY : sweeps_q[1] ? CONTEXTS + INITIAL_DELAY - 8'd1 : WORDS);
  wire takes = s_valid && is_open_q;
  wire [4*16-1:0] half = has_upper_q ? upper_q : takes ? s_lanes[0+:64] : 64'd0;
  assign s_ready = advance && is_open_q;

  always @(posedge clk) begin
    if (advance) begin
      {has_upper_q, upper_q} <= {takes, s_lanes[64+:64]};
      is_open_q <= !takes && sweeps_q == 4'd0 && ending[2:1] == 2'd0;
      index_q <= sweeps && !sweep_ends ? index_q + 8'd1 : 8'd0;
      if (sweeps && sweep_ends) sweeps_q <= sweeps_q & ~{wipes, saves, initializes, restores};
      if (takes) {ending, sweeps_q[2:0]} <= s_tag;
    end
    if (has_ended) ending <= 3'd0;
    if (rst) {sweeps_q, index_q, has_upper_q, is_open_q, ending} <= {4'b1000, 13'd0};
  end

  // What a sweep loads comes some steps after it was asked for.

  wire [6:0] initial_value;
  wire [7*LANES-1:0] saved, estimate, unused_updated;
  wire [7:0] saved_word = index_q - ESTIMATE_DELAY, restored_word = index_q - 8'd1, set_number = index_q - INITIAL_DELAY;
  wire unused_words = &{saved_word[7:6], restored_word[7:6]};

  rn_hevc_initial u_initial (
      .clk      (clk),
      .advance  (advance),
      .number   (index_q),
      .init_type(init_type),
      .qp       (qp),
      .estimate (initial_value)
  );
  rn_ram #(
      .WIDTH(7 * LANES),
      .DEPTH(64),
      .ADDR_BITS(6)
  ) u_saved (
      .clk       (clk),
      .write     (saves),
      .write_addr(saved_word[5:0]),
      .write_data(estimate),
      .read      (advance),
      .read_addr (index_q[5:0]),
      .read_data (saved)
  );

  // The lanes.

  reg wipe_q;
  reg [LANES-1:0] decision_q, bypass_q, terminate_q, load_q, bin_q;
  reg [8*LANES-1:0] numbers_q;
  reg [7*LANES-1:0] loaded_q;
  reg [5*LANES-1:0] riders_q;
  integer i;

  always @(posedge clk) begin
    if (advance) begin
      wipe_q <= wipes;
      for (i = 0; i < LANES; i = i + 1) begin
        {decision_q[i], bypass_q[i], terminate_q[i]} <= {
          half[16*i+9+:2] == DECISION, half[16*i+9+:2] == BYPASS, half[16*i+9+:2] == TERMINATE
        };
        {riders_q[5*i+:5], bin_q[i]} <= {half[16*i+11+:5], half[16*i+8]};
        load_q[i] <= wipes || restores && index_q != 8'd0 || initializes && i == 0 && index_q >= INITIAL_DELAY;
        numbers_q[8*i+:8] <= !sweeps ? half[16*i+:8] : wipes ? index_q : initializes ? set_number : {saves ? index_q[5:0] : restored_word[5:0], i[1:0]};
        loaded_q[7*i+:7] <= restores ? saved[7*i+:7] : initializes && i == 0 ? initial_value : 7'd0;
      end
    end
    if (rst) {decision_q, bypass_q, terminate_q, riders_q} <= {(8 * LANES) {1'b0}};
  end

  wire [LANES-1:0] decision, bypass, terminate, bin;
  wire [ 5*LANES-1:0] riders;
  wire [9*LANES+12:0] unused_outputs;

  rn_mcoder_wide_estimator #(
      .LANES(LANES),
      .CONTEXTS(256),
      .ADDR_BITS(8)
  ) u_estimator (
      .clk     (clk),
      .advance (advance),
      .wipe    (wipe_q),
      .decision(decision_q),
      .load    (load_q),
      .addrs   (numbers_q),
      .bin     (bin_q),
      .loaded  (loaded_q),
      .estimate(estimate),
      .updated (unused_updated)
  );
  rn_delay #(
      .WIDTH(9 * LANES),
      .STEPS(3)
  ) u_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({decision_q, bypass_q, terminate_q, bin_q, riders_q}),
      .out    ({decision, bypass, terminate, bin, riders})
  );
  rn_mcoder_arithmetic #(
      .LANES(LANES),
      .STEPS(2),
      .BYTES(4)
  ) u_arithmetic (
      .clk           (clk),
      .rst           (rst),
      .take          (advance),
      .valid         (1'b1),
      .illegal       (1'b0),
      .decision      (decision),
      .bypass        (bypass),
      .terminate     (terminate),
      .bin           (bin),
      .estimate      (estimate),
      .extras        (riders),
      .tag           (1'b0),
      .m_axis_tvalid (m_valid),
      .m_axis_tready (m_ready),
      .m_axis_tdata  (m_data),
      .m_axis_tkeep  (m_keep),
      .m_axis_tlast  (m_last),
      .m_axis_tuser  (unused_outputs[1:0]),
      .retired       (unused_outputs[2]),
      .retired_tag   (unused_outputs[3]),
      .retired_ranges(unused_outputs[13+:9*LANES]),
      .retired_low   (unused_outputs[12:4])
  );
endmodule
