// Admits the requests of a decoder with several streams to a pipeline that never stops.
//
// A stream has one step under way at a time, and may take the next two cycles after that retires.
module rn_stream_turns #(
    parameter integer STREAMS = 16,
    parameter integer ID_BITS = 4
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               s_valid,
    output wire               s_ready,
    input  wire [ID_BITS-1:0] s_id,
    input  wire               open,       // these two count from the next cycle on
    input  wire [STREAMS-1:0] prepared,
    output reg                valid,      // a request was taken in the cycle before
    input  wire               retires,
    input  wire [ID_BITS-1:0] retired_id
);
  reg open_q;
  reg [STREAMS-1:0] idle_q, able_q;
  wire [STREAMS-1:0] takes, leaves;

  genvar i;
  generate
    for (i = 0; i < STREAMS; i = i + 1) begin : g_stream
      localparam [ID_BITS-1:0] ID = i;
      assign takes[i]  = s_valid && open_q && able_q[i] && s_id == ID;
      assign leaves[i] = retires && retired_id == ID;
    end
  endgenerate

  assign s_ready = open_q && (!s_valid || able_q[s_id]);

  always @(posedge clk) begin
    {open_q, valid} <= {open, s_valid && open_q && able_q[s_id]};
    idle_q <= idle_q & ~takes | leaves;
    able_q <= idle_q & ~takes & prepared;
    if (rst) {open_q, valid, idle_q, able_q} <= {2'b00, {STREAMS{1'b1}}, {STREAMS{1'b0}}};
  end
endmodule
