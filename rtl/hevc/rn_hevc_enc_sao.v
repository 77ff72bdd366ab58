// Binarizes a component's sample adaptive offset (7.3.8.3).
module rn_hevc_enc_sao (
    input wire clk,
    input wire advance,
    input wire [63:0] record,
    input wire [1:0] component,
    input wire clear,
    input wire opens,  // a ctu record without a merge is taken
    input wire takes,  // a sao record
    input wire [1:0] enabled,  // {chroma, luma}
    input wire [3:0] extra_bits,
    output wire is_due,
    output wire is_legal,
    output wire [5:0] groups,
    input wire [5:0] group,
    output reg [19*11-1:0] slots,
    output wire [5:0] count,
    output wire [19:0] run
);
  localparam [7:0] SAO_TYPE_IDX = 8'd15;
  localparam [1:0] OFF = 2'd0, BAND = 2'd1, EDGE = 2'd2;

  // {present, terminate, bin, context}, or zeros.
  function [10:0] slot(input is_present, input [7:0] context_number, input bin);
    slot = is_present ? {2'b10, bin, context_number} : 11'd0;
  endfunction

  wire [1:0] kind = record[1:0];
  wire [4:0] position = record[12:8];
  wire unused_record = &{record[63:62], record[55:54], record[47:46], record[39:38], record[31:13], record[7:2]};
  reg [2:0] due_q;  // a bit for each component
  reg [3:0] before_q;  // the type and edge class of the component before

  wire is_cr = due_q[1:0] == 2'b00;
  wire [1:0] bits = due_q[0] ? extra_bits[1:0] : extra_bits[3:2];
  wire [4:0] most = {bits[1], bits != 2'd0, 3'b111};
  wire [4*5-1:0] magnitudes;
  wire [3:0] signs, fit;

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_offset
      wire [5:0] offset = record[32+8*i+:6];
      wire [5:0] magnitude = offset[5] ? -offset : offset;
      assign {signs[i], magnitudes[5*i+:5]} = {offset[5], magnitude[4:0]};
      assign fit[i] = (magnitude & ~{1'b0, most}) == 6'd0 && (kind != EDGE || (i < 2 ? !offset[5] : offset[5] || offset == 6'd0));
    end
  endgenerate

  assign is_due = due_q != 3'b000;
  assign is_legal = component == (due_q[0] ? 2'd0 : due_q[1] ? 2'd1 : 2'd2) && (!is_cr || kind == before_q[3:2]) &&
      (kind == OFF || &fit && (kind == BAND || kind == EDGE && position[4:2] == 3'd0 && (!is_cr || position[1:0] == before_q[1:0])));

  // The type, the four offsets, and then signs and position.
  assign groups = {{5{kind != OFF}}, !is_cr};

  always @(posedge clk) begin
    if (opens) due_q <= {enabled[1], enabled};
    if (takes) {due_q, before_q} <= {due_q & (due_q - 3'd1), kind, position[1:0]};
    if (clear) due_q <= 3'b000;
  end

  wire [4*5-1:0] sizes;
  wire [4:0] limit, place;
  wire [3:0] negative;
  wire is_edge, is_band, is_last;

  rn_delay #(
      .WIDTH(37),
      .STEPS(3)
  ) u_delay (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({magnitudes, most, position, signs, kind, is_cr}),
      .out    ({sizes, limit, place, negative, is_edge, is_band, is_last})
  );

  reg [4:0] size;
  reg [3:0] coded_signs;
  reg [2:0] sign_count;
  integer n;

  always @* begin
    {size, coded_signs, sign_count} = 12'd0;
    for (n = 0; n < 4; n = n + 1) begin
      if (group[1+n]) size = size | sizes[5*n+:5];
      if (sizes[5*n+:5] != 5'd0)
        {coded_signs, sign_count} = {coded_signs[2:0], negative[n], sign_count + 3'd1};
    end
    slots = {(19 * 11) {1'b0}};
    slots[0+:11] = slot(group[0], SAO_TYPE_IDX, is_edge || is_band);
  end

  wire is_unary = group[4:1] != 4'd0;
  assign count = is_unary ? {1'b0, size == limit ? size : size + 5'd1} : group[0] ? {5'd0, is_edge || is_band} :
      !group[5] ? 6'd0 : is_band ? {3'd0, sign_count} + 6'd5 : is_last ? 6'd0 : 6'd2;
  assign run = is_unary ? {19'h7ffff, size == limit} : group[0] ? {19'd0, is_edge} : group[5] ? {11'd0, coded_signs, place} : 20'd0;
endmodule
