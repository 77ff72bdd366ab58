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

  // The bound is rounded down, so the code counts as followed by ones.
  wire [WIDE-1:0] middle = {low, fraction_q} + product_q;
  wire [WIDE:0] beyond = {1'b0, offset_q, ~fraction_q} - {1'b0, product_q};
  wire unused_fraction = &beyond[TOTAL_BITS-1:0];
  assign up = !beyond[WIDE];

  // As a module of its own, this also keeps synthesis from sharing one multiplier behind `up`.
  wire [2*TOTAL_BITS-1:0] children;
  wire [TOTAL_BITS-1:0] sum;
  wire [WIDE-1:0] product;

  rn_late_mux #(
      .WIDTH(3 * TOTAL_BITS + WIDE)
  ) u_turn (
      .select (up),
      .if_low ({row[0+:2*TOTAL_BITS], lower_sum_q, lower_product}),
      .if_high({row[2*TOTAL_BITS+:2*TOTAL_BITS], upper_sum_q, upper_product}),
      .out    ({children, sum, product})
  );

  wire [PRECISION-1:0] narrow_size = high_q - low + 1'b1;
  wire [PRECISION-1:0] doubled_low;
  wire [  PRECISION:0] doubled_size;

  rn_window_doublings #(
      .PRECISION(PRECISION),
      .SIZE_BITS(PRECISION + 1),
      .MOST(MOST),
      .COUNT_BITS(LEN_BITS)
  ) u_doublings (
      .low         (low),
      .high        (high_q[PRECISION-1-:MOST+1]),
      .size        ({1'b0, narrow_size}),
      .count       (shift),
      .doubled_low (doubled_low),
      .doubled_size(doubled_size)
  );

  always @(posedge clk) begin
    {upper_sum_q, lower_sum_q} <= children;
    product_q <= product | {sum & {TOTAL_BITS{size[PRECISION]}}, {PRECISION{1'b0}}};
    if (load) begin
      high_q <= low + size[PRECISION-1:0] - 1'b1;
      offset_q <= code - low;
      fraction_q <= {TOTAL_BITS{1'b0}};
    end
    if (descend && up) {low, fraction_q, offset_q} <= {middle, beyond[WIDE-1:TOTAL_BITS]};
    if (descend && !up) high_q <= middle[WIDE-1:TOTAL_BITS] - 1'b1;
    if (widen) {low, size} <= {doubled_low, doubled_size};
    if (restart) {low, size} <= {{PRECISION{1'b0}}, 1'b1, {PRECISION{1'b0}}};
  end
endmodule
