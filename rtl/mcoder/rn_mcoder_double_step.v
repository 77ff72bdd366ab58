// Adapts a context to none, one or two bins in a single look-up.
module rn_mcoder_double_step (
    input  wire       clk,
    input  wire       advance,
    input  wire [1:0] present,  // a step before `current`; the first bin is in bit 0
    input  wire [1:0] bin,      // likewise
    input  wire [6:0] current,
    output wire [6:0] next
);
  reg any_q, both_q;
  reg [1:0] bin_q;

  always @(posedge clk) begin
    if (advance) {any_q, both_q, bin_q} <= {|present, &present, bin[1], present[0] ? bin[0] : bin[1]};
  end

  wire [13:0] after_one;
  wire [27:0] after_two;
  wire [1:0] differs = bin_q ^ {2{current[6]}};

  rn_mcoder_transition #(.BINS(1)) u_one (.current(current), .after(after_one));
  rn_mcoder_transition #(.BINS(2)) u_two (.current(current), .after(after_two));

  wire [6:0] one = differs[0] ? after_one[13:7] : after_one[6:0];
  wire [13:0] half = differs[1] ? after_two[27:14] : after_two[13:0];
  assign next = both_q ? (differs[0] ? half[13:7] : half[6:0]) : any_q ? one : current;
endmodule
