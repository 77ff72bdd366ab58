// One lane's bins taken one by one, as the standard describes them.
module rn_formal_mcoder_lane (
    input wire decision,
    input wire bypass,
    input wire terminate,
    input wire bin,
    input wire mps,
    input wire [31:0] row,  // of the table; zero without a decision or terminate bin
    input wire [4:0] extras,
    input wire [8:0] range,
    output wire is_lps,
    output reg [8:0] range_after,
    output wire [12:0] term,  // what is added to low; its top nine bits line up with `range`
    output wire [3:0] shift
);
  wire [8:0] range_lps = row[8*range[7:6]+:8];
  wire [8:0] range_mps = range - range_lps;
  assign is_lps = decision ? bin != mps : terminate && bin;

  // A bypass bin shifts first, and then a one adds the range. An LPS adds the MPS's share.
  wire [1:0] count = extras[4:3];
  wire [12:0] whole = {range, 4'd0};
  wire [12:0] of_extras = (extras[0] ? whole >> 1 : 13'd0) + (extras[1] ? whole >> 2 : 13'd0) + (extras[2] ? whole >> 3 : 13'd0);
  wire [12:0] own = is_lps ? {range_mps, 4'd0} : bypass && bin ? whole >> 1 : 13'd0;
  assign term = of_extras + (own >> count);

  reg [3:0] doublings;
  integer i;
  always @* begin
    {range_after, doublings} = {is_lps ? range_lps : range_mps, 4'd0};
    for (i = 1; i < 8; i = i + 1)
    if (!range_after[8]) {range_after, doublings} = {range_after << 1, i[3:0]};
    // The flush shifts out two more bits, and the next stream begins.
    if (terminate && bin) {range_after, doublings} = {9'd510, doublings + 4'd2};
  end
  assign shift = count + bypass + doublings;
endmodule
