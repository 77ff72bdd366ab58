// One lane's bins taken one by one, as the standard describes them. The table is the core's own.
module rn_formal_mcoder_lane (
    input wire decision,
    input wire bypass,
    input wire terminate,
    input wire bin,
    input wire [6:0] estimate,
    input wire [4:0] extras,
    input wire [8:0] range,
    output wire is_lps,
    output reg [8:0] range_after,
    output reg [12:0] term,  // what is added to low; its top nine bits line up with `range`
    output reg [3:0] shift
);
  wire [31:0] row;
  rn_mcoder_lps_table u_table (
      .state     (terminate ? 6'd63 : estimate[5:0]),
      .ranges_lps(row)
  );
  wire [8:0] range_lps = row[8*range[7:6]+:8];
  wire [8:0] range_mps = range - range_lps;
  assign is_lps = decision ? bin != estimate[6] : terminate && bin;

  integer i;
  always @* begin
    {range_after, term, shift} = {range, 17'd0};
    for (i = 0; i < 3; i = i + 1)
    if (i < extras[4:3]) begin
      shift = i + 1;
      if (extras[i]) term = term + ({range, 4'd0} >> i + 1);
    end
    if (bypass) begin
      shift = shift + 1'b1;
      if (bin) term = term + ({range, 4'd0} >> shift);
    end
    if (decision || terminate) begin
      if (is_lps) term = term + ({range_mps, 4'd0} >> shift);
      range_after = is_lps ? range_lps : range_mps;
      for (i = 0; i < 7; i = i + 1)
      if (!range_after[8]) {range_after, shift} = {range_after << 1, shift + 1'b1};
      // The flush shifts out two more bits, and the next stream begins.
      if (terminate && bin) {range_after, shift} = {9'd510, shift + 4'd2};
    end
  end
endmodule
