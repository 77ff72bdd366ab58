// Packs PCM samples into bytes, a bit a cycle. It waits until the stream before them has left.
module rn_hevc_enc_pcm (
    input wire clk,
    input wire rst,
    input wire announces,  // a pcm_flag of 1 is on its way
    input wire has_flushed,  // and its stream has left
    input wire takes,  // only while not busy
    input wire [9:0] sample,
    input wire [3:0] bits,
    output reg busy,
    output wire m_valid,
    input wire m_ready,
    output wire [7:0] m_data
);
  reg [9:0] sample_q;
  reg [3:0] left_q;
  reg [8:0] byte_q;  // its bits so far, below a one
  reg may_go_q;

  assign {m_valid, m_data} = byte_q;

  always @(posedge clk) begin
    if (takes) {busy, sample_q, left_q} <= {1'b1, sample, bits};
    else if (m_valid) byte_q <= m_ready ? 9'd1 : byte_q;
    else if (left_q == 4'd0) busy <= 1'b0;
    else if (may_go_q) {byte_q, left_q} <= {byte_q[7:0], sample_q[left_q-4'd1], left_q - 4'd1};
    if (announces || has_flushed) may_go_q <= has_flushed;
    if (rst) {busy, left_q, byte_q} <= 14'd1;
  end
endmodule
