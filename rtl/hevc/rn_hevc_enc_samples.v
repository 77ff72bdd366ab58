// Follows the records of a PCM unit: those of its luma samples, and a quarter as many of Cb and Cr.
module rn_hevc_enc_samples (
    input wire clk,
    input wire advance,
    input wire [255:0] record,
    input wire [1:0] component,
    input wire clear,
    input wire opens,  // the unit's cu record is taken
    input wire [1:0] unit_size,  // with that
    input wire takes,  // a pcm record
    input wire [7:0] pcm_bits,
    output reg is_due,
    output wire is_legal,
    output wire is_chroma  // three steps later
);
  reg [1:0] component_q;
  reg [5:0] left_q;  // records of the component after this one
  reg [3:0] last_chroma_q;
  reg [15:0] used;
  integer n;

  always @* begin
    used = 16'd0;
    for (n = 0; n < 16; n = n + 1) used = used | record[16*n+:16];
  end

  wire [3:0] bits = component_q == 2'd0 ? pcm_bits[3:0] : pcm_bits[7:4];
  wire [3:0] last_chroma = {{2{unit_size[1]}}, {2{unit_size != 2'd0}}};
  assign is_legal = component == component_q && (used & 16'hffff << bits) == 16'd0;

  always @(posedge clk) begin
    if (opens)
      {is_due, component_q, left_q, last_chroma_q} <= {1'b1, 2'd0, last_chroma, 2'b11, last_chroma};
    if (takes && left_q != 6'd0) left_q <= left_q - 6'd1;
    if (takes && left_q == 6'd0)
      {is_due, component_q, left_q} <= {!component_q[1], component_q + 2'd1, 2'd0, last_chroma_q};
    if (clear) is_due <= 1'b0;
  end

  rn_delay #(
      .WIDTH(1),
      .STEPS(3)
  ) u_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({component_q != 2'd0}),
      .out    ({is_chroma})
  );
endmodule
