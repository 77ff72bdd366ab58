// The encoder for several streams: one deep pipeline, in which each TID has a turn every 8 cycles.
//
// A number in a name is the step: the cycles since the operation was accepted.
module rn_range_streams_enc #(
    parameter integer STREAMS   = 8,
    parameter integer ID_BITS   = 3,
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10,
    parameter integer WINDOW    = 6,
    parameter integer TRACE     = 0
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire                 s_axis_tvalid,
    output wire                 s_axis_tready,
    input  wire [  ID_BITS-1:0] s_axis_tid,
    input  wire                 codes,          // the operation, decoded
    input  wire                 decision,
    input  wire                 last,
    input  wire                 illegal,
    input  wire [ADDR_BITS-1:0] addr,
    input  wire                 bin,
    output wire                 m_axis_tvalid,
    input  wire                 m_axis_tready,
    output wire [          7:0] m_axis_tdata,
    output wire                 m_axis_tlast,
    output wire [  ID_BITS-1:0] m_axis_tid,
    output wire                 m_illegal,
    output wire                 trace_valid,
    output wire [         90:0] trace_data
);
  wire room, wraps3, valid1, last1, refresh1;
  wire [ID_BITS-1:0] id1, id5, id12;
  wire [ADDR_BITS-1:0] addr1;
  reg codes1_q, decision1_q, illegal1_q, bin1_q;

  always @(posedge clk)
    {codes1_q, decision1_q, illegal1_q, bin1_q} <= {
      codes, decision, illegal, bin
    };

  rn_range_streams_admit #(
      .STREAMS  (STREAMS),
      .ID_BITS  (ID_BITS),
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_admit (
      .clk    (clk),
      .rst    (rst),
      .s_valid(s_axis_tvalid),
      .s_ready(s_axis_tready),
      .s_id   (s_axis_tid),
      .s_addr (addr),
      .s_last (last),
      .room   (room),
      .wraps  (wraps3),
      .valid  (valid1),
      .last   (last1),
      .refresh(refresh1),
      .id     (id1),
      .addr   (addr1)
  );

  wire [13:0] probability6;
  wire [WINDOW+16:0] updated8;
  wire is_lps6;

  rn_range_streams_estimator #(
      .STREAMS  (STREAMS),
      .ID_BITS  (ID_BITS),
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS),
      .WINDOW   (WINDOW)
  ) u_estimator (
      .clk        (clk),
      .rst        (rst),
      .id         (id1),
      .addr       (addr1),
      .codes      (valid1 && codes1_q),
      .decision   (valid1 && decision1_q),
      .bin        (bin1_q),
      .last       (last1),
      .refresh    (refresh1),
      .wraps      (wraps3),
      .probability(probability6),
      .is_lps     (is_lps6),
      .updated    (updated8)
  );

  wire codes5, restart5, valid12, illegal12, last12, shifted12;
  wire [7:0] top_byte12;
  wire [31:0] low12, range12;

  // A sweep also starts the intervals, so they need no reset.
  rn_delay #(
      .WIDTH(ID_BITS + 2),
      .STEPS(4)
  ) u_to_interval (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({id1, valid1 && codes1_q, last1 || refresh1}),
      .out    ({id5, codes5, restart5})
  );

  rn_range_streams_interval #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_interval (
      .clk        (clk),
      .id         (id5),
      .codes      (codes5),
      .restart    (restart5),
      .probability(probability6),
      .is_lps     (is_lps6),
      .retired_id (id12),
      .shifted    (shifted12),
      .top_byte   (top_byte12),
      .low        (low12),
      .range      (range12)
  );

  rn_delay #(
      .WIDTH(3),
      .STEPS(11)
  ) u_to_bytes (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     ({valid1, valid1 && illegal1_q, last1}),
      .out    ({valid12, illegal12, last12})
  );

  rn_range_streams_byte_out #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_bytes (
      .clk          (clk),
      .rst          (rst),
      .valid        (valid12),
      .id           (id12),
      .shifted      (shifted12),
      .top_byte     (top_byte12),
      .illegal      (illegal12),
      .last         (last12),
      .low          (low12),
      .room         (room),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tid   (m_axis_tid),
      .m_illegal    (m_illegal)
  );

  generate
    if (TRACE != 0) begin : g_trace
      reg [ 8:2] decision_q;
      reg [26:0] context9_q;
      always @(posedge clk) begin
        decision_q <= {decision_q[7:2], valid1 && decision1_q};
        context9_q <= 27'd0;
        if (decision_q[8]) context9_q[WINDOW+16:0] <= updated8;
      end
      rn_delay #(
          .WIDTH(27),
          .STEPS(3)
      ) u_context (
          .clk    (clk),
          .rst    (1'b0),
          .advance(1'b1),
          .in     (context9_q),
          .out    (trace_data[90:64])
      );
      assign trace_valid = valid12;
      assign trace_data[63:0] = valid12 ? {range12, low12} : 64'd0;
    end else begin : g_no_trace
      wire unused_trace = &{updated8, range12};
      assign {trace_valid, trace_data} = 92'd0;
    end
  endgenerate
endmodule
