// Takes the operation word of mcoder-engine apart for plain_cabac. Nothing else needs adapting:
// --map gives the names and the reset's polarity, and the bytes are compared however wide the port is.
//
//   renorm verify mcoder-engine --param LANES=1 -f files.f --top cabac_adapter \
//     --map clk=ck --map rst_n=nrst --map s_axis_t=op_ --map m_axis_t=out_
module cabac_adapter (
    input  wire        ck,
    input  wire        nrst,
    input  wire        op_valid,
    output wire        op_ready,
    input  wire [31:0] op_data,
    output wire        out_valid,
    input  wire        out_ready,
    output wire [ 7:0] out_data,
    output wire        out_last
);
  localparam [2:0] DECISION = 1, BYPASS = 2, TERMINATE = 3, END = 6;

  wire [2:0] kind = op_data[14:12];
  wire terminate = kind == TERMINATE || kind == END;
  wire unused = &{op_data[31:23], op_data[11:0]};

  plain_cabac u_cabac (
      .ck       (ck),
      .nrst     (nrst),
      .bin_valid(op_valid && (kind == DECISION || kind == BYPASS || terminate)),
      .bin_ready(op_ready),
      .bypass   (kind == BYPASS),
      .terminate(terminate),
      .state    (op_data[21:16]),
      .mps      (op_data[22]),
      .bin      (op_data[15] || kind == END),
      .out_valid(out_valid),
      .out_ready(out_ready),
      .out_data (out_data),
      .out_last (out_last)
  );
endmodule
