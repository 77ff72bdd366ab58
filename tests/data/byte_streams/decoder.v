// range-dec or, with `BLADE, blade-dec, with a payload port of `BYTES bytes.
module decoder #(
    parameter integer WINDOW = 6,
`ifdef BLADE
    localparam integer OURS = 4, REQUEST = 16, ANSWER = 16
`else
    localparam integer OURS = 1, REQUEST = 128, ANSWER = 8
`endif
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                s_axis_tvalid,
    output wire                s_axis_tready,
    input  wire [8*`BYTES-1:0] s_axis_tdata,
`ifndef NO_KEEP
    input  wire [  `BYTES-1:0] s_axis_tkeep,
`endif
    input  wire                s_axis_tlast,
    input  wire                s_axis_req_tvalid,
    output wire                s_axis_req_tready,
    input  wire [ REQUEST-1:0] s_axis_req_tdata,
`ifdef BLADE
    input  wire                s_axis_req_tlast,
`endif
    output wire                m_axis_tvalid,
    input  wire                m_axis_tready,
    output wire [  ANSWER-1:0] m_axis_tdata,
    output wire                m_axis_tlast
);
`ifdef NO_KEEP
  wire s_axis_tkeep = 1'b1;
`endif
  wire valid, ready, last;
  wire [8*OURS-1:0] data;
  wire [OURS-1:0] keep;

  repack #(`BYTES, OURS, 0, `FAULT) u_repack (
      clk, rst, s_axis_tvalid, s_axis_tready, s_axis_tdata, s_axis_tkeep, s_axis_tlast, 2'd0,
      valid, ready, data, keep, last,
  );
`ifdef BLADE
  rn_blade_dec u_core (
      .s_axis_tkeep(keep), .s_axis_req_tlast(s_axis_req_tlast),
`else
  rn_range_dec #(.WINDOW(WINDOW)) u_core (
`endif
      .clk(clk), .rst(rst),
      .s_axis_tvalid(valid), .s_axis_tready(ready), .s_axis_tdata(data), .s_axis_tlast(last),
      .s_axis_req_tvalid(s_axis_req_tvalid), .s_axis_req_tready(s_axis_req_tready),
      .s_axis_req_tdata(s_axis_req_tdata),
      .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tdata(m_axis_tdata), .m_axis_tlast(m_axis_tlast)
  );
endmodule
