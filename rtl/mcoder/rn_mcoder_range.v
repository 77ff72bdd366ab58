// The encoder's range: turns each bin into a term to add to `low` and a shift, three steps later.
//
// Only the range is a loop. The LPS ranges of all four quarters are looked up and renormalized in
// the step before it, which leaves a 4:1 multiplexer, a subtraction and a one-bit shift.
module rn_mcoder_range (
    input  wire       clk,
    input  wire       rst,
    input  wire       advance,
    input  wire       decision,   // at most one of these three
    input  wire       bypass,
    input  wire       terminate,
    input  wire       bin,
    input  wire [6:0] estimate,   // {mps, state} of a decision
    output wire [9:0] term,
    output wire [3:0] shift,
    output reg        last,
    output wire [8:0] range       // after the bin
);
  localparam [5:0] TERMINATE_STATE = 6'd63;
  localparam [7:0] INITIAL_RANGE = 8'd254;  // 510 without its leading one

  // Index n holds the bin presented n steps ago.
  reg [3:1] lps_q, bypass_q, bypass_one_q;
  reg [2:1] last_q;
  reg       splits_q;
  reg [5:0] state_q;
  reg [31:0] ranges_lps_q, ranges_next_q;
  reg [11:0] shifts_q;

  wire [31:0] ranges_lps, ranges_next;
  wire [11:0] shifts;

  rn_mcoder_lps_table u_table (
      .state      (state_q),
      .ranges_lps (ranges_lps),
      .ranges_next(ranges_next),
      .shifts     (shifts)
  );

  reg  [7:0] range_q;
  reg  [8:0] range_mps_q;
  reg  [2:0] shift_lps_q;
  wire [1:0] quarter = range_q[7:6];
  wire [8:0] range_mps = range - {1'b0, ranges_lps_q[8*quarter+:8]};

  always @(posedge clk) begin
    if (advance) begin
      lps_q <= {lps_q[2:1], decision ? bin != estimate[6] : terminate && bin};
      bypass_q <= {bypass_q[2:1], bypass};
      bypass_one_q <= {bypass_one_q[2:1], bypass && bin};
      {last, last_q} <= {last_q, terminate && bin};

      splits_q <= decision || terminate;
      state_q <= terminate ? TERMINATE_STATE : estimate[5:0];

      // An LPS range of zero leaves the range as it is.
      ranges_lps_q <= splits_q ? ranges_lps : 32'd0;
      ranges_next_q <= last_q[1] ? {4{INITIAL_RANGE}} : ranges_next;
      shifts_q <= shifts;

      range_q <= lps_q[2] ? ranges_next_q[8*quarter+:8] :
                 range_mps[8] ? range_mps[7:0] : {range_mps[6:0], 1'b0};
      range_mps_q <= range_mps;
      shift_lps_q <= shifts_q[3*quarter+:3];
    end
    if (rst) begin
      {lps_q, bypass_q, bypass_one_q, last_q, last, splits_q} <= 13'd0;
      ranges_lps_q <= 32'd0;
      range_q <= INITIAL_RANGE;
      range_mps_q[8] <= 1'b1;
    end
  end

  assign range = {1'b1, range_q};
  assign term = lps_q[3] ? {range_mps_q, 1'b0} : bypass_one_q[3] ? {1'b0, range_mps_q} : 10'd0;
  assign shift = last ? 4'd9 : lps_q[3] ? {1'b0, shift_lps_q} : {3'd0, bypass_q[3] || !range_mps_q[8]};
endmodule
