// An encoder's input register: a beat's operations, decoded.
//
// An operation that ends the stream, loads or clears closes its beat. Lanes after it must be
// empty; any that is not is dropped and flagged.
module rn_mcoder_lanes #(
    parameter integer LANES    = 1,
    parameter integer CONTEXTS = 1024  // 0: there is no store, and decisions bring their state
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                advance,
    input  wire                offered,
    input  wire [32*LANES-1:0] ops,
    output wire                clears,     // at once; the other outputs come a step later
    output reg                 valid,
    output reg                 illegal,
    output reg  [   LANES-1:0] decision,
    output reg  [   LANES-1:0] bypass,
    output reg  [   LANES-1:0] terminate,
    output reg  [   LANES-1:0] load,
    output reg  [   LANES-1:0] bin,
    output reg  [ 7*LANES-1:0] values,     // {mps, state}
    output reg  [ 5*LANES-1:0] extras      // {count, bins} of bypass bins before the lane's own
);
  localparam HAS_STORE = CONTEXTS != 0;

  wire [LANES-1:0] closes, lane_clears, lane_illegal;
  wire unused_closes = closes[LANES-1];
  assign clears = |lane_clears;

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire [31:0] op = ops[32*i+:32];
      wire unused_op_bits = &{op[31:30], op[27], op[23]};
      wire is_decision, is_bypass, is_terminate, is_load, is_clear, is_finish, is_illegal;

      rn_op_decode #(
          .CONTEXTS(HAS_STORE ? CONTEXTS : 4096)
      ) u_decode (
          .op       (op[14:0]),
          .bad_value(op[14] == HAS_STORE && &op[21:16]),
          .decision (is_decision),
          .bypass   (is_bypass),
          .terminate(is_terminate),
          .load     (is_load),
          .clear    (is_clear),
          .finish   (is_finish),
          .illegal  (is_illegal)
      );

      wire open = offered && (closes & ~({LANES{1'b1}} << i)) == 0;
      wire [1:0] count = LANES > 1 && open ? op[29:28] : 2'd0;
      assign closes[i] = is_finish || (is_terminate && op[15]) || (HAS_STORE && (is_load || is_clear));
      assign lane_clears[i] = open && is_clear;
      assign lane_illegal[i] = open ? is_illegal : {op[29:28], op[14:12]} != 0;

      always @(posedge clk) begin
        if (advance) begin
          {decision[i], bypass[i], terminate[i], load[i]} <= {4{open}} & {is_decision, is_bypass, is_terminate || is_finish, is_load};
          bin[i] <= op[15] || is_finish;
          values[7*i+:7] <= op[22:16];
          extras[5*i+:5] <= {count, op[26:24] & ~(3'b111 << count)};
        end
        if (rst) {decision[i], bypass[i], terminate[i], load[i]} <= 4'd0;
      end
    end
  endgenerate

  always @(posedge clk) begin
    if (advance) {valid, illegal} <= {offered, offered && |lane_illegal};
    if (rst) valid <= 1'b0;
  end
endmodule
