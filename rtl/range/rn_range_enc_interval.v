// The encoder's interval arithmetic: one bin per step, and at most one byte for it.
module rn_range_enc_interval (
    input  wire        clk,
    input  wire        restart,      // begin a stream; overrides step
    input  wire        step,
    input  wire [13:0] probability,
    input  wire        is_lps,
    output wire        shift,        // this step shifts top_byte out
    output wire [ 7:0] top_byte,
    output reg  [31:0] low,
    output reg  [31:0] range
);
  wire [30:0] range_lps;
  wire [31:0] next_low, next_range;

  rn_range_split u_split (
      .range      (range[31:14]),
      .probability(probability),
      .range_lps  (range_lps)
  );

  rn_range_narrow u_narrow (
      .low       (low),
      .range     (range),
      .range_lps (range_lps),
      .is_lps    (is_lps),
      .next_low  (next_low),
      .next_range(next_range),
      .shift     (shift),
      .top_byte  (top_byte)
  );

  always @(posedge clk) begin
    if (step) {low, range} <= {next_low, next_range};
    if (restart) {low, range} <= {32'd0, 32'hffff_ffff};
  end
endmodule
