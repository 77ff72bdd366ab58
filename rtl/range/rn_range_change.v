// How far a bin moves a context: its state becomes state + change + !bin.
module rn_range_change #(
    parameter integer WINDOW = 6
) (
    input  wire [WINDOW:0] count,
    input  wire [    15:0] state,
    input  wire            bin,
    output reg  [    15:0] change
);
  // A one adds ~state >> rate. A zero adds ~(state >> rate) + 1, which has the same low bits.
  wire [WINDOW+15:0] extended = {{WINDOW{!bin}}, ~state};
  wire unused_bits = &{extended[1:0], count[2:0]};
  integer rate;

  always @* begin
    change = extended[2+:16];
    for (rate = 3; rate <= WINDOW; rate = rate + 1) if (count[rate]) change = extended[rate+:16];
  end
endmodule
