// Top for the ULX3S: an encoder on the USB serial port, at 1 Mbaud. See docs/synthesize.md.
module rn_ulx3s #(
    parameter integer RANGE = 0  // 1 for the range coder in place of the M-coder
) (
    input  wire       clk,     // 25 MHz
    input  wire       button,
    input  wire       rx,
    output wire       tx,
    output wire [1:0] led
);
  rn_uart_encoder #(
      .BIT_CYCLES(25),
      .RANGE(RANGE)
  ) u_encoder (
      .clk   (clk),
      .button(button),
      .rx    (rx),
      .tx    (tx),
      .ended (led[1]),
      .failed(led[0])
  );
endmodule
