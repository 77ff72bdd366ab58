// Connects the core to the bench. To check another core, instantiate it in place of u_core.
`ifdef VERILATOR
module top (
    input wire clk
);
`else
module top;
  reg clk = 1'b0;
  always #5 clk = !clk;
`endif
  wire rst;
  wire input_valid, input_ready;
  wire [31:0] input_beat;
  wire output_valid, output_ready;
  wire [19:0] output_beat;
  assign output_beat[9+:3] = 3'd0;
  assign output_beat[13+:3] = 3'd0;
  assign output_beat[18+:2] = 2'd0;

  rn_vector_bench #(
      .INPUT_BITS(32),
      .INPUT_BEATS(12),
      .OUTPUT_BITS(20),
      .OUTPUT_BEATS(5),
      .KEEP_LSB(8),
      .KEEP_BITS(1)
  ) u_bench (
      .clk(clk),
      .rst(rst),
      .input_valid(input_valid),
      .input_ready(input_ready),
      .input_beat(input_beat),
      .request_valid(),
      .request_ready(1'b0),
      .request_beat(),
      .output_valid(output_valid),
      .output_ready(output_ready),
      .output_beat(output_beat)
  );

  rn_mcoder_enc #(
      .CONTEXTS(1024),
      .LANES(1),
      .STEPS(2),
      .PENDING_BITS(32),
      .TRACE(0)
  ) u_core (
      .clk(clk),
      .rst(rst),
      .s_axis_tvalid(input_valid),
      .s_axis_tready(input_ready),
      .s_axis_tdata(input_beat[0+:32]),
      .m_axis_tvalid(output_valid),
      .m_axis_tready(output_ready),
      .m_axis_tdata(output_beat[0+:8]),
      .m_axis_tkeep(output_beat[8+:1]),
      .m_axis_tlast(output_beat[12+:1]),
      .m_axis_tuser(output_beat[16+:2]),
      .trace_valid(),
      .trace_data()
  );
endmodule
