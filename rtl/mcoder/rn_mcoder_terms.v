// Each lane's term and shift, from the range before the beat: one lane a step, and no loop.
//
// The results come LANES + 1 steps after the inputs.
module rn_mcoder_terms #(
    parameter integer LANES = 8
) (
    input wire clk,
    input wire advance,
    input wire [9*LANES-1:0] lanes,  // {extras, bypass one, bypass, last, is_lps}
    input wire [32*LANES-1:0] rows,  // of the table; zero for a lane that does not split the range
    input wire [7:0] range,
    output wire [13*LANES-1:0] terms,
    output wire [4*LANES-1:0] shifts,
    output wire [9*LANES-1:0] ranges  // after each lane
);
  localparam [7:0] INITIAL_RANGE = 8'd254;

  wire [8*(LANES+1)-1:0] chain;
  wire unused_chain = &chain[8*LANES+:8];
  assign chain[7:0] = range;

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : g_lane
      wire bypass_one, bypass, last, is_lps;
      wire [ 4:0] extras;
      wire [31:0] ranges_lps;
      wire [ 8:0] range_mps;
      wire [ 7:0] range_next;
      wire [ 2:0] shift_lps;

      rn_delay #(
          .WIDTH(41),
          .STEPS(i)
      ) u_skew (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({rows[32*i+:32], lanes[9*i+:9]}),
          .out    ({ranges_lps, extras, bypass_one, bypass, last, is_lps})
      );

      rn_mcoder_step u_step (
          .range     (chain[8*i+:8]),
          .ranges_lps(ranges_lps),
          .is_lps    (is_lps),
          .range_next(range_next),
          .range_mps (range_mps),
          .shift_lps (shift_lps)
      );

      // The extra bypass bins come first, and see the range before the lane's own bin.
      reg [7:0] range_before_q, range_q;
      reg [9:0] own_term_q;
      reg [3:0] own_shift_q;
      reg [2:0] extra_bins_q;
      reg [1:0] extra_count_q;

      always @(posedge clk) begin
        if (advance) begin
          {range_before_q, range_q} <= {chain[8*i+:8], last ? INITIAL_RANGE : range_next};
          {extra_count_q, extra_bins_q} <= extras;
          own_term_q <= is_lps ? {range_mps, 1'b0} : bypass_one ? {2'b01, chain[8*i+:8]} : 10'd0;
          own_shift_q <= last ? 4'd9 : is_lps ? {1'b0, shift_lps} : {3'd0, bypass || !range_mps[8]};
        end
      end
      assign chain[8*(i+1)+:8] = range_q;

      wire [11:0] whole = {4'b0001, range_before_q};
      wire [11:0] extra_term = (extra_bins_q[0] ? whole << 2 : 12'd0) +
          (extra_bins_q[1] ? whole << 1 : 12'd0) + (extra_bins_q[2] ? whole : 12'd0);
      wire [12:0] term = {extra_term, 1'b0} + ({own_term_q, 3'd0} >> extra_count_q);

      rn_delay #(
          .WIDTH(26),
          .STEPS(LANES - i)
      ) u_deskew (
          .clk    (clk),
          .rst    (1'b0),
          .advance(advance),
          .in     ({term, own_shift_q + {2'd0, extra_count_q}, 1'b1, range_q}),
          .out    ({terms[13*i+:13], shifts[4*i+:4], ranges[9*i+:9]})
      );
    end
  endgenerate
endmodule
