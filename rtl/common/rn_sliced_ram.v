// An rn_ram cut into slices so narrow that one block RAM holds a slice's whole depth.
//
// No multiplexer then follows the block RAMs, whose outputs are the slowest thing on an FPGA.
module rn_sliced_ram #(
    parameter integer WIDTH      = 8,
    parameter integer DEPTH      = 1024,
    parameter integer ADDR_BITS  = 10,
    parameter integer BLOCK_BITS = 16384  // the size of a block RAM
) (
    input  wire                 clk,
    input  wire                 write,
    input  wire [ADDR_BITS-1:0] write_addr,
    input  wire [    WIDTH-1:0] write_data,
    input  wire [ADDR_BITS-1:0] read_addr,
    output wire [    WIDTH-1:0] read_data
);
  localparam integer FITTING = BLOCK_BITS >> ADDR_BITS;
  localparam integer SLICE = FITTING > 0 ? FITTING : 1;

  genvar lsb;
  generate
    for (lsb = 0; lsb < WIDTH; lsb = lsb + SLICE) begin : g_slice
      localparam integer BITS = WIDTH - lsb < SLICE ? WIDTH - lsb : SLICE;
      rn_ram #(
          .WIDTH    (BITS),
          .DEPTH    (DEPTH),
          .ADDR_BITS(ADDR_BITS)
      ) u_ram (
          .clk       (clk),
          .write     (write),
          .write_addr(write_addr),
          .write_data(write_data[lsb+:BITS]),
          .read      (1'b1),
          .read_addr (read_addr),
          .read_data (read_data[lsb+:BITS])
      );
    end
  endgenerate
endmodule
