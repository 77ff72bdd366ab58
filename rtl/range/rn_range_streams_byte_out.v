// The interleaved encoder's byte stage: queues the bytes shifted out, and at an end those of low.
module rn_range_streams_byte_out #(
    parameter integer STREAMS = 8,
    parameter integer ID_BITS = 3
) (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [ID_BITS-1:0] id,
    input wire shifted,
    input wire [7:0] top_byte,
    input wire illegal,  // flag the stream
    input wire last,  // the stream ends; the next four steps must be empty
    input wire [31:0] low,
    output wire room,  // low from 8 bytes on: 19 more may be under way, and 31 fit
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [ID_BITS-1:0] m_axis_tid,
    output wire m_illegal  // on the last beat
);
  reg [3:0] flush_q;  // ones for the bytes of low that are left
  reg [31:0] low_q;
  reg [STREAMS-1:0] illegal_q;
  reg push_q, last_q, flagged_q;
  reg [7:0] byte_q;
  reg [ID_BITS-1:0] id_q;
  wire flushing = flush_q[0];
  integer stream;

  always @(posedge clk) begin
    flush_q <= {4{last}} | flush_q >> 1;
    low_q <= flushing ? low_q << 8 : low;
    push_q <= flushing || (valid && shifted);
    byte_q <= flushing ? low_q[31:24] : top_byte;
    last_q <= flush_q[1:0] == 2'b01;
    flagged_q <= flush_q[1:0] == 2'b01 && illegal_q[id_q];
    if (!flushing) id_q <= id;
    for (stream = 0; stream < STREAMS; stream = stream + 1) begin
      if (last_q && id_q == stream[ID_BITS-1:0]) illegal_q[stream] <= 1'b0;
      if (illegal && id == stream[ID_BITS-1:0]) illegal_q[stream] <= 1'b1;
    end
    if (rst) {flush_q, push_q, illegal_q} <= {(5 + STREAMS) {1'b0}};
  end

  wire [4:0] fill;
  wire unused_fill = &fill[2:0];
  assign room = fill[4:3] == 2'd0;

  rn_fifo #(
      .WIDTH    (10 + ID_BITS),
      .ADDR_BITS(5)
  ) u_queue (
      .clk    (clk),
      .rst    (rst),
      .s_valid(push_q),
      .s_data ({byte_q, last_q, id_q, flagged_q}),
      .fill   (fill),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tdata, m_axis_tlast, m_axis_tid, m_illegal})
  );
endmodule
