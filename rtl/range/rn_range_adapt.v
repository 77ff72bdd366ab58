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
  wire [15:0] change;

  rn_range_change #(
      .WINDOW(WINDOW)
  ) u_change (
      .count (count),
      .state (state),
      .bin   (bin),
      .change(change)
  );

  assign adapted[15:0] = state + change + {15'd0, !bin};
  assign adapted[WINDOW+16:16] = count + {{WINDOW{1'b0}}, !count[WINDOW]};
endmodule
