// Adapts a context to none, one or two bins in one look-up and one multiplexer.
module rn_mcoder_double_step (
    input  wire       clk,
    input  wire       advance,
    input  wire [1:0] present,  // a step before `current`; the first bin is in bit 0
    input  wire [1:0] bin,      // likewise
    input  wire [6:0] current,
    output wire [6:0] next
);
  reg both_q;
  reg [1:0] bin_q;  // with fewer than two bins: {there is one, its value}

  always @(posedge clk) begin
    if (advance)
      {both_q, bin_q} <= {&present, &present ? bin[1] : |present, present[0] ? bin[0] : bin[1]};
  end

  wire [27:0] choices;

  rn_mcoder_double_table u_table (
      .both   (both_q),
      .current(current),
      .choices(choices)
  );
  rn_late_mux4 #(
      .WIDTH(7)
  ) u_next (
      .select (bin_q ^ {both_q && current[6], current[6]}),
      .choices(choices),
      .out    (next)
  );
endmodule
