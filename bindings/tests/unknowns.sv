// renorm_unknowns under a four-state simulator.
module unknowns;
  logic rst = 0, trace_valid = 0;
  logic [5:0] handshakes = 0;
  logic [255:0] m_axis_tdata = 'x, trace_data = 'x;
  logic [31:0] m_axis_tkeep = 'x;
  logic [64:0] m_axis_others = 'x;
  wire  [ 5:0] unknown;
  renorm_unknowns dut (.*);

  task automatic check(logic [5:0] expected);
    #1 if (unknown !== expected) $fatal(1, "%b at %0t", unknown, $time);
  endtask

  initial begin
    check(6'b000000);
    {rst, handshakes} = 7'bx_00_z0_00;
    check(6'b000101);
    {rst, handshakes} = 7'b0_x0_00_0x;
    check(6'b001010);
    {handshakes, m_axis_tdata[7:0], m_axis_tkeep, m_axis_others} = {6'b010000, 8'd7, 32'd1, 65'd0};
    check(6'b000000);
    m_axis_tkeep = 3;
    check(6'b010000);
    {m_axis_tkeep, m_axis_others[64]} = {32'd1, 1'bz};
    check(6'b010000);
    {handshakes, trace_valid} = 7'b1;
    check(6'b100000);
    $display("PASS");
  end
endmodule
