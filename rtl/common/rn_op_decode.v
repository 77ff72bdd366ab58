// Decodes the low half of an operation word, which all binary coders share.
//
// [11:0] context, [14:12] kind: 0 none, 1 decision, 2 bypass, 3 terminate, 4 load, 5 clear,
// 6 end. A decision on a context that does not exist becomes a bypass bin; other illegal
// operations do nothing.
module rn_op_decode #(
    parameter integer CONTEXTS = 1024
) (
    input  wire [14:0] op,
    input  wire        bad_value,  // the value to load or to code with is not a legal context
    output wire        decision,
    output wire        bypass,
    output wire        terminate,
    output wire        load,
    output wire        clear,
    output wire        finish,
    output wire        illegal
);
  localparam [2:0] DECISION = 3'd1, BYPASS = 3'd2, TERMINATE = 3'd3, LOAD = 3'd4, CLEAR = 3'd5;
  localparam [2:0] END = 3'd6;

  wire [2:0] kind = op[14:12];
  wire       exists = {1'b0, op[11:0]} < CONTEXTS[12:0];
  wire       usable = exists && !bad_value;

  assign decision  = kind == DECISION && usable;
  assign bypass    = kind == BYPASS || (kind == DECISION && !usable);
  assign terminate = kind == TERMINATE;
  assign load      = kind == LOAD && usable;
  assign clear     = kind == CLEAR;
  assign finish    = kind == END;
  assign illegal   = kind > END || ((kind == DECISION || kind == LOAD) && !usable);
endmodule
