// Unary, Rice, Exp-Golomb and fixed-length decoder: one value in every cycle. See docs/vlc.md.
module rn_vlc_dec #(
    parameter integer TRACE = 0  // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [31:0] s_axis_tdata,
    input wire [3:0] s_axis_tkeep,  // read on the last beat only
    input wire s_axis_tlast,
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [15:0] s_axis_req_tdata,  // the descriptor of one value's code
    input wire s_axis_req_tlast,  // that value ends the stream
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [1:0] m_axis_tuser,  // {truncated, overflow}
    output wire trace_valid,
    output wire [5:0] trace_data  // len of the value
);
  reg requested_q, ends_stream_q;
  wire advance, window_valid, overflow;
  wire consume = advance && requested_q && window_valid;
  assign s_axis_req_tready = !requested_q || consume;

  wire [63:1] bits1;
  wire [31:0] value;
  wire [5:0] far_one, next, next1, len1;
  wire [4:0] start;
  wire [3:0] nibble, bytes1;

  rn_vlc_window u_window (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tkeep (s_axis_tkeep),
      .s_axis_tlast (s_axis_tlast),
      .advance      (advance),
      .valid        (window_valid),
      .start        (start),
      .nibble       (nibble),
      .far_one      (far_one),
      .consume      (consume),
      .next         (next),
      .finish       (consume && ends_stream_q),
      .bits         (bits1),
      .bytes        (bytes1)
  );
  rn_vlc_value u_value (
      .clk       (clk),
      .load      (s_axis_req_tready),
      .descriptor(s_axis_req_tdata),
      .advance   (advance),
      .start     (start),
      .nibble    (nibble),
      .far_one   (far_one),
      .next      (next),
      .bits1     (bits1),
      .next1     (next1),
      .len1      (len1),
      .value     (value),
      .overflow  (overflow)
  );

  reg [3:1] valid_q, last_q;
  reg [3:2] truncated_q;

  always @(posedge clk) begin
    if (s_axis_req_tready) {requested_q, ends_stream_q} <= {s_axis_req_tvalid, s_axis_req_tlast};
    if (advance) begin
      {valid_q, last_q} <= {valid_q[2:1], consume, last_q[2:1], ends_stream_q};
      truncated_q <= {truncated_q[2], {1'b0, next1} > {bytes1, 3'd0}};
    end
    if (rst) {requested_q, valid_q} <= 4'd0;
  end

  rn_skid_buffer #(
      .WIDTH(35)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(valid_q[3]),
      .s_ready(advance),
      .s_data ({truncated_q[3], overflow, last_q[3], value}),
      .m_valid(m_axis_tvalid),
      .m_ready(m_axis_tready),
      .m_data ({m_axis_tuser, m_axis_tlast, m_axis_tdata})
  );

  generate
    if (TRACE != 0) begin : g_trace
      assign {trace_valid, trace_data} = {advance && valid_q[1], len1};
    end else begin : g_no_trace
      wire unused_trace = &len1;
      assign {trace_valid, trace_data} = 7'd0;
    end
  endgenerate
endmodule
