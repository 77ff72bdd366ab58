// The numbers of the contexts, 0 to 187, and their initValue for initType 0, 1 and 2 (9.3.2.2).
// Where the standard has none, because no slice of that type uses the context, it is 154.
module rn_hevc_init_table (
    input  wire [ 7:0] number,
    output wire [23:0] values   // that of initType 0 lowest
);
  function [23:0] row(input [7:0] type0, input [7:0] type1, input [7:0] type2);
    row = {type2, type1, type0};
  endfunction

  function [23:0] look_up(input [7:0] index);
    case (index)
      // split_cu_flag
      8'd0: look_up = row(139, 107, 107);
      8'd1: look_up = row(141, 139, 139);
      8'd2: look_up = row(157, 126, 126);
      // cu_transquant_bypass_flag
      8'd3: look_up = row(154, 154, 154);
      // cu_skip_flag
      8'd4: look_up = row(154, 197, 197);
      8'd5: look_up = row(154, 185, 185);
      8'd6: look_up = row(154, 201, 201);
      // pred_mode_flag
      8'd7: look_up = row(154, 149, 134);
      // part_mode
      8'd8: look_up = row(184, 154, 154);
      8'd9: look_up = row(154, 139, 139);
      8'd10: look_up = row(154, 154, 154);
      8'd11: look_up = row(154, 154, 154);
      // prev_intra_luma_pred_flag
      8'd12: look_up = row(184, 154, 183);
      // intra_chroma_pred_mode
      8'd13: look_up = row(63, 152, 152);
      // sao_merge_left_flag, sao_merge_up_flag
      8'd14: look_up = row(153, 153, 153);
      // sao_type_idx
      8'd15: look_up = row(200, 185, 160);
      // inter_pred_idc
      8'd16: look_up = row(154, 95, 95);
      8'd17: look_up = row(154, 79, 79);
      8'd18: look_up = row(154, 63, 63);
      8'd19: look_up = row(154, 31, 31);
      8'd20: look_up = row(154, 31, 31);
      // rqt_root_cbf
      8'd21: look_up = row(154, 79, 79);
      // ref_idx
      8'd22: look_up = row(154, 153, 153);
      8'd23: look_up = row(154, 153, 153);
      // merge_flag
      8'd24: look_up = row(154, 110, 154);
      // merge_idx
      8'd25: look_up = row(154, 122, 137);
      // mvp_flag
      8'd26: look_up = row(154, 168, 168);
      // abs_mvd_greater0_flag
      8'd27: look_up = row(154, 140, 169);
      // abs_mvd_greater1_flag
      8'd28: look_up = row(154, 198, 198);
      // transform_skip_flag
      8'd30: look_up = row(139, 139, 139);
      8'd31: look_up = row(139, 139, 139);
      // cbf_cb, cbf_cr
      8'd32: look_up = row(94, 149, 149);
      8'd33: look_up = row(138, 107, 92);
      8'd34: look_up = row(182, 167, 167);
      8'd35: look_up = row(154, 154, 154);
      // cbf_luma
      8'd36: look_up = row(111, 153, 153);
      8'd37: look_up = row(141, 111, 111);
      // cu_qp_delta_abs
      8'd38: look_up = row(154, 154, 154);
      8'd39: look_up = row(154, 154, 154);
      // split_transform_flag
      8'd40: look_up = row(153, 124, 224);
      8'd41: look_up = row(138, 138, 167);
      8'd42: look_up = row(138, 94, 122);
      // coded_sub_block_flag
      8'd44: look_up = row(91, 121, 121);
      8'd45: look_up = row(171, 140, 140);
      8'd46: look_up = row(134, 61, 61);
      8'd47: look_up = row(141, 154, 154);
      // coeff_abs_level_greater2_flag
      8'd48: look_up = row(138, 107, 107);
      8'd49: look_up = row(153, 167, 167);
      8'd50: look_up = row(136, 91, 91);
      8'd51: look_up = row(167, 122, 107);
      8'd52: look_up = row(152, 107, 107);
      8'd53: look_up = row(152, 167, 167);
      // sig_coeff_flag, as rn_hevc_sig_context numbers them
      8'd64: look_up = row(111, 155, 170);
      8'd65: look_up = row(111, 154, 154);
      8'd66: look_up = row(125, 139, 139);
      8'd67: look_up = row(110, 153, 153);
      8'd68: look_up = row(110, 139, 139);
      8'd69: look_up = row(94, 123, 123);
      8'd70: look_up = row(124, 123, 123);
      8'd71: look_up = row(108, 63, 63);
      8'd72: look_up = row(124, 153, 124);
      8'd80: look_up = row(140, 170, 170);
      8'd81: look_up = row(139, 153, 153);
      8'd82: look_up = row(182, 123, 138);
      8'd83: look_up = row(182, 123, 138);
      8'd84: look_up = row(152, 107, 122);
      8'd85: look_up = row(136, 121, 121);
      8'd86: look_up = row(152, 107, 122);
      8'd87: look_up = row(136, 121, 121);
      8'd88: look_up = row(153, 167, 167);
      8'd96: look_up = row(107, 166, 166);
      8'd97: look_up = row(125, 183, 183);
      8'd98: look_up = row(141, 140, 140);
      8'd100: look_up = row(179, 136, 136);
      8'd101: look_up = row(153, 153, 153);
      8'd102: look_up = row(125, 154, 154);
      8'd104: look_up = row(107, 166, 166);
      8'd105: look_up = row(125, 183, 183);
      8'd106: look_up = row(141, 140, 140);
      8'd108: look_up = row(179, 136, 136);
      8'd109: look_up = row(153, 153, 153);
      8'd110: look_up = row(125, 154, 154);
      8'd112: look_up = row(107, 166, 166);
      8'd113: look_up = row(125, 183, 183);
      8'd114: look_up = row(141, 140, 140);
      8'd116: look_up = row(179, 136, 136);
      8'd117: look_up = row(153, 153, 153);
      8'd118: look_up = row(125, 154, 154);
      8'd120: look_up = row(136, 151, 151);
      8'd121: look_up = row(139, 183, 183);
      8'd122: look_up = row(111, 140, 140);
      8'd124: look_up = row(136, 151, 151);
      8'd125: look_up = row(139, 183, 183);
      8'd126: look_up = row(111, 140, 140);
      // coeff_abs_level_greater1_flag
      8'd128: look_up = row(140, 154, 154);
      8'd129: look_up = row(92, 196, 196);
      8'd130: look_up = row(137, 196, 167);
      8'd131: look_up = row(138, 167, 167);
      8'd132: look_up = row(140, 154, 154);
      8'd133: look_up = row(152, 152, 152);
      8'd134: look_up = row(138, 167, 167);
      8'd135: look_up = row(139, 182, 182);
      8'd136: look_up = row(153, 182, 182);
      8'd137: look_up = row(74, 134, 134);
      8'd138: look_up = row(149, 149, 149);
      8'd139: look_up = row(92, 136, 136);
      8'd140: look_up = row(139, 153, 153);
      8'd141: look_up = row(107, 121, 121);
      8'd142: look_up = row(122, 136, 136);
      8'd143: look_up = row(152, 137, 122);
      8'd144: look_up = row(140, 169, 169);
      8'd145: look_up = row(179, 194, 208);
      8'd146: look_up = row(166, 166, 166);
      8'd147: look_up = row(182, 167, 167);
      8'd148: look_up = row(140, 154, 154);
      8'd149: look_up = row(227, 167, 152);
      8'd150: look_up = row(122, 137, 167);
      8'd151: look_up = row(197, 182, 182);
      // last_sig_coeff_x_prefix
      8'd152: look_up = row(110, 125, 125);
      8'd153: look_up = row(110, 110, 110);
      8'd154: look_up = row(124, 94, 124);
      8'd155: look_up = row(125, 110, 110);
      8'd156: look_up = row(140, 95, 95);
      8'd157: look_up = row(153, 79, 94);
      8'd158: look_up = row(125, 125, 125);
      8'd159: look_up = row(127, 111, 111);
      8'd160: look_up = row(140, 110, 111);
      8'd161: look_up = row(109, 78, 79);
      8'd162: look_up = row(111, 110, 125);
      8'd163: look_up = row(143, 111, 126);
      8'd164: look_up = row(127, 111, 111);
      8'd165: look_up = row(111, 95, 111);
      8'd166: look_up = row(79, 94, 79);
      8'd167: look_up = row(108, 108, 108);
      8'd168: look_up = row(123, 123, 123);
      8'd169: look_up = row(63, 108, 93);
      // last_sig_coeff_y_prefix
      8'd170: look_up = row(110, 125, 125);
      8'd171: look_up = row(110, 110, 110);
      8'd172: look_up = row(124, 94, 124);
      8'd173: look_up = row(125, 110, 110);
      8'd174: look_up = row(140, 95, 95);
      8'd175: look_up = row(153, 79, 94);
      8'd176: look_up = row(125, 125, 125);
      8'd177: look_up = row(127, 111, 111);
      8'd178: look_up = row(140, 110, 111);
      8'd179: look_up = row(109, 78, 79);
      8'd180: look_up = row(111, 110, 125);
      8'd181: look_up = row(143, 111, 126);
      8'd182: look_up = row(127, 111, 111);
      8'd183: look_up = row(111, 95, 111);
      8'd184: look_up = row(79, 94, 79);
      8'd185: look_up = row(108, 108, 108);
      8'd186: look_up = row(123, 123, 123);
      8'd187: look_up = row(63, 108, 93);
      default: look_up = row(154, 154, 154);
    endcase
  endfunction

  assign values = look_up(number);
endmodule
