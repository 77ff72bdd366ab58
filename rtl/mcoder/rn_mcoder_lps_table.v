// The M-coder's rangeTabLPS: the LPS ranges of a state for the four quarters of the range, and
// what renormalizing makes of each. State 63 is the terminate bin's.
//
// Every output bit is a 64-entry constant indexed by the state. That is one level of wide LUTs,
// and unlike a case statement it is not taken for a ROM and moved across the state's register.
module rn_mcoder_lps_table (
    input  wire [ 5:0] state,
    output wire [31:0] ranges_lps,   // quarter 0 lowest, as in the other two
    output wire [31:0] ranges_next,  // doubled until 256 or more, without the leading one
    output wire [11:0] shifts        // how often it was doubled
);
  function [31:0] row(input [7:0] q0, input [7:0] q1, input [7:0] q2, input [7:0] q3);
    row = {q3, q2, q1, q0};
  endfunction

  function [31:0] look_up(input [5:0] index);
    case (index)
      6'd0:  look_up = row(128, 176, 208, 240);
      6'd1:  look_up = row(128, 167, 197, 227);
      6'd2:  look_up = row(128, 158, 187, 216);
      6'd3:  look_up = row(123, 150, 178, 205);
      6'd4:  look_up = row(116, 142, 169, 195);
      6'd5:  look_up = row(111, 135, 160, 185);
      6'd6:  look_up = row(105, 128, 152, 175);
      6'd7:  look_up = row(100, 122, 144, 166);
      6'd8:  look_up = row(95, 116, 137, 158);
      6'd9:  look_up = row(90, 110, 130, 150);
      6'd10: look_up = row(85, 104, 123, 142);
      6'd11: look_up = row(81, 99, 117, 135);
      6'd12: look_up = row(77, 94, 111, 128);
      6'd13: look_up = row(73, 89, 105, 122);
      6'd14: look_up = row(69, 85, 100, 116);
      6'd15: look_up = row(66, 80, 95, 110);
      6'd16: look_up = row(62, 76, 90, 104);
      6'd17: look_up = row(59, 72, 86, 99);
      6'd18: look_up = row(56, 69, 81, 94);
      6'd19: look_up = row(53, 65, 77, 89);
      6'd20: look_up = row(51, 62, 73, 85);
      6'd21: look_up = row(48, 59, 69, 80);
      6'd22: look_up = row(46, 56, 66, 76);
      6'd23: look_up = row(43, 53, 63, 72);
      6'd24: look_up = row(41, 50, 59, 69);
      6'd25: look_up = row(39, 48, 56, 65);
      6'd26: look_up = row(37, 45, 54, 62);
      6'd27: look_up = row(35, 43, 51, 59);
      6'd28: look_up = row(33, 41, 48, 56);
      6'd29: look_up = row(32, 39, 46, 53);
      6'd30: look_up = row(30, 37, 43, 50);
      6'd31: look_up = row(29, 35, 41, 48);
      6'd32: look_up = row(27, 33, 39, 45);
      6'd33: look_up = row(26, 31, 37, 43);
      6'd34: look_up = row(24, 30, 35, 41);
      6'd35: look_up = row(23, 28, 33, 39);
      6'd36: look_up = row(22, 27, 32, 37);
      6'd37: look_up = row(21, 26, 30, 35);
      6'd38: look_up = row(20, 24, 29, 33);
      6'd39: look_up = row(19, 23, 27, 31);
      6'd40: look_up = row(18, 22, 26, 30);
      6'd41: look_up = row(17, 21, 25, 28);
      6'd42: look_up = row(16, 20, 23, 27);
      6'd43: look_up = row(15, 19, 22, 25);
      6'd44: look_up = row(14, 18, 21, 24);
      6'd45: look_up = row(14, 17, 20, 23);
      6'd46: look_up = row(13, 16, 19, 22);
      6'd47: look_up = row(12, 15, 18, 21);
      6'd48: look_up = row(12, 14, 17, 20);
      6'd49: look_up = row(11, 14, 16, 19);
      6'd50: look_up = row(11, 13, 15, 18);
      6'd51: look_up = row(10, 12, 15, 17);
      6'd52: look_up = row(10, 12, 14, 16);
      6'd53: look_up = row(9, 11, 13, 15);
      6'd54: look_up = row(9, 11, 12, 14);
      6'd55: look_up = row(8, 10, 12, 14);
      6'd56: look_up = row(8, 9, 11, 13);
      6'd57: look_up = row(7, 9, 11, 12);
      6'd58: look_up = row(7, 9, 10, 12);
      6'd59: look_up = row(7, 8, 10, 11);
      6'd60: look_up = row(6, 8, 9, 11);
      6'd61: look_up = row(6, 7, 9, 10);
      6'd62: look_up = row(6, 7, 8, 9);
      6'd63: look_up = row(2, 2, 2, 2);
    endcase
  endfunction

  // For each bit of {shift, next range, LPS range}, its values in the 64 states.
  function [19*64-1:0] columns(input integer quarter);
    integer from, position;
    reg [31:0] ranges;
    reg [18:0] entry;
    reg [ 7:0] range_lps;
    reg [ 2:0] shift;
    for (from = 0; from < 64; from = from + 1) begin
      ranges = look_up(from[5:0]);
      range_lps = ranges[8*quarter+:8];
      shift = 3'd0;
      for (position = 1; position < 8; position = position + 1)
      if (range_lps[position]) shift = -position[2:0];  // 8 - position
      entry = {shift, range_lps << shift, range_lps};
      for (position = 0; position < 19; position = position + 1)
      columns[64*position+from] = entry[position];
    end
  endfunction

  genvar q, i;
  generate
    for (q = 0; q < 4; q = q + 1) begin : g_quarter
      localparam [19*64-1:0] COLUMNS = columns(q);
      wire [18:0] entry;
      for (i = 0; i < 19; i = i + 1) begin : g_bit
        localparam [63:0] COLUMN = COLUMNS[64*i+:64];
        assign entry[i] = COLUMN[state];
      end
      assign {shifts[3*q+:3], ranges_next[8*q+:8], ranges_lps[8*q+:8]} = entry;
    end
  endgenerate
endmodule
