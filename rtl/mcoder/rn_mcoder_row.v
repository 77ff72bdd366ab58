// A lane's row of the table: its LPS range for each quarter, or zeros, which leave the range alone.
module rn_mcoder_row (
    input  wire        splits,
    input  wire [ 5:0] state,
    output wire [31:0] row
);
  wire [31:0] looked_up, unused_ranges_next;
  wire [11:0] unused_shifts;

  rn_mcoder_lps_table u_table (
      .state      (state),
      .ranges_lps (looked_up),
      .ranges_next(unused_ranges_next),
      .shifts     (unused_shifts)
  );

  assign row = splits ? looked_up : 32'd0;
endmodule
