// The bytes model as a look-ahead parser for rn_range_dec. See docs/range-bytes.md.
//
// It moves in steps. In each it gives request n and takes response n - 3, so it always knows all
// outcomes but the last two, and names the operation for each way in which those may turn out.
module rn_range_bytes_parser (
    input wire clk,
    input wire rst,
    // How many bytes to decode, less one, and whether they end the stream.
    input wire count_valid,
    output wire count_ready,
    input wire [15:0] count,
    input wire count_last,
    // The decoder.
    output wire request_valid,
    input wire request_ready,
    output wire [127:0] request,
    input wire response_valid,
    output wire response_ready,
    input wire outcome,
    // A byte is given in the step that takes its last bit. No step is taken without byte_ready.
    output wire byte_valid,
    input wire byte_ready,
    output wire [7:0] byte_data,
    output wire byte_last
);
  localparam [2:0] NOTHING = 3'd0, DECISION = 3'd1, END = 3'd6;

  // The next request. With no byte to decode it asks for nothing, which brings out the last responses.
  reg counted_q, ends_stream_q, ending_q;
  reg [15:0] remaining_q;
  reg [6:0] known_q;  // a one for each bit of its byte that has been asked for
  wire is_bit = counted_q && !ending_q;
  wire ends_byte = is_bit && known_q[6];
  wire ends_count = ends_byte && remaining_q == 16'd0;

  // The three requests before it, the oldest on top.
  reg [2:0] asked_q, ended_byte_q, ended_stream_q;
  reg [6:0] outcomes_q;  // of those before them

  assign request_valid  = !asked_q[2] || (response_valid && byte_ready);
  assign response_ready = asked_q[2] && request_ready && byte_ready;
  wire step = request_valid && request_ready;
  assign count_ready = !counted_q || (step && ends_count);

  assign byte_valid  = step && ended_byte_q[2];
  assign byte_data   = {outcomes_q, outcome};
  assign byte_last   = ended_stream_q[2];

  // A bit's context is a one, followed by the bits of its byte before it.
  genvar guess;
  generate
    for (guess = 0; guess < 4; guess = guess + 1) begin : g_guess
      localparam [1:0] LAST_TWO = guess;
      wire [7:0] marker = {known_q, 1'b1} & ~{1'b0, known_q};
      wire [7:0] prefix = marker | {1'b0, {byte_data[4:0], LAST_TWO} & known_q};
      wire [2:0] kind = ending_q ? END : counted_q ? DECISION : NOTHING;
      assign request[32*guess+:32] = {17'd0, kind, 4'd0, prefix};
    end
  endgenerate

  always @(posedge clk) begin
    if (count_ready) {counted_q, ends_stream_q, remaining_q} <= {count_valid, count_last, count};
    else if (step && ends_byte) remaining_q <= remaining_q - 16'd1;
    if (step) begin
      known_q <= is_bit && !known_q[6] ? {known_q[5:0], 1'b1} : 7'd0;
      ending_q <= ends_count && ends_stream_q;
      asked_q <= {asked_q[1:0], 1'b1};
      ended_byte_q <= {ended_byte_q[1:0], ends_byte};
      ended_stream_q <= {ended_stream_q[1:0], ends_count && ends_stream_q};
      outcomes_q <= byte_data[6:0];
    end
    if (rst) {counted_q, ending_q, known_q, asked_q, ended_byte_q} <= 15'd0;
  end
endmodule
