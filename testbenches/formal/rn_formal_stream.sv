// The AXI4-Stream rules for the sender of a stream.
module rn_formal_stream #(
    parameter integer WIDTH = 8
) (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire ready,
    input wire [WIDTH-1:0] payload
);
  reg stalled_q = 1'b0, reset_q = 1'b0;
  reg [WIDTH-1:0] payload_q;
  always @(posedge clk) {stalled_q, reset_q, payload_q} <= {valid && !ready && !rst, rst, payload};

  always @* begin
    if (reset_q) idle_after_reset : assert (!valid);
    if (stalled_q) begin
      valid_holds : assert (valid);
      payload_holds : assert (payload == payload_q);
      taken_after_stall : cover (ready);
    end
  end
endmodule
