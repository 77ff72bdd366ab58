// An M-coder encoder of one lane, made of the packer and one of `WIDE lanes. It gathers operations
// into groups as a binarizer would give them, and leaves slots empty at random.
module packed_encoder (
    input  wire        clk,
    input  wire        rst,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [31:0] s_axis_tdata,
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,
    output wire [8*(`WIDE<4 ? `WIDE : 4)-1:0] m_axis_tdata,
    output wire [(`WIDE<4 ? `WIDE : 4)-1:0] m_axis_tkeep,
    output wire        m_axis_tlast,
    output wire [ 1:0] m_axis_tuser
);
  reg [`SLOTS-1:0] present;
  reg [32*`SLOTS-1:0] ops;
  reg [`RUN-1:0] run;
  reg [5:0] count, slot;
  reg [15:0] dice;
  reg closes;
  wire takes_group, beat_valid, beat_ready;
  wire [32*`WIDE-1:0] beat;

  wire [2:0] kind = s_axis_tdata[14:12];
  wire is_bypass = kind == 3'd2;
  wire has_room = is_bypass ? count < `RUN : count == 0 && slot < `SLOTS;
  wire sends = closes || s_axis_tvalid && !has_room;
  assign s_axis_tready = !sends;

  always @(posedge clk) begin
    dice <= {dice[14:0], ^(dice & 16'hb400)};
    if (s_axis_tvalid && s_axis_tready && is_bypass) begin
      run   <= {run[`RUN-2:0], s_axis_tdata[15]};
      count <= count + 6'd1;
    end else if (s_axis_tvalid && s_axis_tready && kind != 3'd0) begin
      present[slot] <= 1'b1;
      ops[32*slot+:32] <= s_axis_tdata;
      slot <= slot + 6'd1 + {5'd0, &dice[1:0]};
      closes <= kind > 3'd3 || kind == 3'd3 && s_axis_tdata[15];
    end
    if (rst || sends && takes_group) {present, count, slot, closes} <= 0;
    if (rst) dice <= 16'd1;
  end

  rn_mcoder_packer #(.LANES(`WIDE), .SLOTS(`SLOTS), .RUN(`RUN)) u_packer (
      .clk(clk), .rst(rst), .s_valid(sends), .s_ready(takes_group), .s_present(present), .s_ops(ops),
      .s_count(count), .s_bins(run), .s_close(closes), .s_tag(1'b0),
      .m_axis_tvalid(beat_valid), .m_axis_tready(beat_ready), .m_axis_tdata(beat), .m_axis_tuser()
  );
  `CORE #(.LANES(`WIDE)) u_core (
      .clk(clk), .rst(rst), .s_axis_tvalid(beat_valid), .s_axis_tready(beat_ready), .s_axis_tdata(beat),
      .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tkeep(m_axis_tkeep), .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .trace_valid(), .trace_data()
  );
endmodule
