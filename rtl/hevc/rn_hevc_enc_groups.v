// Names the groups of the record in hand, one a step, and then the places that it has open. From an
// illegal record on it names none, until the end of the segment.
module rn_hevc_enc_groups (
    input wire clk,
    input wire rst,
    input wire advance,
    output wire takes,  // the inputs below
    input wire [6:0] kind,  // one bit, or none for an empty step
    input wire is_end,
    input wire is_final,  // of its record
    input wire is_illegal,
    input wire [6:0] groups,
    input wire [15:0] open,
    output reg has_failed,
    output reg [6:0] kind_q,
    output reg [6:0] group,  // one bit, or none
    output reg [15:0] pick,  // likewise
    output reg is_flagged,  // with an end's group
    output wire ends_record
);
  reg [6:0] groups_q;
  reg [15:0] open_q, other_open;
  reg more_q, is_final_q, is_picking_q;
  integer n;

  always @* for (n = 0; n < 16; n = n + 1) other_open[n] = open_q[n] && open_q >> n + 1 != 16'd0;

  function [6:0] but_lowest(input [6:0] bits);
    integer b;
    for (b = 0; b < 7; b = b + 1) but_lowest[b] = bits[b] && bits << 7 - b != 7'd0;
  endfunction

  wire fails = has_failed || is_illegal;
  wire is_dropped = fails && !is_end;

  assign takes = advance && !more_q;
  assign ends_record = is_final_q && !more_q;

  // A record with open places has at least two groups before them.
  always @(posedge clk) begin
    if (takes) begin
      {kind_q, is_final_q, open_q, pick, is_picking_q} <= {kind, is_final, open, 17'd0};
      {group, groups_q} <= {is_dropped ? 7'd0 : groups & ~but_lowest(groups), but_lowest(groups)};
      more_q <= !is_dropped && but_lowest(groups) != 7'd0;
      {has_failed, is_flagged} <= {is_dropped, fails && is_end};
    end else if (advance && !is_picking_q) begin
      {group, groups_q} <= {groups_q & ~but_lowest(groups_q), but_lowest(groups_q)};
      is_picking_q <= but_lowest(groups_q) == 7'd0;
      more_q <= but_lowest(groups_q) != 7'd0 || open_q != 16'd0;
    end else if (advance) begin
      {group, pick, open_q, more_q} <= {
        7'd0, open_q & ~other_open, other_open, other_open != 16'd0
      };
    end
    if (rst) {more_q, has_failed, group, pick} <= 25'd0;
  end
endmodule
