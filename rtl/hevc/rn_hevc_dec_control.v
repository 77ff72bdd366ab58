// Takes the decoder through a slice segment: its headers, the start and end of each stream, PCM
// samples, and the end record. The parser runs in between, and goes from unit to unit by itself.
module rn_hevc_dec_control (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome_q,
    output wire [25:0] plan,
    output wire wants_header,
    input wire takes_slice,
    input wire accepted,  // these as rn_hevc_walker has them
    input wire refused,
    input wire is_outside,
    input wire needs_contexts,
    output wire sweeps,
    input wire is_sweeping,
    output reg needs_bits,  // a step must wait for them
    output wire takes_bit,  // these as rn_hevc_dec_window has them
    input wire newest_bit,
    input wire next_bit,
    input wire is_aligned,
    input wire is_truncated,
    output wire drops,
    input wire drops_one,
    input wire has_dropped,
    output wire starts_engine,
    output wire [8:0] headroom,
    output wire starts_ctu,
    output wire resumes_ctu,
    input wire ends_ctu,  // this step decodes end_of_slice_segment_flag
    input wire goes_on,  // and after a 0 the parser goes on by itself
    input wire starts_pcm,
    input wire [1:0] unit_size,
    input wire [7:0] pcm_bits,
    input wire out_of_range,
    output reg gives_sample,
    output wire [9:0] sample,
    output reg gives_samples,  // the sixteenth has been given
    output reg [1:0] component,
    output wire gives_end,
    output wire [2:0] faults,
    input wire has_reported  // the end record is being taken
);
  localparam [3:0] HEADER = 4'd0, CHECK = 4'd1, BEGIN = 4'd2, SWEEP = 4'd3, FETCH = 4'd4, SETTLE = 4'd5, LOAD = 4'd6, LAUNCH = 4'd7;
  localparam [3:0] PARSE = 4'd8, SUBSET = 4'd9, STOP = 4'd10, ALIGN = 4'd11, SAMPLES = 4'd12, DROP = 4'd13, REPORT = 4'd14, DRAIN = 4'd15;
  localparam [1:0] NEXT_CTU = 2'd0, PCM = 2'd1, END = 2'd2;

  reg [15:0] state_q;  // one bit
  reg [ 1:0] after_stop_q;
  reg [ 1:0] delay_q;
  reg [ 3:0] bits_left_q;
  reg [9:0] bits_q, samples_q;
  reg
      was_end_q,
      went_on_q,
      was_truncated_q,
      is_refused_q,
      is_truncated_q,
      is_corrupt_q,
      is_accepted_q,
      has_dropped_q,
      has_reported_q;

  function [15:0] only(input [3:0] state);
    only = 16'd1 << state;
  endfunction

  wire terminates = state_q[SUBSET] && delay_q == 2'd0;
  wire is_forbidden = &bits_q[8:1];
  wire ends_value = bits_left_q == 4'd1;
  wire [9:0] last_luma = ~(10'h3c0 << 2 * unit_size);
  reg ends_component_q, opens_value_q;
  reg [1:0] coming_q;  // the component being read

  assign plan = {10'd0, {2{terminates}}, 2'b00, {12{terminates}}};
  assign wants_header = state_q[HEADER];
  assign sweeps = advance && state_q[BEGIN] && needs_contexts;
  assign takes_bit = state_q[FETCH] || state_q[SAMPLES] || state_q[ALIGN] && !is_aligned;
  assign drops = state_q[DROP] && delay_q[1] && !has_dropped_q;
  assign starts_engine = state_q[LOAD];
  assign headroom = is_forbidden ? 9'd0 : 9'd509 - bits_q[8:0];
  assign starts_ctu = state_q[LAUNCH] && after_stop_q != PCM;
  assign resumes_ctu = state_q[LAUNCH] && after_stop_q == PCM;
  assign sample = bits_q;
  assign gives_end = state_q[REPORT];
  assign faults = {is_corrupt_q && !is_truncated_q && !is_refused_q, is_truncated_q, is_refused_q};

  reg [15:0] state_d;

  always @* begin
    state_d = state_q;
    if (state_q[HEADER] && takes_slice) state_d = only(CHECK);
    if (state_q[CHECK] && is_accepted_q) state_d = only(BEGIN);
    if (state_q[CHECK] && is_refused_q) state_d = only(DROP);
    if (state_q[BEGIN]) state_d = only(SWEEP);
    if (state_q[SWEEP] && !is_sweeping) state_d = only(FETCH);
    if (state_q[FETCH] && ends_value) state_d = only(SETTLE);
    if (state_q[SETTLE]) state_d = only(LOAD);
    if (state_q[LOAD]) state_d = only(LAUNCH);
    if (state_q[LAUNCH]) state_d = only(PARSE);
    if (starts_pcm) state_d = only(STOP);
    if (was_end_q && (outcome_q || !went_on_q))
      state_d = only(was_truncated_q ? DROP : outcome_q ? STOP : is_outside ? DROP : SUBSET);
    if (state_q[SUBSET] && delay_q[1]) state_d = only(outcome_q ? STOP : DROP);
    if (state_q[STOP]) state_d = only(ALIGN);
    if (state_q[ALIGN] && is_aligned)
      state_d = only(after_stop_q == END ? DROP : after_stop_q == PCM ? SAMPLES : BEGIN);
    if (state_q[SAMPLES] && ends_value && ends_component_q && coming_q == 2'd2)
      state_d = only(FETCH);
    if (state_q[DROP] && has_dropped_q) state_d = only(REPORT);
    if (state_q[REPORT]) state_d = only(DRAIN);
    if (state_q[DRAIN] && has_reported_q) state_d = only(HEADER);
  end

  wire [1:0] coming = !state_q[SAMPLES] ? 2'd0 : coming_q + {1'b0, ends_value && ends_component_q};
  wire [3:0] sample_bits = coming == 2'd0 ? pcm_bits[3:0] : pcm_bits[7:4];
  wire [9:0] samples = !state_q[SAMPLES] || ends_value && ends_component_q ? 10'd0 : samples_q + {9'd0, ends_value};

  always @(posedge clk) begin
    if (advance) begin
      state_q <= state_d;
      delay_q <= state_q[SUBSET] && !delay_q[1] || state_q[DROP] ? delay_q + {1'b0, !delay_q[1]} : 2'd0;
      {was_end_q, went_on_q, was_truncated_q} <= {ends_ctu, goes_on, is_truncated};
      if (state_q[BEGIN]) {needs_bits, after_stop_q} <= {1'b1, NEXT_CTU};
      if (state_q[DROP]) needs_bits <= 1'b0;
      if (starts_pcm) after_stop_q <= PCM;
      if (was_end_q) after_stop_q <= outcome_q ? END : NEXT_CTU;

      // A stream's first nine bits and the samples are read a bit at a time.
      opens_value_q <= !(state_q[FETCH] || state_q[SAMPLES]) || ends_value;
      if (state_q[FETCH] || state_q[SAMPLES])
        bits_q <= {opens_value_q ? 9'd0 : bits_q[8:0], next_bit};
      if ((state_q[FETCH] || state_q[SAMPLES]) && !ends_value) bits_left_q <= bits_left_q - 4'd1;
      else bits_left_q <= state_q[SWEEP] || coming == 2'd3 ? 4'd9 : sample_bits;
      {samples_q, coming_q} <= {samples, coming};
      if (!state_q[SAMPLES] || ends_value)
        ends_component_q <= state_q[SAMPLES] && samples_q == (coming_q == 2'd0 ? last_luma : last_luma >> 2) - 10'd1;
      gives_sample <= state_q[SAMPLES] && ends_value;
      {gives_samples, component} <= {state_q[SAMPLES] && ends_value && &samples_q[3:0], coming_q};

      if (out_of_range || state_q[LOAD] && is_forbidden || state_q[STOP] && !newest_bit ||
          state_q[ALIGN] && !is_aligned && next_bit || state_q[SUBSET] && delay_q[1] && !outcome_q ||
          was_end_q && !outcome_q && is_outside)
        is_corrupt_q <= 1'b1;
      if (state_q[DROP] && !delay_q[1]) is_truncated_q <= is_truncated;
    end

    // These come when they will, and wait for a step.
    if (accepted) is_accepted_q <= 1'b1;
    if (refused) is_refused_q <= 1'b1;
    if (drops_one) is_corrupt_q <= 1'b1;
    if (has_dropped) has_dropped_q <= 1'b1;
    if (has_reported) has_reported_q <= 1'b1;
    if (state_q[HEADER])
      {is_accepted_q, is_refused_q, is_corrupt_q, has_dropped_q, has_reported_q} <= 5'd0;
    if (rst) {state_q, needs_bits, was_end_q, gives_sample, gives_samples} <= {only(HEADER), 4'd0};
  end
endmodule
