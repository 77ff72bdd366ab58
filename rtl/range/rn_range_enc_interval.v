// The encoder's interval arithmetic: one bin per step, and at most one byte for it.
module rn_range_enc_interval (
    input  wire        clk,
    input  wire        restart,      // begin a stream; overrides step
    input  wire        step,
    input  wire [13:0] probability,
    input  wire        is_lps,
    output wire        shifted,      // the newest step shifted top_byte out
    output wire [ 7:0] top_byte,
    output wire [31:0] low,
    output reg  [31:0] range
);
  wire [30:0] range_lps;
  wire [31:0] narrowed_low, next_range;
  wire shift;

  rn_range_split u_split (
      .range      (range[31:14]),
      .probability(probability),
      .range_lps  (range_lps)
  );

  rn_range_narrow u_narrow (
      .low         (low),
      .range       (range),
      .range_lps   (range_lps),
      .is_lps      (is_lps),
      .narrowed_low(narrowed_low),
      .next_range  (next_range),
      .shift       (shift)
  );

  rn_range_lazy_shift #(
      .WIDTH(32)
  ) u_low (
      .clk     (clk),
      .clear   (restart),
      .load    (step),
      .in      (narrowed_low),
      .shift   (shift),
      .byte_in (8'd0),
      .value   (low),
      .shifted (shifted),
      .byte_out(top_byte)
  );

  always @(posedge clk) begin
    if (step) range <= next_range;
    if (restart) range <= 32'hffff_ffff;
  end
endmodule
