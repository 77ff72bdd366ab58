// Writes a word in every step, until one is marked as past the stream's end or as a fault.
module rn_v2v_writer #(
    parameter integer FLAGS      = 1,
    parameter integer INDEX_BITS = 4,
    parameter integer TRACE      = 0
) (
    input  wire                  clk,
    input  wire                  rst,
    output wire                  advance,
    output wire                  finish,         // the stream ends in this cycle
    input  wire                  valid,
    input  wire                  done,           // the stream is complete without this word
    input  wire [     FLAGS-1:0] faults,
    input  wire [          14:0] word,           // from the top
    input  wire [           3:0] word_len,
    input  wire [           3:0] key_len,        // for the trace port
    input  wire [INDEX_BITS-1:0] index,          // likewise
    output wire                  m_axis_tvalid,
    input  wire                  m_axis_tready,
    output wire [          31:0] m_axis_tdata,
    output wire [           3:0] m_axis_tkeep,
    output wire                  m_axis_tlast,
    output wire [     FLAGS-1:0] m_axis_tuser,
    output wire                  trace_valid,
    output wire [          13:0] trace_data
);
  reg [14:0] word_q;
  reg [3:0] len_q;
  reg [FLAGS-1:0] faults_q;
  reg valid_q, last_q;
  wire [ 3:0] len = last_q ? 4'd0 : len_q;
  wire [14:0] bits = last_q ? 15'd0 : word_q >> ~len_q;
  assign finish = advance && valid_q && last_q;

  always @(posedge clk) begin
    if (advance) begin
      {valid_q, last_q} <= {valid && !finish, done || faults != {FLAGS{1'b0}}};
      {word_q, len_q, faults_q} <= {word, word_len, done ? {FLAGS{1'b0}} : faults};
    end
    if (rst) valid_q <= 1'b0;
  end

  rn_bit_packer #(
      .FLAGS(FLAGS)
  ) u_packer (
      .clk          (clk),
      .rst          (rst),
      .advance      (advance),
      .valid        (valid_q),
      .last         (last_q),
      .bits         ({17'd0, bits}),
      .len          ({2'd0, len}),
      .flags        (faults_q),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tkeep (m_axis_tkeep),
      .m_axis_tlast (m_axis_tlast),
      .m_axis_tuser (m_axis_tuser)
  );

  generate
    if (TRACE != 0) begin : g_trace
      reg [9:0] key_q;
      always @(posedge clk) if (advance) key_q <= {{(6 - INDEX_BITS) {1'b0}}, index, key_len};
      assign {trace_valid, trace_data} = {advance && valid_q && !last_q, key_q, len_q};
    end else begin : g_no_trace
      wire unused_trace = &{index, key_len};
      assign {trace_valid, trace_data} = 15'd0;
    end
  endgenerate
endmodule
