// Finds an X or a Z where a core may have none. Its output is `unknown` of renorm_pins.
module renorm_unknowns (
    input  wire         rst,
    input  wire [  5:0] handshakes,     // from bit 0: valid and ready of s_axis, s_axis_req, m_axis
    input  wire [255:0] m_axis_tdata,
    input  wire [ 31:0] m_axis_tkeep,
    input  wire [ 64:0] m_axis_others,  // tlast, tuser and tid
    input  wire         trace_valid,
    input  wire [255:0] trace_data,
    output bit  [  5:0] unknown
);
  // Icarus 11 gets $isunknown of a part select with a variable index wrong.
  logic [7:0] lane_byte;
  always @* begin
    lane_byte  = '0;
    unknown[0] = $isunknown(rst);
    for (int port = 0; port < 3; port++) unknown[1+port] = $isunknown(handshakes[2*port+:2]);
    unknown[4] = $isunknown(m_axis_tkeep) || $isunknown(m_axis_others);
    // A null byte may hold anything.
    if ($isunknown(m_axis_tdata)) begin
      for (int lane = 0; lane < 32; lane++) begin
        lane_byte = m_axis_tdata[8*lane+:8];
        if (m_axis_tkeep[lane] && $isunknown(lane_byte)) unknown[4] = 1'b1;
      end
    end
    unknown[4] = unknown[4] && handshakes[4] === 1'b1;
    unknown[5] = trace_valid === 1'b1 && $isunknown(trace_data);
  end
endmodule
