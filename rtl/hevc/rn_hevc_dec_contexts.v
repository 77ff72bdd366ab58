// Drives the estimators' `store` bus: adapts the context in use, and sets all of them at the start
// of a slice, a tile or a wavefront's row.
//
// Saving takes no time: from each such start every change goes into a copy as well, until the row's
// second coding tree unit is over.
module rn_hevc_dec_contexts (
    input  wire        clk,
    input  wire        rst,
    input  wire        advance,
    input  wire        outcome,
    input  wire        adapts,
    input  wire [13:0] adapted,
    input  wire [ 7:0] number,     // of the context in use
    input  wire [ 1:0] init_type,
    input  wire [ 5:0] qp,
    input  wire        sweep,      // while the engine rests
    input  wire        restores,   // held while busy: from the copy
    input  wire        saves,      // the copy stays as it is now
    output reg         busy,
    output wire [15:0] store
);
  localparam [7:0] CONTEXTS = 8'd188, INITIAL_DELAY = 8'd5;

  // The bus names a context in the cycle before it brings its value.
  reg [7:0] fetched_q, named_q, set_q, changed_q;
  reg [6:0] value_q, change_q;
  reg sets_q, changes_q, copies_q;
  wire [6:0] initial_value, saved_value, updated;
  wire names = busy && named_q < CONTEXTS;

  rn_hevc_initial u_initial (
      .clk      (clk),
      .advance  (1'b1),
      .number   (fetched_q),
      .init_type(init_type),
      .qp       (qp),
      .estimate (initial_value)
  );
  rn_ram #(
      .WIDTH    (7),
      .DEPTH    (256),
      .ADDR_BITS(8)
  ) u_copy (
      .clk       (clk),
      .write     (changes_q),
      .write_addr(changed_q),
      .write_data(change_q),
      .read      (1'b1),
      .read_addr (fetched_q - INITIAL_DELAY + 8'd1),
      .read_data (saved_value)
  );

  wire [13:0] updates = sets_q ? {2{value_q}} : adapted;

  rn_late_mux #(
      .WIDTH(7)
  ) u_updated (
      .select (outcome),
      .if_low (updates[6:0]),
      .if_high(updates[13:7]),
      .out    (updated)
  );
  assign store = {names, named_q, updated};

  always @(posedge clk) begin
    fetched_q <= busy ? fetched_q + 8'd1 : 8'd0;
    named_q <= busy ? named_q + 8'd1 : -INITIAL_DELAY;
    {sets_q, set_q, value_q} <= {names, named_q, restores ? saved_value : initial_value};
    {changes_q, changed_q, change_q} <= {
      sets_q || copies_q && advance && adapts, sets_q ? set_q : number, updated
    };
    if (named_q == CONTEXTS) busy <= 1'b0;
    if (saves) copies_q <= 1'b0;
    if (sweep) {busy, copies_q} <= 2'b11;
    if (rst) {busy, sets_q} <= 2'b00;
  end
endmodule
