// A queue of up to 511 bytes in one block RAM, which gives a byte every other cycle at most.
module rn_byte_queue (
    input  wire       clk,
    input  wire       rst,
    input  wire       s_valid,
    output wire       s_ready,
    input  wire [7:0] s_data,
    output reg        m_valid,
    input  wire       m_ready,
    output wire [7:0] m_data
);
  reg [8:0] write_q, read_q;
  wire fetches = !m_valid && read_q != write_q;

  assign s_ready = write_q + 1'b1 != read_q;

  rn_ram #(
      .WIDTH(8),
      .DEPTH(512),
      .ADDR_BITS(9)
  ) u_ram (
      .clk       (clk),
      .write     (s_valid && s_ready),
      .write_addr(write_q),
      .write_data(s_data),
      .read      (fetches),
      .read_addr (read_q),
      .read_data (m_data)
  );

  always @(posedge clk) begin
    if (s_valid && s_ready) write_q <= write_q + 1'b1;
    if (fetches) read_q <= read_q + 1'b1;
    m_valid <= fetches || (m_valid && !m_ready);
    if (rst) {write_q, read_q, m_valid} <= 19'd0;
  end
endmodule
