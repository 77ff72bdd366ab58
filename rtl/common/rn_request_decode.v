// What one operation of a request asks of a closed-loop decoder.
//
// Beside the fields of rn_op_decode: [21:16] the state to load, [30:28] bypass bins less one.
module rn_request_decode #(
    parameter integer CONTEXTS = 1024,
    parameter integer BYPASS   = 1      // 1 to 4; a request for more bins is illegal
) (
    input  wire [31:0] op,
    output wire        decision,
    output wire        bypass,
    output wire        terminate,
    output wire        load,
    output wire        clear,
    output wire        finish,
    output wire        illegal,
    output wire        too_many    // as a bypass operation it would ask for more than BYPASS bins
);
  wire unused_op_bits = &{op[31], op[27:22], op[15]};
  wire illegal_kind;

  rn_op_decode #(
      .CONTEXTS(CONTEXTS)
  ) u_kind (
      .op       (op[14:0]),
      .bad_value(op[14] && &op[21:16]),
      .decision (decision),
      .bypass   (bypass),
      .terminate(terminate),
      .load     (load),
      .clear    (clear),
      .finish   (finish),
      .illegal  (illegal_kind)
  );

  assign too_many = op[30:28] >= BYPASS[2:0];
  assign illegal  = illegal_kind || (bypass && too_many);
endmodule
