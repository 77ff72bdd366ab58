// Walks through every context number once, after reset and on request, to clear a store.
module rn_sweep #(
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire                 advance,
    input  wire                 start,    // read while advance is high and active is low
    output reg                  active,
    output reg  [ADDR_BITS-1:0] addr
);
  localparam integer LAST = CONTEXTS - 1;

  always @(posedge clk) begin
    if (advance) begin
      active <= active ? addr != LAST[ADDR_BITS-1:0] : start;
      addr   <= active ? addr + 1'b1 : {ADDR_BITS{1'b0}};
    end
    if (rst) begin
      active <= 1'b1;
      addr   <= {ADDR_BITS{1'b0}};
    end
  end
endmodule
