// Binarizes a sub-block (7.3.8.11). Its groups are the last position, the significance flags, and
// the other flags with the signs. Then each coefficient with a remainder is picked in turn.
//
// Masks have a bit for each place in the scan, and are coded from the top down.
module rn_hevc_enc_levels (
    input wire clk,
    input wire advance,
    input wire [255:0] record,
    input wire [14:4] user,
    input wire is_sub_block,  // the step is one; all these as rn_hevc_enc_blocks has them
    input wire is_final,
    input wire is_first,
    input wire holds_dc,
    input wire is_chroma,
    input wire [1:0] size,
    input wire [1:0] scan,
    input wire has_skip_flag,
    input wire [1:0] neighbours,
    input wire may_hide_sign,
    output wire [2:0] groups,  // these two steps later
    output wire [15:0] open,
    output wire is_illegal,
    input wire [2:0] group,
    input wire [15:0] pick,  // one of the open places
    input wire picks_sample,  // the record is a pcm one, which goes in its own order
    output reg [19*11-1:0] slots,
    output wire [5:0] count,
    output wire [19:0] run,
    output reg [15:0] picked,
    output wire [1:0] base
);
  localparam [7:0] TRANSFORM_SKIP_FLAG = 8'd30, CODED_SUB_BLOCK_FLAG = 8'd44, GREATER2_FLAG = 8'd48, SIG_COEFF_FLAG = 8'd64;
  localparam [7:0] GREATER1_FLAG = 8'd128, LAST_X_PREFIX = 8'd152, LAST_Y_PREFIX = 8'd170;

  // {present, terminate, bin, context}, or zeros.
  function [10:0] slot(input is_present, input [7:0] context_number, input bin);
    slot = is_present ? {2'b10, bin, context_number} : 11'd0;
  endfunction

  // Step 1: what the flags need to know of each level, in the order of the scan.

  wire [  16*5-1:0] traits;
  wire [3*16*4-1:0] spots;  // by scan and place
  reg [15:0] nonzero1_q, above_1_q, above_2_q, negative1_q, odd_q;
  wire unused_user = &{user[11], user[7], user[5:4]};

  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_spot
      wire [15:0] level = record[16*i+:16];
      wire is_small = level[15:2] == 14'd0, is_small_negative = &level[15:2];
      assign traits[5*i+:5] = {
        level[0],
        level[15],
        !(is_small && level[1:0] != 2'd3 || is_small_negative && level[1]),
        !(is_small && !level[1] || is_small_negative && &level[1:0]),
        !(is_small && level[1:0] == 2'd0)
      };
    end
    for (i = 0; i < 48; i = i + 1) begin : g_place
      rn_hevc_scan u_scan (
          .scan (i[5:4]),
          .place(i[3:0]),
          .spot (spots[4*i+:4])
      );
    end
  endgenerate

  integer p;

  always @(posedge clk) begin
    if (advance)
      for (p = 0; p < 16; p = p + 1)
      {odd_q[p], negative1_q[p], above_2_q[p], above_1_q[p], nonzero1_q[p]} <=
          scan[1] ? traits[5*spots[4*(32+p)+:4]+:5] : scan[0] ? traits[5*spots[4*(16+p)+:4]+:5] : traits[5*spots[4*p+:4]+:5];
  end

  // Step 2: ranks from both ends, the last coefficient, and the hidden sign.

  wire [1:0] scan1;
  wire may_hide1;
  reg [15:0] from_top, later, highest, lowest;
  reg [3:0] last_spot;
  reg is_spread;
  wire [17*5-1:0] ranks_down, ranks_up;

  rn_delay #(
      .WIDTH(3),
      .STEPS(1)
  ) u_first (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({scan, may_hide_sign}),
      .out    ({scan1, may_hide1})
  );
  rn_mcoder_prefix_counts u_down (
      .clk    (clk),
      .advance(advance),
      .flags  (from_top),
      .counts (ranks_down)
  );
  rn_mcoder_prefix_counts u_up (
      .clk    (clk),
      .advance(advance),
      .flags  (nonzero1_q),
      .counts (ranks_up)
  );

  integer n;

  always @* begin
    {last_spot, is_spread} = 5'd0;
    for (n = 0; n < 16; n = n + 1) begin
      from_top[n] = nonzero1_q[15-n];
      later[n] = nonzero1_q >> n + 1 != 16'd0;
      highest[n] = nonzero1_q[n] && !later[n];
      lowest[n] = nonzero1_q[n] && nonzero1_q << 16 - n == 16'd0;
      if (nonzero1_q[n] && nonzero1_q >> n + 4 != 16'd0) is_spread = 1'b1;
      if (highest[n])
        last_spot = last_spot | (scan1[1] ? spots[4*(32+n)+:4] : scan1[0] ? spots[4*(16+n)+:4] : spots[4*n+:4]);
    end
  end

  reg [15:0] nonzero2_q, above_1_2_q, above_2_2_q, negative2_q, later2_q;
  reg [3:0] last_spot_q;
  reg hides_q, is_wrong_sign_q, has_any_q;

  always @(posedge clk) begin
    if (advance) begin
      {nonzero2_q, above_1_2_q, above_2_2_q, negative2_q, later2_q} <= {
        nonzero1_q, above_1_q, above_2_q, negative1_q, later
      };
      {last_spot_q, hides_q, has_any_q} <= {last_spot, may_hide1 && is_spread, nonzero1_q != 16'd0};
      is_wrong_sign_q <= ^odd_q != |(lowest & negative1_q);
    end
  end

  // Step 3: which flags there are, their contexts, the signs, and the last position's prefixes.

  wire [2:0] column2, row2;
  wire is_vertical2, is_sub_block2, is_final2, is_first2, holds_dc2;

  rn_delay #(
      .WIDTH(11),
      .STEPS(2)
  ) u_second (
      .clk    (clk),
      .rst    (1'b0),
      .advance(advance),
      .in     ({user[10:8], user[14:12], scan[1], is_sub_block, is_final, is_first, holds_dc}),
      .out    ({column2, row2, is_vertical2, is_sub_block2, is_final2, is_first2, holds_dc2})
  );

  reg [15:0] flagged, after_above, signs;
  reg [31:0] increments;
  integer m, k;
  wire [15:0] above = flagged & above_1_2_q;
  wire [15:0] first_above = above & ~after_above;
  wire unused_ranks = &ranks_down[16*5+:5];

  always @* begin
    signs = 16'd0;
    for (m = 0; m < 16; m = m + 1) begin
      flagged[m] = nonzero2_q[m] && ranks_down[5*(15-m)+3+:2] == 2'd0;
      // Where it matters all places above are flagged ones.
      after_above[m] = above_1_2_q >> m + 1 != 16'd0;
      increments[2*m+:2] = after_above[m] ? 2'd0 : ranks_down[5*(15-m)+1+:2] != 2'd0 ? 2'd3 : {ranks_down[5*(15-m)], !ranks_down[5*(15-m)]};
      for (k = 0; k <= m; k = k + 1)
      if (negative2_q[m] && ranks_up[5*m+:4] == k[3:0]) signs[k] = 1'b1;
    end
  end

  wire is_coded = is_sub_block2 && is_final2;
  wire has_flag2 = !is_first2 && !holds_dc2;
  wire [4:0] x = {column2, last_spot_q[1:0]}, y = {row2, last_spot_q[3:2]};

  assign groups = {is_coded && has_any_q, is_sub_block2, is_sub_block2 && is_first2};
  assign open = is_coded ? nonzero2_q & ~flagged | above & (after_above | above_2_2_q) : 16'd0;
  assign is_illegal = is_sub_block2 && (has_any_q ? hides_q && is_wrong_sign_q : is_first2 || {column2, row2} != 6'd0);

  reg [15:0] significant_q, has_sig_q, flagged_q, greater_q, first_above_q, signs_q;
  reg [31:0] increments_q;
  reg [4:0] sign_count_q, x_q, y_q;
  reg has_flag_q, is_coded_q, has_second_q, second_q, is_raised_q, raises_q, hidden_q;

  always @(posedge clk) begin
    if (advance) begin
      {significant_q, flagged_q, greater_q, first_above_q, increments_q} <= {
        nonzero2_q, flagged, above, first_above, increments
      };
      has_sig_q <= !is_final2 ? 16'd0 : is_first2 ? later2_q : {15'h7fff, !has_flag2 || later2_q[0]};
      {has_flag_q, is_coded_q, has_second_q, second_q} <= {
        has_flag2, is_final2, above != 16'd0, |(first_above & above_2_2_q)
      };
      {signs_q, hidden_q, sign_count_q} <= {signs, hides_q, ranks_up[16*5+:5] - {4'd0, hides_q}};
      {x_q, y_q} <= is_vertical2 ? {y, x} : {x, y};
      if (is_coded) {is_raised_q, raises_q} <= {!is_first2 && raises_q, above != 16'd0};
    end
  end

  // The groups.

  wire [255:0] levels;
  wire [1:0] size3, scan3, neighbours3;
  wire is_chroma3, holds_dc3, has_skip_flag3, transform_skip3;
  wire [16*6-1:0] sig_numbers;
  wire [9*5-1:0] last_numbers;
  wire [2:0] set = is_chroma3 ? {2'b10, is_raised_q} : {1'b0, !holds_dc3, is_raised_q};

  rn_delay #(
      .WIDTH(266),
      .STEPS(3)
  ) u_third (
      .clk(clk),
      .rst(1'b0),
      .advance(advance),
      .in({record, size, scan, neighbours, is_chroma, holds_dc, has_skip_flag, user[6]}),
      .out({
        levels, size3, scan3, neighbours3, is_chroma3, holds_dc3, has_skip_flag3, transform_skip3
      })
  );

  generate
    for (i = 0; i < 16; i = i + 1) begin : g_sig
      rn_hevc_sig_context u_context (
          .size      (size3),
          .is_chroma (is_chroma3),
          .scan      (scan3),
          .holds_dc  (holds_dc3),
          .neighbours(neighbours3),
          .place     (i[3:0]),
          .number    (sig_numbers[6*i+:6])
      );
    end
    for (i = 0; i < 9; i = i + 1) begin : g_last
      rn_hevc_last_context u_context (
          .size     (size3),
          .is_chroma(is_chroma3),
          .index    (i[3:0]),
          .number   (last_numbers[5*i+:5])
      );
    end
  endgenerate

  // Whether a position's prefix is at least this.
  function reaches(input [4:0] position, input integer prefix);
    reaches = {27'd0, position} >= (prefix < 4 ? prefix : 2 + prefix % 2 << prefix / 2 - 1);
  endfunction

  function [1:0] suffix_bins(input [4:2] position);
    suffix_bins = position[4] ? 2'd3 : position[3] ? 2'd2 : {1'b0, position[2]};
  endfunction

  reg [15:0] picked_spots;
  integer s;

  always @* begin
    slots = {(19 * 11) {1'b0}};
    slots[0+:11] = slot(
      group[0] && has_skip_flag3, TRANSFORM_SKIP_FLAG | {7'd0, is_chroma3}, transform_skip3
    ) | slot(
      group[1] && has_flag_q,
      CODED_SUB_BLOCK_FLAG | {6'd0, is_chroma3, neighbours3 != 2'b00},
      is_coded_q
    );
    for (s = 0; s < 9; s = s + 1) begin
      slots[11*(1+s)+:11] = slot(
        group[0] && s[3:0] <= {size3 + 3'd1, 1'b0} && reaches(
          x_q, s
        ),
        LAST_X_PREFIX + {3'd0, last_numbers[5*s+:5]},
        reaches(
          x_q, s + 1)
      );
      slots[11*(10+s)+:11] = slot(
        group[0] && s[3:0] <= {size3 + 3'd1, 1'b0} && reaches(
          y_q, s
        ),
        LAST_Y_PREFIX + {3'd0, last_numbers[5*s+:5]},
        reaches(
          y_q, s + 1)
      );
    end
    for (s = 0; s < 16; s = s + 1)
    slots[11*(16-s)+:11] = slots[11*(16-s)+:11] | slot(
        group[1] && has_sig_q[s], SIG_COEFF_FLAG | {2'd0, sig_numbers[6*s+:6]}, significant_q[s]) |
        slot(group[2] && flagged_q[s], GREATER1_FLAG | {3'd0, set, increments_q[2*s+:2]},
             greater_q[s]);
    slots[11*17+:11] = slots[11*17+:11] |
        slot(group[2] && has_second_q, GREATER2_FLAG | {5'd0, set}, second_q);

    {picked_spots, picked} = 32'd0;
    for (s = 0; s < 16; s = s + 1)
    if (pick[s])
      picked_spots = picked_spots | (picks_sample ? 16'h8000 >> s : scan3[1] ? 16'd1 << spots[4*(32+s)+:4] : scan3[0] ? 16'd1 << spots[4*(16+s)+:4] : 16'd1 << spots[4*s+:4]);
    for (s = 0; s < 16; s = s + 1) if (picked_spots[s]) picked = picked | levels[16*s+:16];
  end

  wire [1:0] x_bins = suffix_bins(x_q[4:2]), y_bins = suffix_bins(y_q[4:2]);
  wire [5:0] suffixes = {3'd0, x_q[2:0]} << y_bins | {3'd0, y_q[2:0] & ~(3'b111 << y_bins)};

  assign count = (group[0] ? {4'd0, x_bins} + {4'd0, y_bins} : 6'd0) | (group[2] ? {1'b0, sign_count_q} : 6'd0);
  assign run = (group[0] ? {14'd0, suffixes} : 20'd0) | (group[2] ? {4'd0, signs_q >> hidden_q} : 20'd0);
  assign base = {|(pick & flagged_q), |(pick & (~flagged_q | first_above_q))};
endmodule
