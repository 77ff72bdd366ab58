// Whether a beat is one that the range stage is made for.
module rn_formal_mcoder_beat #(
    parameter integer LANES = 2
) (
    input wire [LANES-1:0] decision,
    input wire [LANES-1:0] bypass,
    input wire [LANES-1:0] terminate,
    input wire [LANES-1:0] bin,
    input wire [7*LANES-1:0] estimate,
    input wire [5*LANES-1:0] extras,
    output wire is_legal
);
  wire [LANES-1:0] legal_lanes;
  assign is_legal = &legal_lanes;

  for (genvar i = 0; i < LANES; i = i + 1) begin : g_lane
    wire [1:0] kinds = decision[i] + bypass[i] + terminate[i];
    wire [1:0] count = extras[5*i+3+:2];
    wire has_ended = |(terminate & bin & ~({LANES{1'b1}} << i));
    assign legal_lanes[i] = kinds <= 1 && extras[5*i+:3] >> count == 0 &&
        !(decision[i] && estimate[7*i+:6] == 63) && !(has_ended && (kinds != 0 || count != 0));
  end
endmodule
