// Whether a lane's term, and the room that it leaves for later ones, fit in the room before it.
// The room is the range, or zero once the stream has ended.
module rn_formal_term_fits (
    input wire [8:0] room,
    input wire [12:0] term,
    input wire [3:0] shift,
    input wire [8:0] room_after,
    output wire fits
);
  wire [22:0] top = {1'b0, term, 9'd0} + ({1'b0, room_after, 13'd0} >> shift);
  assign fits = top <= {room, 13'd0} && (shift <= 9 || room_after == 0);
endmodule
