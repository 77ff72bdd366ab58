// The interleaved encoder's interval arithmetic. A TID may come again after eight steps.
//
// A number in a name is the step of this loop: read (0), multiply (1 to 4), narrow (5), shift (6)
// and write (7).
module rn_range_streams_interval #(
    parameter integer STREAMS = 8,
    parameter integer ID_BITS = 3
) (
    input  wire               clk,
    input  wire [ID_BITS-1:0] id,           // step 0
    input  wire               codes,
    input  wire               restart,      // after this step, the TID begins a stream
    input  wire [       13:0] probability,  // step 1; both zero unless the step codes a bin
    input  wire               is_lps,
    output wire [ID_BITS-1:0] retired_id,   // step 7
    output wire               shifted,      // top_byte was shifted out
    output wire [        7:0] top_byte,
    output wire [       31:0] low,
    output wire [       31:0] range
);
  reg [6:1] codes_q;
  reg [7:1] restart_q;
  reg [4:2] is_lps_q;
  reg write7_q;
  reg [ID_BITS-1:0] id1_q, id2_q;

  always @(posedge clk) begin
    codes_q <= {codes_q[5:1], codes};
    restart_q <= {restart_q[6:1], restart};
    is_lps_q <= {is_lps_q[3:2], is_lps};
    write7_q <= codes_q[6] || restart_q[6];
    {id2_q, id1_q} <= {id1_q, id};
  end

  rn_delay #(
      .WIDTH(ID_BITS),
      .STEPS(5)
  ) u_id (
      .clk    (clk),
      .rst    (1'b0),
      .advance(1'b1),
      .in     (id2_q),
      .out    (retired_id)
  );

  wire [31:0] range1, low3;

  rn_ram #(
      .WIDTH    (32),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_ranges (
      .clk       (clk),
      .write     (write7_q),
      .write_addr(retired_id),
      .write_data(restart_q[7] ? 32'hffff_ffff : range),
      .read      (1'b1),
      .read_addr (id),
      .read_data (range1)
  );

  rn_ram #(
      .WIDTH    (32),
      .DEPTH    (STREAMS),
      .ADDR_BITS(ID_BITS)
  ) u_lows (
      .clk       (clk),
      .write     (write7_q),
      .write_addr(retired_id),
      .write_data(restart_q[7] ? 32'd0 : low),
      .read      (1'b1),
      .read_addr (id2_q),
      .read_data (low3)
  );

  wire [30:0] product5;

  rn_range_streams_split u_split (
      .clk        (clk),
      .range      (range1[31:14]),
      .probability(probability),
      .product    (product5)
  );

  reg [31:0] range2_q, range3_q;
  wire unused_shift;

  always @(posedge clk) {range3_q, range2_q} <= {range2_q, range1};

  rn_range_streams_narrow u_narrow (
      .clk     (clk),
      .low3    (low3),
      .range3  (range3_q),
      .codes4  (codes_q[4]),
      .is_lps4 (is_lps_q[4]),
      .product5(product5),
      .shift6  (unused_shift),
      .shifted (shifted),
      .top_byte(top_byte),
      .low     (low),
      .range   (range)
  );
endmodule
