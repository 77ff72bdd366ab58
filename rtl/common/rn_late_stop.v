// Lets a long pipeline stop a cycle after the one behind it, so that its enable is a flip-flop.
//
// What it gives in that cycle waits here. The pipeline behind sees the same as without this module.
module rn_late_stop #(
    parameter integer WIDTH = 1,
    parameter integer LATE  = 1   // 0 is a wire
) (
    input  wire             clk,
    input  wire             rst,
    output wire             s_advance,
    input  wire [WIDTH-1:0] s_data,
    input  wire             m_advance,
    output wire [WIDTH-1:0] m_data
);
  generate
    if (LATE == 0) begin : g_wire
      wire unused_controls = &{clk, rst};
      assign {s_advance, m_data} = {m_advance, s_data};
    end else begin : g_late
      // The enable has many loads and comes late, so the multiplexer has a flip-flop of its own.
      reg advance_q, holds_q;
      reg [WIDTH-1:0] spare_q;
      always @(posedge clk) begin
        {advance_q, holds_q} <= {m_advance || rst, !m_advance && !rst};
        spare_q <= m_data;
      end
      assign {s_advance, m_data} = {advance_q, holds_q ? spare_q : s_data};
    end
  endgenerate
endmodule
