// Just enough of a range encoder for the empty stream, whose four zero bytes it gives in one beat.
module my_encoder (
    input logic aclk,
    input logic aresetn,
    input logic in_valid,
    input logic [31:0] in_op,
    input logic out_ready
);
  logic out_valid;
  wire in_ready = !out_valid, out_last = 1'b1;
  wire [3:0] out_keep = 4'hf;
  wire [31:0] out_bytes = $test$plusargs("wrong") ? 32'h0100_0000 : 32'd0;
  always @(posedge aclk) out_valid <= aresetn && (out_valid ? !out_ready : in_valid);
endmodule

module bench;
  logic aclk = 1'b0;
  int   cycle = 0;
  initial forever #5 aclk = !aclk;
  always @(posedge aclk) cycle <= cycle + 1;
  always @(negedge aclk) if (cycle == 10) $finish;
  my_encoder dut (
      .aclk,
      .aresetn  (cycle > 0),
      .in_valid (cycle == 2),
      .in_op    (32'h6000),
      .out_ready(cycle > 5)
  );
endmodule
