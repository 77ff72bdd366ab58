// A RAM with one write port and one synchronous read port.
//
// A read of the address being written may return anything: every user forwards around that case.
// On an ASIC, replace this module with a two-port SRAM macro.
module rn_ram #(
    parameter integer WIDTH     = 8,
    parameter integer DEPTH     = 1024,
    parameter integer ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 write,
    input  wire [ADDR_BITS-1:0] write_addr,
    input  wire [    WIDTH-1:0] write_data,
    input  wire                 read,        // read_data holds while this is low
    input  wire [ADDR_BITS-1:0] read_addr,
    output reg  [    WIDTH-1:0] read_data
);
  (* no_rw_check *)
  reg [WIDTH-1:0] words_q[0:DEPTH-1];

  always @(posedge clk) begin
    if (write) words_q[write_addr] <= write_data;
    if (read) read_data <= words_q[read_addr];
  end
endmodule
