// The decoder's byte stage: offers a stream's next byte, and zeros past its end.
//
// Whether a bin takes a byte is known late, so taking one only moves a pointer.
module rn_range_byte_in (
    input  wire       clk,
    input  wire       rst,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tlast,
    output wire [7:0] next_byte,
    output wire       restart,        // one cycle between two streams
    output wire       start,          // next_byte is one of a stream's first four, and is taken now
    output reg        running,        // those four have been taken
    output wire       ready,          // next_byte may be taken
    input  wire       take,           // only while ready
    input  wire       finish,         // only while ready: drop the rest of the stream
    output wire       truncated       // a byte past the end has been taken, or is now
);
  reg [15:0] bytes_q;  // a ring of two
  reg [1:0] write_q, read_q, started_q;
  reg skipping_q, truncated_q;
  reg  ended_q;  // the stream's last byte has been accepted

  wire empty = write_q == read_q;
  wire full = write_q == (read_q ^ 2'b10);
  wire known = !empty || ended_q;

  assign s_axis_tready = !ended_q && (!full || skipping_q);
  assign next_byte = empty ? 8'd0 : bytes_q[8*read_q[0]+:8];
  assign restart = skipping_q && ended_q;
  assign start = known && !running && !skipping_q;
  assign ready = known && running;

  wire [1:0] read_d;
  wire [1:0] read_after = empty ? read_q : read_q + 2'd1;

  rn_late_mux #(
      .WIDTH(3)
  ) u_take (
      .select (take),
      .if_low (start ? {read_after, truncated_q || empty} : {read_q, truncated_q}),
      .if_high({read_after, truncated_q || empty}),
      .out    ({read_d, truncated})
  );

  always @(posedge clk) begin
    if (s_axis_tvalid && s_axis_tready) begin
      bytes_q[8*write_q[0]+:8] <= s_axis_tdata;
      write_q <= write_q + 2'd1;
      ended_q <= s_axis_tlast;
    end
    {read_q, truncated_q} <= {read_d, truncated};
    if (start) {running, started_q} <= {1'b0, started_q} + 3'd1;
    if (finish) {running, skipping_q} <= 2'b01;
    if (rst || restart)
      {write_q, read_q, started_q, running, skipping_q, truncated_q, ended_q} <= 10'd0;
  end
endmodule
