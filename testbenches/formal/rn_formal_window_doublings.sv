// rn_window_doublings does what the two loops of Ryabko and Fionov's appendix do.
module rn_formal_window_doublings #(
    parameter integer TOTAL_BITS = 12,
    parameter integer PRECISION  = 18
) (
    input wire [PRECISION-1:0] l,
    input wire [PRECISION-1:0] h,
    input wire squeezed  // the cores keep the interval half a turn further while squeezes are pending
);
  localparam integer MOST = TOTAL_BITS + 2;
  localparam integer COUNT_BITS = $clog2(MOST + 1);
  localparam integer TOP = PRECISION - 1;

  wire [PRECISION:0] size = {1'b0, h} - l + 1'b1;
  wire [TOP:0] low = l ^ {squeezed, {TOP{1'b0}}}, high = h ^ {squeezed, {TOP{1'b0}}};
  wire [COUNT_BITS-1:0] count;
  wire [TOP:0] doubled_low;
  wire [PRECISION:0] doubled_size;
  rn_window_doublings #(
      .PRECISION (PRECISION),
      .SIZE_BITS (PRECISION + 1),
      .MOST      (MOST),
      .COUNT_BITS(COUNT_BITS)
  ) dut (
      .high(high[TOP-:MOST+1]),
      .*
  );

  reg [TOP:0] paper_l, paper_h;
  reg [5:0] shifts, squeezes;
  always @* begin
    {paper_l, paper_h, shifts, squeezes} = {l, h, 12'd0};
    for (int i = 0; i < PRECISION; i++) begin
      if (paper_l[TOP] == paper_h[TOP])
        {paper_l, paper_h, shifts} = {paper_l[TOP-1:0], 1'b0, paper_h[TOP-1:0], 1'b1, shifts + 1'b1};
    end
    for (int i = 0; i < PRECISION; i++) begin
      if (paper_l[TOP-1] && !paper_h[TOP-1])
        {paper_l, paper_h, squeezes} = {paper_l[TOP-1:0], 1'b0, paper_h[TOP-1:0], 1'b1, squeezes + 1'b1};
    end
    {paper_l[TOP], paper_h[TOP]} = 2'b01;

    // A count of one, of an interval of over a quarter, leaves this much.
    assume (l <= h && size >= 1 << (PRECISION - MOST));
    same_count : assert (count == shifts + squeezes);
    same_low : assert (doubled_low[TOP-1:0] == paper_l);
    size_follows : assert (doubled_size == size << count);
    longest : cover (count == MOST && shifts != 0 && squeezes != 0);
  end
endmodule
