// M-coder (CABAC engine) encoder with a context store. See docs/mcoder.md.
module rn_mcoder_enc #(
    parameter integer CONTEXTS     = 1024,  // 2 to 4096; clearing takes this many cycles
    parameter integer PENDING_BITS = 32,    // 2 to 62; 2**PENDING_BITS 0xFF bytes may be pending
    parameter integer TRACE        = 0      // 1 drives the trace port
) (
    input  wire        clk,
    input  wire        rst,            // synchronous, active high; clears the contexts
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [31:0] s_axis_tdata,   // one operation
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,
    output wire [ 7:0] m_axis_tdata,
    output wire [ 0:0] m_axis_tkeep,
    output wire        m_axis_tlast,
    output wire [ 1:0] m_axis_tuser,   // on the last beat: {illegal operation, overflow}
    output wire        trace_valid,
    output wire [24:0] trace_data      // {mps, state, range, low} after the operation
);
  localparam integer ADDR_BITS = $clog2(CONTEXTS);

  generate
    if (CONTEXTS < 2 || CONTEXTS > 4096) begin : g_bad_contexts
      rn_error_CONTEXTS_must_be_2_to_4096 u_error ();
    end
    if (PENDING_BITS < 2 || PENDING_BITS > 62) begin : g_bad_pending_bits
      rn_error_PENDING_BITS_must_be_2_to_62 u_error ();
    end
  endgenerate

  wire advance, sweeping;
  wire [ADDR_BITS-1:0] sweep_addr;
  wire decision, bypass, terminate, load, clear, finish, illegal;
  wire unused_op_bits = &s_axis_tdata[31:23];

  rn_op_decode #(
      .CONTEXTS(CONTEXTS)
  ) u_decode (
      .op       (s_axis_tdata[14:0]),
      .bad_value(s_axis_tdata[14] && &s_axis_tdata[21:16]),
      .decision (decision),
      .bypass   (bypass),
      .terminate(terminate),
      .load     (load),
      .clear    (clear),
      .finish   (finish),
      .illegal  (illegal)
  );

  rn_sweep #(
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_sweep (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .start  (s_axis_tvalid && clear),
      .active (sweeping),
      .addr   (sweep_addr)
  );

  assign s_axis_tready = advance && !sweeping;

  // Step 1. A sweep goes down the pipeline as loads of the cleared context.
  wire offered = s_axis_tvalid && !sweeping;
  reg valid_q, decision_q, bypass_q, terminate_q, load_q, illegal_q, bin_q;
  reg [ADDR_BITS-1:0] addr_q;
  reg [6:0] loaded_q;

  always @(posedge clk) begin
    if (advance) begin
      {valid_q, decision_q, bypass_q, terminate_q, illegal_q} <=
          {5{offered}} & {1'b1, decision, bypass, terminate || finish, illegal};
      load_q <= sweeping || (offered && load);
      addr_q <= sweeping ? sweep_addr : s_axis_tdata[ADDR_BITS-1:0];
      loaded_q <= sweeping ? 7'd0 : s_axis_tdata[22:16];
      bin_q <= s_axis_tdata[15] || finish;
    end
    if (rst) {valid_q, decision_q, bypass_q, terminate_q, illegal_q} <= 5'd0;
  end

  wire [6:0] estimate, updated;
  wire decision3, bypass3, terminate3, bin3, illegal6;

  rn_mcoder_estimator #(
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_estimator (
      .clk     (clk),
      .advance (advance),
      .decision(decision_q),
      .load    (load_q),
      .addr    (addr_q),
      .bin     (bin_q),
      .loaded  (loaded_q),
      .estimate(estimate),
      .updated (updated)
  );

  rn_delay #(
      .WIDTH(4),
      .STEPS(2)
  ) u_bin_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     ({decision_q, bypass_q, terminate_q, bin_q}),
      .out    ({decision3, bypass3, terminate3, bin3})
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(5)
  ) u_illegal_delay (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .in     (illegal_q),
      .out    (illegal6)
  );

  wire [9:0] term;
  wire [3:0] shift;
  wire [8:0] range, low;
  wire last;

  rn_mcoder_range u_range (
      .clk      (clk),
      .rst      (rst),
      .advance  (advance),
      .decision (decision3),
      .bypass   (bypass3),
      .terminate(terminate3),
      .bin      (bin3),
      .estimate (estimate),
      .term     (term),
      .shift    (shift),
      .last     (last),
      .range    (range)
  );

  wire word_valid, word_ready, word_carry, word_pending, word_last, word_keep, word_illegal;
  wire [7:0] word;

  rn_mcoder_low u_low (
      .clk      (clk),
      .rst      (rst),
      .advance  (advance),
      .term     (term),
      .shift    (shift),
      .last     (last),
      .illegal  (illegal6),
      .low      (low),
      .m_valid  (word_valid),
      .m_ready  (word_ready),
      .m_word   (word),
      .m_carry  (word_carry),
      .m_pending(word_pending),
      .m_last   (word_last),
      .m_keep   (word_keep),
      .m_illegal(word_illegal)
  );

  rn_mcoder_carry #(
      .PENDING_BITS(PENDING_BITS)
  ) u_carry (
      .clk          (clk),
      .rst          (rst),
      .s_valid      (word_valid),
      .s_ready      (word_ready),
      .s_word       (word),
      .s_carry      (word_carry),
      .s_pending    (word_pending),
      .s_last       (word_last),
      .s_keep       (word_keep),
      .s_illegal    (word_illegal),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (m_axis_tuser)
  );

  generate
    if (TRACE != 0) begin : g_trace
      wire valid7, touched4;
      reg retired_q;
      rn_delay #(
          .WIDTH(1),
          .STEPS(6)
      ) u_valid (
          .clk    (clk),
          .rst    (rst),
          .advance(advance),
          .in     (valid_q),
          .out    (valid7)
      );
      rn_delay #(
          .WIDTH(1),
          .STEPS(3)
      ) u_touched (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (decision_q || load_q),
          .out    (touched4)
      );
      rn_delay #(
          .WIDTH(7),
          .STEPS(4)
      ) u_context (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (touched4 ? updated : 7'd0),
          .out    (trace_data[24:18])
      );
      rn_delay #(
          .WIDTH(9),
          .STEPS(2)
      ) u_range (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     (range),
          .out    (trace_data[17:9])
      );
      always @(posedge clk) retired_q <= !rst && advance && valid7;
      assign trace_valid = retired_q;
      assign trace_data[8:0] = low;
    end else begin : g_no_trace
      wire unused_trace = &{valid_q, updated, range, low};
      assign {trace_valid, trace_data} = 26'd0;
    end
  endgenerate
endmodule
