// A place in a payload, and the place of the next one from there. Past the stream's end come zeros.
//
// Beats move down a line of four. The ones are found on the way, so that the decoder's loop looks
// them up and needs no shifter. A spent beat is dropped a cycle late, together with the next step.
module rn_vlc_window (
    input  wire        clk,
    input  wire        rst,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [31:0] s_axis_tdata,
    input  wire [ 3:0] s_axis_tkeep,   // read on the last beat only
    input  wire        s_axis_tlast,
    input  wire        advance,
    output wire        valid,
    output wire [ 4:0] start,          // places count from the first bit of its beat
    output wire [ 3:0] nibble,         // the four bits around `start`
    output wire [ 5:0] far_one,        // the first one after that nibble, or 63
    input  wire        consume,        // only while valid, and with advance
    input  wire [ 5:0] next,           // the place to go on from
    input  wire        finish,         // with consume: skip the rest of the stream
    output wire [63:1] bits,           // a step after consume: those places, place 0 on top
    output wire [ 3:0] bytes           // and how many of their bytes are payload
);
  reg [31:0] bits0_q, bits1_q, bits2_q, bits3_q;
  reg [2:0] bytes0_q, bytes1_q, bytes2_q, bytes3_q;
  reg [47:0] ones0_q, ones1_q;
  reg [5:0] position_q;
  reg [3:1] filled_q;
  reg ended_q, skipping_q;

  wire spent = position_q[5];
  wire shift = filled_q[1] ? consume && spent : advance && filled_q[3];
  wire has_space = !filled_q[3] || shift;
  assign s_axis_tready = has_space && !ended_q;
  wire takes_last = s_axis_tvalid && s_axis_tready && s_axis_tlast;
  assign valid = filled_q[1] && (filled_q[3] || !spent);

  wire [ 3:0] marked = ended_q ? 4'h0 : s_axis_tlast ? s_axis_tkeep : 4'hf;
  wire [ 3:0] keep = {&marked, &marked[2:0], &marked[1:0], marked[0]};
  wire [47:0] ones;

  rn_vlc_next_ones u_next_ones (
      .bits  ({bits2_q[27:0], bits3_q[31:1]}),
      .places(ones)
  );

  wire [ 63:0] beats = {bits0_q, bits1_q};
  wire [ 95:0] both_ones = {ones1_q, ones0_q};
  wire [159:0] entries;
  wire [ 39:0] quarter;

  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_entry
      assign entries[10*i+:10] = {beats[60-4*i+:4], both_ones[6*i+:6]};
    end
  endgenerate
  rn_late_mux4 #(
      .WIDTH(40)
  ) u_quarter (
      .select (position_q[5:4]),
      .choices(entries),
      .out    (quarter)
  );
  rn_late_mux4 #(
      .WIDTH(10)
  ) u_entry (
      .select (position_q[3:2]),
      .choices(quarter),
      .out    ({nibble, far_one})
  );
  assign start = position_q[4:0];
  assign {bits, bytes} = {beats[63:1], {1'b0, bytes0_q} + {1'b0, bytes1_q}};

  integer lane;
  always @(posedge clk) begin
    if (has_space) begin
      for (lane = 0; lane < 4; lane = lane + 1) begin
        bits3_q[24-8*lane+:8] <= keep[lane] ? s_axis_tdata[8*lane+:8] : 8'd0;
      end
      bytes3_q <= keep[3] ? 3'd4 : keep[2] ? 3'd3 : keep[1] ? 3'd2 : {2'd0, keep[0]};
      filled_q[3] <= ended_q || (s_axis_tvalid && !skipping_q);
    end
    if (shift) begin
      {bits0_q, bits1_q, bits2_q} <= {bits1_q, bits2_q, bits3_q};
      {bytes0_q, bytes1_q, bytes2_q} <= {bytes1_q, bytes2_q, bytes3_q};
      {ones0_q, ones1_q, filled_q[2:1]} <= {ones1_q, ones, filled_q[3:2]};
    end
    if (consume) position_q <= next;
    if (takes_last) {ended_q, skipping_q} <= {!skipping_q, 1'b0};
    if (finish) skipping_q <= !ended_q && !takes_last;
    if (finish || rst) {position_q, filled_q, ended_q} <= {6'd32, 4'd0};
    if (rst) skipping_q <= 1'b0;
  end
endmodule
