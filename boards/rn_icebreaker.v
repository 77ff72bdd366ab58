// Top for the iCEBreaker: an encoder on the USB serial port, at 1 Mbaud. See docs/synthesize.md.
module rn_icebreaker #(
    parameter integer RANGE = 0  // 1 for the range coder in place of the M-coder
) (
    input  wire clk,       // 12 MHz
    input  wire button_n,
    input  wire rx,
    output wire tx,
    output wire green_n,
    output wire red_n
);
  wire ended, failed;
  assign {green_n, red_n} = ~{ended, failed};

  rn_uart_encoder #(
      .BIT_CYCLES(12),
      .RANGE(RANGE)
  ) u_encoder (
      .clk   (clk),
      .button(!button_n),
      .rx    (rx),
      .tx    (tx),
      .ended (ended),
      .failed(failed)
  );
endmodule
