// Decides what enters the interleaved encoder's pipeline: an operation, a step of a sweep or nothing.
//
// The pipeline never stops and forwards nothing, so all waiting is done here.
module rn_range_streams_admit #(
    parameter integer STREAMS   = 8,
    parameter integer ID_BITS   = 3,
    parameter integer CONTEXTS  = 1024,
    parameter integer ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire                 s_valid,
    output wire                 s_ready,
    input  wire [  ID_BITS-1:0] s_id,
    input  wire [ADDR_BITS-1:0] s_addr,
    input  wire                 s_last,   // the operation ends its stream
    input  wire                 room,     // the output can take all that the pipeline holds
    input  wire                 wraps,    // two steps after `last`: that TID needs a sweep
    output reg                  valid,    // step 1
    output wire                 last,
    output reg                  refresh,
    output reg  [  ID_BITS-1:0] id,
    output reg  [ADDR_BITS-1:0] addr
);
  // From reading a context or an interval until it can be read again.
  localparam integer TURN = 8;

  reg open_q;
  reg [STREAMS-1:0] busy_q;  // had an operation less than a turn ago
  reg [3:1] flush_q;  // an end is followed by four empty steps, one for each byte of low
  reg [TURN-3:0] swept_q;  // a sweep's last step takes a turn too

  assign s_ready = open_q && !(s_valid && busy_q[s_id]);
  assign last = flush_q[3];
  wire accept = s_valid && open_q && !busy_q[s_id];

  // After reset the sweep takes each context of every TID in turn; later, those of one TID.
  reg sweeps_all_q;
  reg [ID_BITS-1:0] sweep_id_q;
  wire sweeping;
  wire [ADDR_BITS-1:0] sweep_addr;

  rn_sweep #(
      .CONTEXTS (CONTEXTS),
      .ADDR_BITS(ADDR_BITS)
  ) u_sweep (
      .clk    (clk),
      .rst    (rst),
      .advance(!sweeps_all_q || &sweep_id_q),
      .start  (wraps),
      .active (sweeping),
      .addr   (sweep_addr)
  );

  wire leaves;
  wire [ID_BITS-1:0] leaving_id;

  rn_delay #(
      .WIDTH(1 + ID_BITS),
      .STEPS(TURN - 2)
  ) u_turn (
      .clk    (clk),
      .rst    (rst),
      .advance(1'b1),
      .in     ({valid, id}),
      .out    ({leaves, leaving_id})
  );

  integer stream;

  always @(posedge clk) begin
    {valid, refresh} <= {accept, sweeping};
    {id, addr} <= sweeping ? {sweep_id_q, sweep_addr} : {s_id, s_addr};
    flush_q <= {accept && s_last, flush_q[3:2]};
    swept_q <= {(TURN - 2) {sweeping}} | swept_q >> 1;
    open_q <= !(accept && s_last) && flush_q == 3'd0 && !sweeping && !swept_q[0] && room;
    for (stream = 0; stream < STREAMS; stream = stream + 1)
    busy_q[stream] <= busy_q[stream] ? !(leaves && leaving_id == stream[ID_BITS-1:0]) :
        s_valid && open_q && s_id == stream[ID_BITS-1:0];
    if (sweeps_all_q) sweep_id_q <= sweep_id_q + 1'b1;
    else if (last) sweep_id_q <= id;
    if (!sweeping) sweeps_all_q <= 1'b0;
    if (rst) begin
      {valid, open_q, flush_q, sweeps_all_q} <= 6'd1;
      busy_q <= {STREAMS{1'b0}};
      sweep_id_q <= {ID_BITS{1'b0}};
    end
  end
endmodule
