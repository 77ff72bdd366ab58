// A CABAC arithmetic encoder as video teams have it: state, MPS and bin in, single bytes out.
module plain_cabac (
    input  wire       ck,
    input  wire       nrst,
    input  wire       bin_valid,
    output wire       bin_ready,
    input  wire       bypass,
    input  wire       terminate,  // with a bin of 1 it ends the slice
    input  wire [5:0] state,
    input  wire       mps,
    input  wire       bin,
    output wire       out_valid,
    input  wire       out_ready,
    output wire [7:0] out_data,
    output wire       out_last
);
  // Above its ten working bits, `low` holds `fill` - 1 bits that are not yet in a byte, and a carry.
  reg [27:0] low;
  reg [8:0] range;
  reg [4:0] fill;
  reg ending;
  // A byte waits for its carry, and after it any number of 0xff.
  reg [7:0] held, next;
  reg [31:0] ones;
  reg holds, sends, carry, closes;

  wire [7:0] table_range;
  lps_range u_table (
      .state  (state),
      .quarter(range[7:6]),
      .range  (table_range)
  );

  wire is_lps = terminate ? bin : bin != mps;
  wire [8:0] small_part = terminate ? 9'd2 : {1'b0, table_range};
  wire [8:0] large_part = range - small_part;
  wire [8:0] part = is_lps ? small_part : large_part;
  wire [27:0] raised = low + (is_lps ? {19'd0, large_part} : 28'd0);
  wire [4:0] shift = part[8] ? 0 : part[7] ? 1 : part[6] ? 2 : part[5] ? 3 : part[4] ? 4 : part[3] ? 5 : 6;

  wire has_byte = fill > 8;
  wire [8:0] top = low[fill+1+:9];

  assign bin_ready = !sends && !has_byte && !ending;
  assign out_valid = sends;
  assign out_data = holds ? held + {7'd0, carry} : {8{!carry}};
  assign out_last = closes && ones == {31'd0, !holds};

  always @(posedge ck) begin
    if (!nrst || (out_valid && out_ready && out_last)) begin
      {low, range, fill, ones} <= {28'd0, 9'd510, 5'd0, 32'd0};
      {ending, holds, sends, closes} <= 4'd0;
    end else if (sends) begin
      if (out_ready && ones == {31'd0, !holds}) {held, holds, sends, ones} <= {next, 2'b10, 32'd0};
      else if (out_ready) {holds, ones} <= {1'b0, ones - {31'd0, !holds}};
    end else if (has_byte) begin
      {low, fill} <= {low & ~(~28'd0 << fill + 1), fill - 5'd8};
      if (!holds) {held, holds} <= {top[7:0], 1'b1};
      else if (top == 9'h0ff) ones <= ones + 1;
      else {carry, next, sends} <= {top, 1'b1};
    end else if (ending) begin
      if (fill > 1) {low, fill} <= {low << 9 - fill, 5'd9};
      else {carry, closes, sends} <= 3'b011;
    end else if (bin_valid && bypass) begin
      {low, fill} <= {(low << 1) + (bin ? {19'd0, range} : 28'd0), fill + 5'd1};
    end else if (bin_valid && terminate && bin) begin
      {low, fill, ending} <= {(raised | 28'd1) << 10, fill + 5'd10, 1'b1};
    end else if (bin_valid) begin
      {low, range, fill} <= {raised << shift, part << shift, fill + shift};
    end
  end
endmodule
