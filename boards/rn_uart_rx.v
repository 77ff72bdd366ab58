// Receives 8N1 bytes.
module rn_uart_rx #(
    parameter integer BIT_CYCLES = 12  // 4 to 65535
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       rx,
    output reg        valid,  // for one cycle
    output reg  [7:0] data
);
  localparam integer LAST = BIT_CYCLES - 1, MIDDLE = BIT_CYCLES / 2 - 1;

  reg [1:0] synchronized_q;
  reg [15:0] wait_q;
  reg [3:0] bits_left_q;  // start, data and stop
  wire line = synchronized_q[1];

  always @(posedge clk) begin
    synchronized_q <= {synchronized_q[0], rx};
    valid <= 1'b0;
    if (bits_left_q == 0) begin
      if (!line) {bits_left_q, wait_q} <= {4'd10, MIDDLE[15:0]};
    end else if (wait_q != 0) begin
      wait_q <= wait_q - 1'b1;
    end else begin
      wait_q <= LAST[15:0];
      // A start bit that has gone by its middle was a glitch.
      bits_left_q <= bits_left_q == 10 && line ? 4'd0 : bits_left_q - 1'b1;
      if (bits_left_q == 1) valid <= line;
      else data <= {line, data[7:1]};
    end
    if (rst) {valid, bits_left_q} <= 5'd0;
  end
endmodule
