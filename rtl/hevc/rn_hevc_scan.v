// Where the places of a scan lie in a 4x4 sub-block (6.5.3 to 6.5.5).
module rn_hevc_scan (
    input  wire [1:0] scan,   // 0 diagonal, 1 horizontal, 2 vertical
    input  wire [3:0] place,
    output wire [3:0] spot    // {row, column}
);
  localparam [63:0] DIAGONAL = 64'hfbe7ad369c258140;  // from place 15 down

  assign spot = scan[1] ? {place[1:0], place[3:2]} : scan[0] ? place : DIAGONAL[{place, 2'd0}+:4];
endmodule
