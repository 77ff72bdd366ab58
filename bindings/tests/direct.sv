// Calls the package without the checker, which shows that its structures are those of renorm.h.
module bench;
  import renorm_pkg::*;

  chandle scoreboard;
  renorm_state state;
  renorm_counts counts;
  int unsigned range;

  function automatic void check(bit holds);
    if (!holds) $fatal(1, "%s", renorm_message());
  endfunction

  initial begin
    check(renorm_new("mcoder-dec-engine", "TRACE=1", scoreboard) == RENORM_OK);
    check(renorm_input(scoreboard, '{data: 256'hfe, default: '0}) == RENORM_OK);
    check(renorm_input(scoreboard, '{data: 256'h80, last: 1, default: '0}) == RENORM_OK);
    check(renorm_request(scoreboard, '{data: 256'h2000, default: '0}) == RENORM_OK);
    check(renorm_expected_field(scoreboard, "range", range) == RENORM_OK);
    check(renorm_expected_state(scoreboard, state) == RENORM_OK);
    check(renorm_trace(scoreboard, state) == RENORM_OK);
    check(renorm_count(scoreboard, counts) == RENORM_OK);
    check(range == 510 && counts == '{symbols: 1, states: 1, due_beats: 1, default: '0});
    check(renorm_output(scoreboard, '{data: 1, user: 4, default: '0}) == RENORM_MISMATCH);
    $display("%s", renorm_message());
    check(renorm_reset(scoreboard) == RENORM_MISMATCH);
    check(renorm_finish(scoreboard) == RENORM_MISMATCH);
    renorm_free(scoreboard);
    $finish;
  end
endmodule
