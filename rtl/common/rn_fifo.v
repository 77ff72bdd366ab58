// A queue behind a pipeline that cannot stop. A word comes out three cycles after it went in.
//
// There is no s_ready: the user must stop feeding the pipeline in time, by watching `fill`.
module rn_fifo #(
    parameter integer WIDTH     = 8,
    parameter integer ADDR_BITS = 5   // holds up to 2**ADDR_BITS - 1 words
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire                 s_valid,
    input  wire [    WIDTH-1:0] s_data,
    output reg  [ADDR_BITS-1:0] fill,     // the words in the RAM, one cycle ago
    output wire                 m_valid,
    input  wire                 m_ready,
    output wire [    WIDTH-1:0] m_data
);
  reg [ADDR_BITS-1:0] write_q, read_q;
  reg fetched_q;
  wire advance;
  wire [WIDTH-1:0] oldest;
  wire empty = write_q == read_q;

  always @(posedge clk) begin
    if (s_valid) write_q <= write_q + 1'b1;
    if (advance && !empty) read_q <= read_q + 1'b1;
    if (advance) fetched_q <= !empty;
    fill <= write_q - read_q;
    if (rst) {write_q, read_q, fill, fetched_q} <= {(3 * ADDR_BITS + 1) {1'b0}};
  end

  rn_ram #(
      .WIDTH    (WIDTH),
      .DEPTH    (1 << ADDR_BITS),
      .ADDR_BITS(ADDR_BITS)
  ) u_ram (
      .clk       (clk),
      .write     (s_valid),
      .write_addr(write_q),
      .write_data(s_data),
      .read      (advance),
      .read_addr (read_q),
      .read_data (oldest)
  );

  rn_skid_buffer #(
      .WIDTH(WIDTH)
  ) u_output (
      .clk    (clk),
      .rst    (rst),
      .s_valid(fetched_q),
      .s_ready(advance),
      .s_data (oldest & {WIDTH{fetched_q}}),  // words never written stay off the port
      .m_valid(m_valid),
      .m_ready(m_ready),
      .m_data (m_data)
  );
endmodule
