// Variable-to-variable decoder with a loadable table: one word in every cycle. See docs/v2v.md.
module rn_v2v_dec #(
    parameter integer ENTRIES = 16,  // the most entries of a table: 16, 32 or 64
    parameter integer TRACE   = 0    // 1 drives the trace port
) (
    input wire clk,
    input wire rst,  // synchronous, active high; empties the table
    input wire s_axis_tvalid,
    output wire s_axis_tready,
    input wire [31:0] s_axis_tdata,
    input wire [3:0] s_axis_tkeep,  // read on a stream's last beat only
    input wire s_axis_tlast,
    input wire [0:0] s_axis_tuser,  // read on a packet's first beat only: it is a table
    input wire s_axis_req_tvalid,
    output wire s_axis_req_tready,
    input wire [31:0] s_axis_req_tdata,  // the bytes to decode from the next stream
    output wire m_axis_tvalid,
    input wire m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire [3:0] m_axis_tkeep,
    output wire m_axis_tlast,
    output wire [1:0] m_axis_tuser,  // on a last beat: {truncated, unmatched}
    output wire trace_valid,
    output wire [13:0] trace_data  // {entry, bits read, bits written} of the word
);
  localparam integer INDEX_BITS = $clog2(ENTRIES);

  wire advance, finish, valid, matched;
  wire [INDEX_BITS-1:0] index;
  wire [14:0] word;
  wire [8:0] left;
  wire [3:0] key_len, word_len;

  // The source bits still to be written. The last word may hold more, which sets the sign.
  reg [35:0] wanted_q;
  reg requested_q;
  wire few = wanted_q[34:4] == 31'd0;
  wire done = wanted_q[35] || (few && wanted_q[3:0] == 4'd0);
  wire [3:0] wanted_len = few && wanted_q[3:0] < word_len ? wanted_q[3:0] : word_len;
  wire truncated = matched && left < {5'd0, key_len};
  assign s_axis_req_tready = !requested_q;

  always @(posedge clk) begin
    if (!requested_q) {requested_q, wanted_q} <= {s_axis_req_tvalid, 1'b0, s_axis_req_tdata, 3'd0};
    else if (advance && valid) wanted_q <= wanted_q - {32'd0, word_len};
    if (finish || rst) requested_q <= 1'b0;
  end

  rn_v2v_parser #(
      .ENTRIES(ENTRIES),
      .INDEX_BITS(INDEX_BITS),
      .KEY_LSB(16)
  ) u_parser (
      .clk          (clk),
      .rst          (rst),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tkeep (s_axis_tkeep),
      .s_axis_tlast (s_axis_tlast),
      .s_axis_tuser (s_axis_tuser),
      .advance      (advance),
      .enable       (requested_q),
      .finish       (finish),
      .valid        (valid),
      .left         (left),
      .key_len      (key_len),
      .matched      (matched),
      .index        (index),
      .word         (word),
      .word_len     (word_len)
  );
  rn_v2v_writer #(
      .FLAGS(2),
      .INDEX_BITS(INDEX_BITS),
      .TRACE(TRACE)
  ) u_writer (
      .clk          (clk),
      .rst          (rst),
      .advance      (advance),
      .finish       (finish),
      .valid        (valid),
      .done         (done),
      .faults       ({truncated, !matched}),
      .word         (word),
      .word_len     (wanted_len),
      .key_len      (key_len),
      .index        (index),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (m_axis_tuser),
      .trace_valid  (trace_valid),
      .trace_data   (trace_data)
  );
endmodule
