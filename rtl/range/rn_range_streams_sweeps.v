// Sweeps a stream's contexts, when a request names a stream that has used up its epochs.
//
// After reset every stream needs a sweep, and the first starts at once.
module rn_range_streams_sweeps #(
    parameter integer STREAMS   = 16,
    parameter integer ID_BITS   = 4,
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire                 s_valid,
    input  wire [  ID_BITS-1:0] s_id,
    output reg  [  STREAMS-1:0] due,
    output reg                  busy,       // from a cycle before `sweeping` until `done`
    output wire                 sweeping,
    output reg  [  ID_BITS-1:0] id,
    output wire [ADDR_BITS-1:0] addr,
    input  wire                 done,       // the sweep has reached the store
    input  wire                 wraps,      // this stream has used its last epoch:
    input  wire [  ID_BITS-1:0] wrapped_id
);
  reg start_q;
  wire starts = !busy && s_valid && due[s_id];
  integer stream;

  rn_sweep #(
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_sweep (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .start  (start_q),
      .active (sweeping),
      .addr   (addr)
  );

  always @(posedge clk) begin
    {start_q, busy} <= {starts, starts || (busy && !done)};
    if (!busy) id <= s_id;
    for (stream = 0; stream < STREAMS; stream = stream + 1) begin
      if (done && id == stream[ID_BITS-1:0]) due[stream] <= 1'b0;
      if (wraps && wrapped_id == stream[ID_BITS-1:0]) due[stream] <= 1'b1;
    end
    if (rst) {start_q, busy, due, id} <= {2'b01, {STREAMS{1'b1}}, {ID_BITS{1'b0}}};
  end
endmodule
