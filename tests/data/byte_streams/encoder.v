// vlc-enc with a payload port of `BYTES bytes.
module encoder (
    input  wire                clk,
    input  wire                rst,
    input  wire                s_axis_tvalid,
    output wire                s_axis_tready,
    input  wire [        47:0] s_axis_tdata,
    input  wire                s_axis_tlast,
    output wire                m_axis_tvalid,
    input  wire                m_axis_tready,
    output wire [8*`BYTES-1:0] m_axis_tdata,
`ifndef NO_KEEP
    output wire [  `BYTES-1:0] m_axis_tkeep,
`endif
    output wire                m_axis_tlast,
    output wire                m_axis_tuser
);
  wire valid, ready, last, user;
  wire [31:0] data;
  wire [3:0] keep;

  rn_vlc_enc u_core (
      .clk(clk), .rst(rst),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tdata(s_axis_tdata), .s_axis_tlast(s_axis_tlast),
      .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tdata(data),
      .m_axis_tkeep(keep), .m_axis_tlast(last), .m_axis_tuser(user)
  );
  repack #(4, `BYTES, `SPARSE, `FAULT) u_repack (
      clk, rst, valid, ready, data, keep, last, {1'b0, user && last},
      m_axis_tvalid, m_axis_tready, m_axis_tdata, m_axis_tkeep, m_axis_tlast, m_axis_tuser
  );
endmodule
