// The scan of a small intra block: across the direction of its prediction (7.4.9.11).
module rn_hevc_scan_choice (
    input  wire [5:0] mode,
    output wire [1:0] scan   // 0 diagonal, 1 horizontal, 2 vertical
);
  assign scan = {mode >= 6'd6 && mode <= 6'd14, mode >= 6'd22 && mode <= 6'd30};
endmodule
