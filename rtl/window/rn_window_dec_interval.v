// The decoder's interval, which finds a letter without dividing: one step for each level.
//
// A step compares the code with the bound that the node's sum, times d, sets. Meanwhile both
// children's sums are multiplied, and all four grandchildren's are fetched. As in the encoder,
// `low` runs modulo 2**PRECISION, and without its top bit is the paper's l.
module rn_window_dec_interval #(
    parameter integer TOTAL_BITS = 12,
    parameter integer PRECISION  = 18,
    parameter integer LEN_BITS   = 4
) (
    input  wire                    clk,
    input  wire                    restart,
    input  wire                    load,     // take `code`; the last such step multiplies the root
    input  wire                    descend,  // the eight steps after that
    input  wire                    widen,    // any time later
    input  wire [   PRECISION-1:0] code,     // the payload, less the bits shifted out
    input  wire [4*TOTAL_BITS-1:0] row,      // the sums that are compared two steps later
    output wire                    up,       // with descend: the letter's next bit
    output wire [    LEN_BITS-1:0] shift,    // with widen
    output reg  [   PRECISION-1:0] low,
    output reg  [     PRECISION:0] size      // d
);
  localparam integer MOST = TOTAL_BITS + 2;
  localparam integer WIDE = PRECISION + TOTAL_BITS;

  reg [TOTAL_BITS-1:0] lower_sum_q, upper_sum_q, fraction_q;
  reg [WIDE-1:0] product_q;
  reg [PRECISION-1:0] high_q, offset_q;

  // d has a top bit only when the rest are zero, which keeps it out of the multipliers.
  wire [WIDE-1:0] factor = {{TOTAL_BITS{1'b0}}, size[PRECISION-1:0]};
  wire [WIDE-1:0] lower_product = factor * {{PRECISION{1'b0}}, lower_sum_q};
  wire [WIDE-1:0] upper_product = factor * {{PRECISION{1'b0}}, upper_sum_q};
  wire [WIDE-1:0] whole_product = {up ? upper_sum_q : lower_sum_q, {PRECISION{1'b0}}};

  // The bound is rounded down, so the code counts as followed by ones.
  wire [WIDE-1:0] middle = {low, fraction_q} + product_q;
  wire [WIDE:0] beyond = {1'b0, offset_q, ~fraction_q} - {1'b0, product_q};
  wire unused_fraction = &beyond[TOTAL_BITS-1:0];
  assign up = !beyond[WIDE];

  wire [PRECISION-1:0] narrow_size = high_q - low + 1'b1;

  rn_window_doublings #(
      .MOST      (MOST),
      .COUNT_BITS(LEN_BITS)
  ) u_doublings (
      .low  (low[PRECISION-1-:MOST+1]),
      .high (high_q[PRECISION-1-:MOST+1]),
      .count(shift)
  );

  always @(posedge clk) begin
    {upper_sum_q, lower_sum_q} <= up ? row[2*TOTAL_BITS+:2*TOTAL_BITS] : row[0+:2*TOTAL_BITS];
    product_q <= size[PRECISION] ? whole_product : up ? upper_product : lower_product;
    if (load) begin
      high_q <= low + size[PRECISION-1:0] - 1'b1;
      offset_q <= code - low;
      fraction_q <= {TOTAL_BITS{1'b0}};
    end
    if (descend && up) {low, fraction_q, offset_q} <= {middle, beyond[WIDE-1:TOTAL_BITS]};
    if (descend && !up) high_q <= middle[WIDE-1:TOTAL_BITS] - 1'b1;
    if (widen) begin
      low  <= low << shift;
      size <= {1'b0, narrow_size} << shift;
    end
    if (restart) {low, size} <= {{PRECISION{1'b0}}, 1'b1, {PRECISION{1'b0}}};
  end
endmodule
