// Reads a file of beats in hex, one a line, and holds the next one.
module rn_beat_file #(
    parameter         FILE   = "",
    parameter integer WIDTH  = 8,
    parameter integer BEATS  = 0,   // how many the file must hold
    parameter integer NEEDED = 1    // with 0, a file that is missing reads as empty
) (
    input  wire             clk,
    input  wire             rewind,
    input  wire             pop,
    output reg              present,
    output reg  [WIDTH-1:0] beat,
    output reg  [     31:0] popped
);
  integer file, count;
  reg found;
  reg [WIDTH-1:0] value;

  task read_next;
    begin
      found = 1'b0;
      if (file != 0) found = $fscanf(file, "%h\n", value) == 1;
      if (!found && file != 0)
        if (!$feof(file)) $fatal(1, "FAIL: line %0d of %0s is not hex", count + 1, FILE);
      if (found && ^value === 1'bx) $fatal(1, "FAIL: line %0d of %0s holds X", count + 1, FILE);
      if (found) count = count + 1;
    end
  endtask

  initial begin
    count  = 0;
    popped = 0;
    file   = $fopen(FILE, "r");
    if (file == 0 && NEEDED != 0) $fatal(1, "FAIL: cannot open %0s", FILE);
    read_next;
    {present, beat} = {found, value};
  end

  always @(posedge clk) begin
    if (rewind && file != 0) begin
      count = $rewind(file);
      read_next;
      {present, beat, popped} <= {found, value, 32'd0};
    end else if (pop) begin
      read_next;
      {present, beat} <= {found, value};
      popped <= popped + 1;
    end
  end

  // The bench calls this last, so that a difference from the core is what gets reported.
  task check_count;
    if (count != BEATS) $fatal(1, "FAIL: %0s holds %0d beats, not %0d", FILE, count, BEATS);
  endtask
endmodule
