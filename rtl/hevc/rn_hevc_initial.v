// A context as a slice starts with it (9.3.2.2).
module rn_hevc_initial (
    input  wire       clk,
    input  wire       advance,
    input  wire [7:0] number,
    input  wire [1:0] init_type,
    input  wire [5:0] qp,         // 0 to 51
    output reg  [6:0] estimate    // five steps later: {mps, state}
);
  wire [23:0] values;

  rn_hevc_init_table u_table (
      .number(number),
      .values(values)
  );

  reg  [23:0] values_q;
  reg  [ 7:0] value_q;
  reg  [ 9:0] product_q;
  reg  [ 3:0] offset_q;
  reg  [ 8:0] five_qp_q;
  reg  [12:0] level_q;  // signed, in sixteenths

  // With m and n the halves of the value, the level is (5m - 45) qp / 16 + 8n - 16.
  wire [12:0] slope = {3'd0, product_q} + {1'b0, product_q, 2'd0};
  wire [12:0] bias = 13'd256 + {4'd0, five_qp_q} + {1'b0, five_qp_q, 3'd0};
  reg  [12:0] bias_q;
  wire [ 8:0] level = level_q[12:4];
  wire        unused_fraction = &level_q[3:0];
  wire [ 6:0] clipped = level[8] || level == 9'd0 ? 7'd1 : level >= 9'd127 ? 7'd126 : level[6:0];

  always @(posedge clk) begin
    five_qp_q <= {3'd0, qp} + {1'b0, qp, 2'd0};
    bias_q    <= bias;
    if (advance) begin
      values_q <= values;
      value_q <= values_q[8*init_type+:8];
      product_q <= (value_q[4] ? {4'd0, qp} : 10'd0) + (value_q[5] ? {3'd0, qp, 1'd0} : 10'd0) +
          (value_q[6] ? {2'd0, qp, 2'd0} : 10'd0) + (value_q[7] ? {1'd0, qp, 3'd0} : 10'd0);
      offset_q <= value_q[3:0];
      level_q <= slope + {2'd0, offset_q, 7'd0} - bias_q;
      estimate <= {clipped[6], clipped[6] ? clipped[5:0] : ~clipped[5:0]};
    end
  end
endmodule
