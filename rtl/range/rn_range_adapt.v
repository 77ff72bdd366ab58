// Adapts a context to a bin: one step of the virtual sliding window.
module rn_range_adapt #(
    parameter integer WINDOW = 6
) (
    input  wire [WINDOW+16:0] current,  // {count, state}
    input  wire               bin,
    output wire [WINDOW+16:0] adapted
);
  wire [WINDOW:0] count = current[WINDOW+16:16];
  wire [15:0] state = current[15:0];

  // A one adds ~state >> rate. A zero adds ~(state >> rate) + 1, which has the same low bits.
  wire [WINDOW+15:0] extended = {{WINDOW{!bin}}, ~state};
  wire unused_extended = &extended[1:0];
  reg [15:0] change;
  integer rate;

  always @* begin
    change = extended[2+:16];
    for (rate = 3; rate <= WINDOW; rate = rate + 1) if (count[rate]) change = extended[rate+:16];
  end

  assign adapted[15:0] = state + change + {15'd0, !bin};
  assign adapted[WINDOW+16:16] = count + {{WINDOW{1'b0}}, !count[WINDOW]};
endmodule
