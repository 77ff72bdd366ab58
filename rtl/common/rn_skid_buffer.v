// A register slice at full rate: m_valid, m_data and s_ready all come from flip-flops.
module rn_skid_buffer #(
    parameter integer WIDTH = 8
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             s_valid,
    output reg              s_ready,
    input  wire [WIDTH-1:0] s_data,
    output reg              m_valid,
    input  wire             m_ready,
    output reg  [WIDTH-1:0] m_data
);
  reg  [WIDTH-1:0] spare_q;  // in use while s_ready is low
  wire             output_free = m_ready || !m_valid;

  always @(posedge clk) begin
    if (s_ready) spare_q <= s_data;
    if (output_free) begin
      m_valid <= s_valid || !s_ready;
      m_data  <= s_ready ? s_data : spare_q;
    end
    s_ready <= output_free || (s_ready && !s_valid);
    if (rst) begin
      m_valid <= 1'b0;
      s_ready <= 1'b1;
    end
  end
endmodule
