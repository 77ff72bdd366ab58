// An encoder behind a serial port: operation words in, low byte first, and payload bytes out.
module rn_uart_encoder #(
    parameter integer BIT_CYCLES = 12,
    parameter integer RANGE      = 0    // 1 for the range coder in place of the M-coder
) (
    input  wire clk,
    input  wire button,  // resets; need not be synchronous
    input  wire rx,
    output wire tx,
    output reg  ended,   // toggles with each stream
    output reg  failed   // until reset: a byte was lost, or the core flagged a stream
);
  // An FPGA's flip-flops start at zero, which makes the reset at power-up.
  reg [3:0] running_q;
  initial running_q = 4'd0;
  always @(posedge clk) running_q <= {running_q[2:0], !button};
  wire rst = !running_q[3];

  wire received, has_room, byte_valid, op_ready, coded_valid, coded_ready, coded_last;
  wire [7:0] received_byte, op_byte, coded_byte;
  wire [1:0] flags;
  wire unused_keep, unused_trace_valid;

  rn_uart_rx #(
      .BIT_CYCLES(BIT_CYCLES)
  ) u_rx (
      .clk  (clk),
      .rst  (rst),
      .rx   (rx),
      .valid(received),
      .data (received_byte)
  );

  reg [31:0] op_q;
  reg [2:0] bytes_q;
  wire op_valid = bytes_q[2];

  // The host goes on sending while the core clears its contexts or writes out a run.
  rn_byte_queue u_queue (
      .clk    (clk),
      .rst    (rst),
      .s_valid(received),
      .s_ready(has_room),
      .s_data (received_byte),
      .m_valid(byte_valid),
      .m_ready(!op_valid),
      .m_data (op_byte)
  );

  always @(posedge clk) begin
    if (byte_valid && !op_valid) {op_q, bytes_q} <= {op_byte, op_q[31:8], bytes_q + 1'b1};
    if (op_valid && op_ready) bytes_q <= 3'd0;
    if (coded_valid && coded_ready && coded_last) ended <= !ended;
    if ((received && !has_room) || (coded_valid && flags != 0)) failed <= 1'b1;
    if (rst) {bytes_q, ended, failed} <= 5'd0;
  end

  generate
    if (RANGE != 0) begin : g_range
      wire [90:0] unused_trace;
      wire unused_id;
      rn_range_enc u_core (
          .s_axis_tid   (1'b0),
          .m_axis_tid   (unused_id),
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(op_valid),
          .s_axis_tready(op_ready),
          .s_axis_tdata (op_q),
          .m_axis_tvalid(coded_valid),
          .m_axis_tready(coded_ready),
          .m_axis_tdata (coded_byte),
          .m_axis_tkeep (unused_keep),
          .m_axis_tlast (coded_last),
          .m_axis_tuser (flags),
          .trace_valid  (unused_trace_valid),
          .trace_data   (unused_trace)
      );
    end else begin : g_mcoder
      wire [24:0] unused_trace;
      rn_mcoder_enc u_core (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(op_valid),
          .s_axis_tready(op_ready),
          .s_axis_tdata (op_q),
          .m_axis_tvalid(coded_valid),
          .m_axis_tready(coded_ready),
          .m_axis_tdata (coded_byte),
          .m_axis_tkeep (unused_keep),
          .m_axis_tlast (coded_last),
          .m_axis_tuser (flags),
          .trace_valid  (unused_trace_valid),
          .trace_data   (unused_trace)
      );
    end
  endgenerate

  rn_uart_tx #(
      .BIT_CYCLES(BIT_CYCLES)
  ) u_tx (
      .clk  (clk),
      .rst  (rst),
      .valid(coded_valid),
      .ready(coded_ready),
      .data (coded_byte),
      .tx   (tx)
  );
endmodule
