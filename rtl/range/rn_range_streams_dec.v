// The decoder for several streams: one deep pipeline, in which each has a turn every 16 cycles. Its
// response is out before that, so a request needs no look-ahead.
//
// A number in a name is the step: the cycles since the request was accepted.
module rn_range_streams_dec #(
    parameter integer STREAMS  = 16,
    parameter integer ID_BITS  = 4,
    parameter integer CONTEXTS = 1024,
    parameter integer WINDOW   = 6,
    parameter integer TRACE    = 0
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [39:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [39:0] s_axis_req_tdata,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output reg [15:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [1:0] m_axis_tuser,
    output wire trace_valid,
    output wire [114:0] trace_data
);
  localparam integer ADDR_BITS = $clog2(CONTEXTS);

  wire [2:0] empty_bytes = s_axis_tlast ? s_axis_tdata[6:4] : 3'd0;
  wire [2:0] bytes = empty_bytes[2] ? 3'd0 : 3'd4 - empty_bytes;
  wire unused_tags = &{s_axis_tdata[7:ID_BITS], s_axis_req_tdata[7:ID_BITS]};

  // Admission: a request whose stream has its turn and its payload, or a step of a sweep.
  wire [STREAMS-1:0] known, sweep_due;
  wire [ID_BITS-1:0] sweep_id, id3, id12;
  wire [ADDR_BITS-1:0] sweep_addr;
  wire [63:0] bits6;
  wire [2:0] near_bytes6, far_bytes6;
  wire [4:0] fill;
  wire valid1, first4, sweep_busy, sweeping, wraps14, swept14;
  reg valid13_q, valid14_q, drops13_q, drops14_q, last13_q, last14_q;
  reg [ID_BITS-1:0] id1_q, id13_q, id14_q;

  // Requests stop at 8 responses in the output queue. Up to 15 more may be under way, and 31 fit.
  wire room = fill[4:3] == 2'd0;
  wire unused_fill = &fill[2:0];

  rn_stream_queues #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_payloads (
      .clk       (clk),
      .rst       (rst),
      .s_valid   (s_axis_tvalid),
      .s_ready   (s_axis_tready),
      .s_id      (s_axis_tdata[ID_BITS-1:0]),
      .s_data    (s_axis_tdata[39:8]),
      .s_bytes   (bytes),
      .s_last    (s_axis_tlast),
      .known     (known),
      .id        (id3),
      .first     (first4),
      .bits      (bits6),
      .near_bytes(near_bytes6),
      .far_bytes (far_bytes6),
      .retires   (valid14_q),
      .retired_id(id14_q),
      .drops     (drops14_q),
      .finishes  (last14_q)
  );
  rn_stream_turns #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_turns (
      .clk       (clk),
      .rst       (rst),
      .s_valid   (s_axis_req_tvalid),
      .s_ready   (s_axis_req_tready),
      .s_id      (s_axis_req_tdata[ID_BITS-1:0]),
      .open      (room && !sweep_busy),
      .prepared  (known & ~sweep_due),
      .valid     (valid1),
      .retires   (valid14_q),
      .retired_id(id14_q)
  );
  rn_range_streams_sweeps #(
      .STREAMS  (STREAMS),
      .ID_BITS  (ID_BITS),
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_sweeps (
      .clk       (clk),
      .rst       (rst),
      .s_valid   (s_axis_req_tvalid),
      .s_id      (s_axis_req_tdata[ID_BITS-1:0]),
      .due       (sweep_due),
      .busy      (sweep_busy),
      .sweeping  (sweeping),
      .id        (sweep_id),
      .addr      (sweep_addr),
      .done      (swept14),
      .wraps     (wraps14),
      .wrapped_id(id14_q)
  );

  wire decision, bypass, terminate, finish, illegal, unused_load, unused_clear, unused_too_many;

  rn_request_decode #(
      .CONTEXTS(CONTEXTS)
  ) u_decode (
      .op       (s_axis_req_tdata[39:8]),
      .decision (decision),
      .bypass   (bypass),
      .terminate(terminate),
      .load     (unused_load),
      .clear    (unused_clear),
      .finish   (finish),
      .illegal  (illegal),
      .too_many (unused_too_many)
  );

  reg codes1_q, decision1_q, terminate1_q, finish1_q, illegal1_q, refresh1_q;
  reg [ADDR_BITS-1:0] addr1_q;

  always @(posedge clk) begin
    {codes1_q, decision1_q} <= {decision || bypass || terminate, decision};
    {terminate1_q, finish1_q, illegal1_q} <= {terminate, finish, illegal};
    {id1_q, addr1_q} <= sweeping ? {sweep_id, sweep_addr} :
        {s_axis_req_tdata[ID_BITS-1:0], s_axis_req_tdata[8+:ADDR_BITS]};
    refresh1_q <= sweeping && !rst;
  end

  // The bin.
  wire [WINDOW+16:0] updated13;
  wire [13:0] probability5;
  wire [23:0] low13;
  wire [31:0] range13, offset13;
  wire codes5, is_lps10, bin11, drops12, truncated12;
  wire valid12, codes12, terminate12, finish12, illegal12;
  reg  bin12_q;
  wire last12 = valid12 && (finish12 || (terminate12 && bin12_q));

  rn_delay #(
      .WIDTH(ID_BITS),
      .STEPS(2)
  ) u_id (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (id1_q),
      .out    (id3)
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(4)
  ) u_codes (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (valid1 && codes1_q),
      .out    (codes5)
  );
  rn_delay #(
      .WIDTH(1),
      .STEPS(11)
  ) u_valid (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     (valid1),
      .out    (valid12)
  );
  rn_delay #(
      .WIDTH(4 + ID_BITS),
      .STEPS(11)
  ) u_request (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     ({codes1_q, terminate1_q, finish1_q, illegal1_q, id1_q}),
      .out    ({codes12, terminate12, finish12, illegal12, id12})
  );
  rn_range_streams_dec_contexts #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS),
      .CONTEXTS(CONTEXTS),
      .ADDR_BITS(ADDR_BITS),
      .WINDOW(WINDOW)
  ) u_contexts (
      .clk         (clk),
      .rst         (rst),
      .id1         (id1_q),
      .addr1       (addr1_q),
      .codes1      (valid1 && codes1_q),
      .decision1   (valid1 && decision1_q),
      .refresh1    (refresh1_q),
      .probability5(probability5),
      .is_lps10    (is_lps10),
      .bin11       (bin11),
      .last12      (last12),
      .updated13   (updated13),
      .wraps14     (wraps14),
      .swept14     (swept14)
  );
  rn_range_streams_dec_interval #(
      .STREAMS(STREAMS),
      .ID_BITS(ID_BITS)
  ) u_interval (
      .clk         (clk),
      .id3         (id3),
      .first4      (first4),
      .codes5      (codes5),
      .probability5(probability5),
      .bits6       (bits6),
      .near_bytes6 (near_bytes6),
      .far_bytes6  (far_bytes6),
      .is_lps10    (is_lps10),
      .drops12     (drops12),
      .truncated12 (truncated12),
      .valid13     (valid13_q),
      .id13        (id13_q),
      .low13       (low13),
      .range13     (range13),
      .offset13    (offset13)
  );

  always @(posedge clk) begin
    bin12_q <= bin11;
    {valid13_q, id13_q, drops13_q, last13_q} <= {valid12, id12, drops12, last12};
    {valid14_q, id14_q, drops14_q, last14_q} <= {valid13_q, id13_q, drops13_q, last13_q};
    if (rst) {valid13_q, valid14_q} <= 2'b00;
  end

  // The response.
  wire reads12 = codes12 || finish12;
  wire [ID_BITS-1:0] stream;
  wire bin, frees;

  rn_fifo #(
      .WIDTH    (5 + ID_BITS),
      .ADDR_BITS(5)
  ) u_queue (
      .clk    (clk),
      .rst    (rst),
      .s_valid(valid12),
      .s_data ({illegal12, reads12 && truncated12, last12, bin12_q, drops12, id12}),
      .fill   (fill),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, bin, frees, stream})
  );

  always @* begin
    m_axis_tdata = 16'd0;
    {m_axis_tdata[8], m_axis_tdata[4], m_axis_tdata[0+:ID_BITS]} = {bin, frees, stream};
  end

  generate
    if (TRACE != 0) begin : g_trace
      reg reads13_q;
      always @(posedge clk) reads13_q <= valid12 && reads12;
      assign trace_valid = valid13_q;
      assign trace_data = reads13_q ? {{(10 - WINDOW) {1'b0}}, updated13, low13, range13, offset13} : 115'd0;
    end else begin : g_no_trace
      wire unused_trace = &{updated13, low13, range13, offset13};
      assign {trace_valid, trace_data} = 116'd0;
    end
  endgenerate
endmodule
