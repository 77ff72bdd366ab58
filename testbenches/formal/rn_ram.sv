// Stands in for the RAM in every proof, and promises no more than an SRAM macro does: a read of
// the address being written returns anything. The words are one vector, for harnesses to look at.
module rn_ram #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 1024,
    parameter integer ADDR_BITS = 10
) (
    input wire clk,
    input wire write,
    input wire [ADDR_BITS-1:0] write_addr,
    input wire [WIDTH-1:0] write_data,
    input wire read,
    input wire [ADDR_BITS-1:0] read_addr,
    output reg [WIDTH-1:0] read_data
);
  (* anyseq *) wire [WIDTH-1:0] anything;
  reg [DEPTH*WIDTH-1:0] words_q;

  integer i;
  always @(posedge clk) begin
    if (read) read_data <= anything;
    for (i = 0; i < DEPTH; i = i + 1) begin
      if (write && write_addr == i) words_q[WIDTH*i+:WIDTH] <= write_data;
      else if (read && read_addr == i) read_data <= words_q[WIDTH*i+:WIDTH];
    end
  end
endmodule
