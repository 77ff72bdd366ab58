// BLADE encoder: LANES blocks in every cycle. See docs/blade.md.
module rn_blade_enc #(
    parameter integer BLOCK = 16,  // bits in a block: 8, 12, 16 or 20
    parameter integer TRACE = 0,   // 1 drives the trace port
    parameter integer LANES = 1    // blocks in a beat: 1, 2 or 4
) (
    input wire clk,
    input wire rst,  // synchronous, active high
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    // A block in the low bits of each lane, its first bit highest. Above several lanes is a byte
    // that says how many of a last beat's are empty.
    input wire [(BLOCK+7)/8*8*LANES+(LANES>1?8 : 0)-1:0] s_axis_tdata,
    input wire s_axis_tlast,
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [32*LANES-1:0] m_axis_tdata,
    output wire [4*LANES-1:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire trace_valid,
    output wire [(BLOCK+14)*LANES-1:0] trace_data  // {code, len, s, t / BLOCK} of each block
);
  generate
    if (BLOCK != 8 && BLOCK != 12 && BLOCK != 16 && BLOCK != 20) begin : g_bad_block
      rn_error_BLOCK_must_be_8_12_16_or_20 u_error ();
    end
    if (LANES != 1 && LANES != 2 && LANES != 4) begin : g_bad_lanes
      rn_error_LANES_must_be_1_2_or_4 u_error ();
    end
    if (LANES == 1) begin : g_single
      rn_blade_single_enc #(
          .BLOCK(BLOCK),
          .TRACE(TRACE)
      ) u_enc (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(s_axis_tvalid),
          .s_axis_tready(s_axis_tready),
          .s_axis_tdata (s_axis_tdata),
          .s_axis_tlast (s_axis_tlast),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready),
          .m_axis_tdata (m_axis_tdata),
          .m_axis_tkeep (m_axis_tkeep),
          .m_axis_tlast (m_axis_tlast),
          .trace_valid  (trace_valid),
          .trace_data   (trace_data)
      );
    end
    if (LANES == 2 || LANES == 4) begin : g_wide
      rn_blade_wide_enc #(
          .BLOCK(BLOCK),
          .LANES(LANES),
          .TRACE(TRACE)
      ) u_enc (
          .clk          (clk),
          .rst          (rst),
          .s_axis_tvalid(s_axis_tvalid),
          .s_axis_tready(s_axis_tready),
          .s_axis_tdata (s_axis_tdata),
          .s_axis_tlast (s_axis_tlast),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready),
          .m_axis_tdata (m_axis_tdata),
          .m_axis_tkeep (m_axis_tkeep),
          .m_axis_tlast (m_axis_tlast),
          .trace_valid  (trace_valid),
          .trace_data   (trace_data)
      );
    end
  endgenerate
endmodule
