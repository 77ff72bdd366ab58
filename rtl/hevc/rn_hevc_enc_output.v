// The encoder's last stage: the coder's words and the PCM bytes become one stream of bytes.
module rn_hevc_enc_output #(
    parameter integer ESCAPED = 1
) (
    input wire clk,
    input wire rst,
    input wire word_valid,
    output reg word_ready,
    input wire [31:0] word,
    input wire [3:0] word_keep,
    input wire word_last,
    input wire [2:0] ending,  // as rn_hevc_enc_coder has it
    output reg has_ended,
    input wire pcm_valid,  // only between streams
    output wire pcm_ready,
    input wire [7:0] pcm_data,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [7:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire [1:0] m_axis_tuser
);
  wire is_waiting, is_last, is_free;
  wire [31:0] waiting;
  wire [3:0] keep;
  wire [4:0] fill;
  reg [31:0] bytes_q;
  reg [3:0] left_q;  // a bit for each of them
  reg is_last_q;

  wire takes = !left_q[0] || is_free && !left_q[1];
  wire ends = left_q[0] && is_last_q && !left_q[1];

  rn_fifo #(
      .WIDTH(37),
      .ADDR_BITS(5)
  ) u_words (
      .clk    (clk),
      .rst    (rst),
      .s_valid(word_valid && word_ready),
      .s_data ({word_last, word_keep, word}),
      .fill   (fill),
      .m_valid(is_waiting),
      .m_ready(takes),
      .m_data ({is_last, keep, waiting})
  );

  always @(posedge clk) begin
    word_ready <= fill < 5'd24;
    if (takes) {is_last_q, left_q, bytes_q} <= {is_last, is_waiting ? keep : 4'd0, waiting};
    else if (is_free) {left_q, bytes_q} <= {left_q >> 1, bytes_q >> 8};
    has_ended <= ends && is_free;
    if (rst) {left_q, has_ended} <= 5'd0;
  end

  wire valid, ready, last;
  wire [7:0] data;
  wire [1:0] user;
  assign pcm_ready = is_free;

  rn_skid_buffer #(
      .WIDTH(11)
  ) u_bytes (
      .clk(clk),
      .rst(rst),
      .s_valid(left_q[0] || pcm_valid),
      .s_ready(is_free),
      .s_data({
        ends ? {ending[0], ending[2], &ending[2:1]} : 3'd0, left_q[0] ? bytes_q[7:0] : pcm_data
      }),
      .m_valid(valid),
      .m_ready(ready),
      .m_data({user, last, data})
  );

  generate
    if (ESCAPED != 0 && ESCAPED != 1) begin : g_bad_escaped
      rn_error_ESCAPED_must_be_0_or_1 u_error ();
    end
    if (ESCAPED != 0) begin : g_escaped
      rn_hevc_escape #(
          .USER_BITS(2)
      ) u_escape (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(valid),
          .s_axis_tready(ready),
          .s_axis_tdata (data),
          .s_axis_tlast (last),
          .s_axis_tuser (user),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready),
          .m_axis_tdata (m_axis_tdata),
          .m_axis_tlast (m_axis_tlast),
          .m_axis_tuser (m_axis_tuser)
      );
    end else begin : g_plain
      assign {m_axis_tvalid, ready, m_axis_tdata, m_axis_tlast, m_axis_tuser} = {
        valid, m_axis_tready, data, last, user
      };
    end
  endgenerate
endmodule
