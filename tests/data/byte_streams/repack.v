// Deals a stream of bytes into beats of another width. With SPARSE it leaves lanes and beats empty.
module repack #(
    parameter integer IN     = 1,
    parameter integer OUT    = 1,
    parameter integer SPARSE = 0,
    parameter integer FAULT  = 0
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             s_valid,
    output wire             s_ready,
    input  wire [ 8*IN-1:0] s_data,
    input  wire [   IN-1:0] s_keep,
    input  wire             s_last,
    input  wire [      1:0] s_user,
    output reg              m_valid,
    input  wire             m_ready,
    output reg  [8*OUT-1:0] m_data,
    output reg  [  OUT-1:0] m_keep,
    output reg              m_last,
    output reg  [      1:0] m_user
);
  integer from, to;
  reg [7:0] noise;

  wire has_byte = from < IN && s_keep[from];
  wire skips = SPARSE != 0 && noise[1:0] == 0;
  wire is_full = to == OUT && (has_byte || SPARSE != 0);

  assign s_ready = !m_valid && !is_full && from == IN;

  always @(posedge clk) begin
    noise <= noise * 8'd5 + 8'd1 ^ noise >> 3;
    if (rst || (m_valid && m_ready)) begin
      {m_valid, m_keep, m_last, m_user, to} <= 0;
      if (rst) {from, noise} <= 0;
    end else if (m_valid) begin
      if (FAULT == 1) m_keep[0] <= 1'b0;
    end else if (s_valid) begin
      if (is_full) m_valid <= 1'b1;
      else if (from == IN) {from, m_valid, m_last, m_user} <= {32'd0, {2{s_last}}, s_user};
      else if (!has_byte) from <= from + 1;
      else begin
        m_data[8*to+:8] <= skips ? noise : s_data[8*from+:8];
        m_keep[to] <= !skips ^ (FAULT == 2 && to == OUT - 1);
        {from, to} <= {from + !skips, to + 32'd1};
      end
    end
    if (FAULT == 3) m_last <= 1'b0;
    if (FAULT == 4 && !rst && !m_valid && from == IN && s_last) {m_valid, m_keep, m_last} <= 1 << OUT + 1;
  end
endmodule
