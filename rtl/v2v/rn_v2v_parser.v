// Loads tables, and cuts other packets into the table's keys, one in every step. It does not stop
// at a stream's end, but reads zeros until it is told to finish.
//
// A packet can start only while no stream is under way, so the table never changes under one.
module rn_v2v_parser #(
    parameter integer ENTRIES    = 16,
    parameter integer INDEX_BITS = 4,
    parameter integer KEY_LSB    = 0    // where a table beat holds the key: 0 or 16
) (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [31:0] s_axis_tdata,
    input wire [3:0] s_axis_tkeep,
    input wire s_axis_tlast,
    input wire s_axis_tuser,
    input wire advance,
    input wire enable,  // a stream may start
    input wire finish,  // drop what is under way, and the stream's rest
    output reg valid,
    output reg [8:0] left,  // signed: the stream's bits from the key on, so far
    output reg [3:0] key_len,
    output wire matched,  // the rest as in rn_v2v_table
    output wire [INDEX_BITS-1:0] index,
    output wire [14:0] word,
    output wire [3:0] word_len
);
  generate
    if (ENTRIES != 16 && ENTRIES != 32 && ENTRIES != 64) begin : g_bad_entries
      rn_error_ENTRIES_must_be_16_32_or_64 u_error ();
    end
  endgenerate

  reg first_q, was_table_q;
  wire is_table = first_q ? s_axis_tuser : was_table_q;
  wire accept = s_axis_tvalid && s_axis_tready;

  // The loop. The next 15 bits stand in a register, ahead of the window, which keeps the window's
  // shifter out of it. A stream's first step only fills that register.
  reg [14:0] head_q;
  reg filled_q;
  wire window_valid;
  wire [31:0] window;
  wire [7:0] unused_room;
  wire unused_window = &window[16:0];
  wire [3:0] fitting_len;
  wire [3:0] len = fitting_len | {4{!filled_q}};
  wire step = advance && enable && window_valid;
  wire [17:0] by_4;
  wire [14:0] next_head;

  rn_bit_window u_window (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid && !is_table),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tkeep (s_axis_tkeep),
      .s_axis_tlast (s_axis_tlast),
      .valid        (window_valid),
      .window       (window),
      .room         (unused_room),
      .consume      (step),
      .len          ({2'd0, len}),
      .finish       (finish)
  );
  rn_v2v_table #(
      .ENTRIES   (ENTRIES),
      .INDEX_BITS(INDEX_BITS)
  ) u_table (
      .clk       (clk),
      .rst       (rst),
      .load      (accept && is_table),
      .load_first(first_q),
      .load_key  (s_axis_tdata[KEY_LSB+:16]),
      .load_word (s_axis_tdata[16-KEY_LSB+:16]),
      .advance   (advance),
      .head      (head_q),
      .len       (fitting_len),
      .matched   (matched),
      .index     (index),
      .word      (word),
      .word_len  (word_len)
  );
  rn_stride_shift #(
      .WIDTH (18),
      .STRIDE(4)
  ) u_by_4 (
      .strides(len[3:2]),
      .in     ({head_q, window[31:17]}),
      .out    (by_4)
  );
  rn_stride_shift #(
      .WIDTH (15),
      .STRIDE(1)
  ) u_by_1 (
      .strides(len[1:0]),
      .in     (by_4),
      .out    (next_head)
  );

  // A beat counts towards `left` a cycle late, which is before any of its keys comes out.
  wire [3:0] keep = s_axis_tlast ? s_axis_tkeep : 4'hf;
  wire [2:0] bytes = &keep ? 3'd4 : &keep[2:0] ? 3'd3 : &keep[1:0] ? 3'd2 : {2'd0, keep[0]};
  reg  [2:0] gained_q;
  reg  [3:0] len1_q;
  reg valid1_q, was_first_q;
  wire [8:0] kept = was_first_q ? 9'd0 : left - {5'd0, advance && valid ? key_len : 4'd0};

  always @(posedge clk) begin
    if (accept) {first_q, was_table_q} <= {s_axis_tlast, is_table};
    {gained_q, was_first_q} <= {accept ? bytes : 3'd0, accept && first_q};
    left <= kept + {3'd0, gained_q, 3'd0};
    if (step) {head_q, filled_q} <= {next_head, 1'b1};
    if (advance) {valid, key_len, valid1_q, len1_q} <= {valid1_q, len1_q, step && filled_q, len};
    if (finish || rst) {filled_q, valid1_q, valid} <= 3'd0;
    if (rst) first_q <= 1'b1;
  end
endmodule
