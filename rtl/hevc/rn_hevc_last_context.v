// Which of 18 contexts a bin of last_sig_coeff_x_prefix or _y_prefix has (9.3.4.2.3).
module rn_hevc_last_context (
    input  wire [1:0] size,       // 0 is 4x4
    input  wire       is_chroma,
    input  wire [3:0] index,      // of the bin
    output reg  [4:0] number
);
  integer s, i, first, shift, sum;
  wire unused_sum = &sum[31:5];

  // As a table, so that no adder is built.
  always @* begin
    number = 5'd0;
    for (s = 0; s < 8; s = s + 1) begin
      first = s >= 4 ? 15 : 3 * s + (s + 1) / 4;
      shift = s >= 4 ? s - 4 : (s + 3) / 4;
      for (i = 0; i < 9; i = i + 1) begin
        sum = first + (i >> shift);
        if ({is_chroma, size, index} == {s[2:0], i[3:0]} && i < 2 * (s % 4) + 3) number = sum[4:0];
      end
    end
  end
endmodule
