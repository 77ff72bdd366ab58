// Feeds records.hex to the encoder, and writes what it gives to data.bin.
module bench;
  localparam [3:0] END = 4'd11;
  localparam integer PATIENCE = 10000;

  reg clk = 1'b0, rst = 1'b1, has_record = 1'b0;
  reg [271:0] record, next;  // {TUSER, TDATA}
  wire takes_record, has_byte, is_last;
  wire [7:0] data;
  wire [1:0] flags;
  integer records, bytes, cycles = 0, idle = 0;

  rn_hevc_enc u_encoder (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(has_record),
      .s_axis_tready(takes_record),
      .s_axis_tdata (record[255:0]),
      .s_axis_tlast (record[259:256] == END),
      .s_axis_tuser (record[271:256]),
      .m_axis_tvalid(has_byte),
      .m_axis_tready(1'b1),
      .m_axis_tdata (data),
      .m_axis_tlast (is_last),
      .m_axis_tuser (flags),
      .trace_valid  (),
      .trace_data   ()
  );

  initial begin
    records = $fopen("records.hex", "r");
    bytes   = $fopen("data.bin", "wb");
    if (records == 0 || bytes == 0) $fatal(1, "cannot open records.hex or data.bin");
  end

  always #5 clk = !clk;

  always @(posedge clk) begin
    rst <= 1'b0;
    cycles <= cycles + 1;
    idle <= has_record && takes_record ? 0 : idle + 1;
    if (idle > PATIENCE) $fatal(1, "the segment does not end");
    if (!rst && (!has_record || takes_record)) begin
      has_record <= $fscanf(records, "%h", next) == 1;
      record <= next;
    end
    if (!rst && has_byte) begin
      $fwrite(bytes, "%c", data);
      if (is_last && flags[1]) $fatal(1, "the encoder has flagged the syntax as illegal");
      if (is_last) begin
        $fclose(bytes);
        $display("coded in %0d cycles", cycles);
        $finish;
      end
    end
  end
endmodule
