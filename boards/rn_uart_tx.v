// Sends 8N1 bytes.
module rn_uart_tx #(
    parameter integer BIT_CYCLES = 12  // 4 to 65535
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       valid,
    output wire       ready,
    input  wire [7:0] data,
    output wire       tx
);
  localparam integer LAST = BIT_CYCLES - 1;

  reg [ 8:0] inverted_q;  // so that the line is idle from power-up
  reg [15:0] wait_q;
  reg [ 3:0] bits_left_q;

  assign ready = bits_left_q == 0;
  assign tx = !inverted_q[0];

  always @(posedge clk) begin
    if (ready) begin
      if (valid) {inverted_q, bits_left_q, wait_q} <= {~data, 1'b1, 4'd10, LAST[15:0]};
    end else if (wait_q != 0) begin
      wait_q <= wait_q - 1'b1;
    end else begin
      {inverted_q, bits_left_q, wait_q} <= {inverted_q >> 1, bits_left_q - 1'b1, LAST[15:0]};
    end
    if (rst) {inverted_q, bits_left_q} <= 13'd0;
  end
endmodule
