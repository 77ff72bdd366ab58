// Renorm's scoreboard through DPI-C. renorm.h describes each function.
// The packed structures are those of renorm.h, whose first member is their lowest.
package renorm_pkg;

  // What each function returns. After any but RENORM_OK, renorm_message() says why.
  /* verilator lint_off UNUSEDPARAM */
  localparam int RENORM_OK = 0;
  localparam int RENORM_MISMATCH = 1;
  localparam int RENORM_BAD_ARGUMENT = 2;
  localparam int RENORM_INTERNAL = 3;
  localparam int RENORM_NOTHING_COMPARED = 4;
  /* verilator lint_on UNUSEDPARAM */

  typedef bit [255:0] renorm_state;

  typedef struct packed {
    bit [31:0]  id;
    bit [31:0]  user;
    bit [31:0]  last;
    bit [31:0]  keep;
    bit [255:0] data;
  } renorm_beat;

  typedef struct packed {
    bit [31:0]  ready;
    bit [31:0]  valid;
    renorm_beat beat;
  } renorm_channel;

  typedef struct packed {
    bit [31:0]     unknown;
    bit [31:0]     rst;
    bit [31:0]     trace_valid;
    renorm_state   trace_data;
    renorm_channel m_axis;
    renorm_channel s_axis_req;
    renorm_channel s_axis;
  } renorm_pins;

  typedef struct packed {
    bit [63:0] excused_beats;
    bit [63:0] unjudged;
    bit [63:0] due_states;
    bit [63:0] due_beats;
    bit [63:0] states;
    bit [63:0] beats;
    bit [63:0] symbols;
  } renorm_counts;

  // verilog_format: off
  import "DPI-C" function string renorm_message();
  import "DPI-C" function int renorm_new(string core, string settings, output chandle scoreboard);
  import "DPI-C" function void renorm_free(chandle scoreboard);
  import "DPI-C" function int renorm_input(chandle scoreboard, renorm_beat beat);
  import "DPI-C" function int renorm_request(chandle scoreboard, renorm_beat beat);
  import "DPI-C" function int renorm_output(chandle scoreboard, renorm_beat beat);
  import "DPI-C" function int renorm_trace(chandle scoreboard, renorm_state state);
  import "DPI-C" function int renorm_reset(chandle scoreboard);
  import "DPI-C" function int renorm_cycle(chandle scoreboard, renorm_pins pins);
  import "DPI-C" function int renorm_expected_state(chandle scoreboard, output renorm_state state);
  import "DPI-C" function int renorm_expected_field(chandle scoreboard, string name,
                                                    output int unsigned value);
  import "DPI-C" function int renorm_count(chandle scoreboard, output renorm_counts counts);
  import "DPI-C" function int renorm_finish(chandle scoreboard);
  // verilog_format: on

endpackage
