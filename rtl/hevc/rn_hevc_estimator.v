// The contexts of a few kinds of element. It fetches the next bin's for both outcomes of this one.
//
// All estimators listen to one `store` bus:
//   [6:0]   the context in use after its bin; it comes late
//   [14:7]  a context's number
//   [15]    set that one, to the next cycle's value
module rn_hevc_estimator #(
    parameter integer FIRST = 0,   // the number of its first context
    parameter integer COUNT = 16,
    parameter integer BITS  = 4,   // of an index
    parameter integer PORTS = 2    // 1 if the index does not depend on the outcome
) (
    input wire clk,
    input wire rst,
    input wire advance,
    input wire outcome,
    input wire [15:0] store,
    input wire [1:0] wanted,  // a pair: the next bin has one of these contexts
    input wire [PORTS*BITS-1:0] index,  // which; with two ports {if 1, if 0}
    output wire [15:0] decision,  // pairs of {wanted, mps, state}, or zeros
    output wire [           9:0] usage  // {a pair: that is the one in use and stale, the number in use}, or zeros
);
  reg [6:0] contexts_q[0:(1<<BITS)-1];
  wire [BITS-1:0] index_q;
  wire in_use_q;

  rn_hevc_fork u_in_use (
      .clk    (clk),
      .rst    (rst),
      .advance(advance),
      .outcome(outcome),
      .pairs  (wanted),
      .value  (in_use_q)
  );

  genvar b, i;
  generate
    if (PORTS == 2) begin : g_forked
      rn_hevc_fork #(
          .WIDTH (BITS),
          .HALVES(1)
      ) u_index (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .outcome(outcome),
          .pairs  (index),
          .value  (index_q)
      );
    end else begin : g_straight
      reg [BITS-1:0] only_q;
      always @(posedge clk) if (advance) only_q <= index;
      assign index_q = only_q;
    end

    for (b = 0; b < 2; b = b + 1) begin : g_outcome
      wire [BITS-1:0] next = index[BITS*(b%PORTS)+:BITS];
      wire [6:0] fetched = contexts_q[next];
      assign usage[8+b] = wanted[b] && in_use_q && next == index_q;
      for (i = 0; i < 7; i = i + 1) begin : g_bit
        assign decision[2*i+b] = wanted[b] && fetched[i];
      end
    end
  endgenerate

  assign decision[15:14] = wanted;
  assign usage[7:0] = in_use_q ? FIRST[7:0] + {{(8 - BITS) {1'b0}}, index_q} : 8'd0;

  // A context is set a cycle after the bus names it.
  wire [7:0] offset = store[14:7] - FIRST[7:0];
  reg [BITS-1:0] set_index_q;
  reg sets_q;

  always @(posedge clk) begin
    {sets_q, set_index_q} <= {store[15] && offset < COUNT[7:0], offset[BITS-1:0]};
    if (sets_q || advance && in_use_q) contexts_q[sets_q?set_index_q : index_q] <= store[6:0];
  end
endmodule
