/* Renorm's scoreboard. docs/scoreboard.md describes it.
 *
 * A pointer must be null or valid. A scoreboard may move between threads, but only one thread may
 * use it at a time. Different scoreboards share nothing. */

#ifndef RENORM_H
#define RENORM_H

/* Generated from bindings/c/src by `make packaging`. */

#include <stdint.h>

typedef enum {
  RENORM_OK = 0,
  // The core has done wrong.
  RENORM_MISMATCH = 1,
  // A wrong name, value or pointer, a call out of turn, or input beyond a limit.
  RENORM_BAD_ARGUMENT = 2,
  // A fault of the library's.
  RENORM_INTERNAL = 3,
  // The run has ended, and no beat or state was compared.
  RENORM_NOTHING_COMPARED = 4,
} renorm_status;

// Judges one core.
typedef struct renorm_scoreboard renorm_scoreboard;

// One AXI4-Stream transfer. Signals that the port lacks are ignored.
typedef struct {
  // The lowest bits first.
  uint32_t data[8];
  uint32_t keep;
  uint32_t last;
  uint32_t user;
  uint32_t id;
} renorm_beat;

// A value of `trace_data`.
typedef struct {
  // The lowest bits first.
  uint32_t data[8];
} renorm_state;

// A port in one cycle.
typedef struct {
  renorm_beat beat;
  uint32_t valid;
  uint32_t ready;
} renorm_channel;

// A core's pins just before a rising edge.
typedef struct {
  renorm_channel s_axis;
  renorm_channel s_axis_req;
  renorm_channel m_axis;
  renorm_state trace_data;
  uint32_t trace_valid;
  // Active high.
  uint32_t rst;
  // A bit for each of these that holds an X or a Z, from bit 0: the reset; the handshakes of
  // `s_axis`, `s_axis_req` and `m_axis`; a valid output beat; a valid state.
  uint32_t unknown;
} renorm_pins;

typedef struct {
  // Symbols that golden has coded.
  uint64_t symbols;
  // Output beats found right.
  uint64_t beats;
  // States found right.
  uint64_t states;
  // Output beats that the core has yet to give.
  uint64_t due_beats;
  // States that the core has yet to give.
  uint64_t due_states;
  // Beats and states that wait for the input which decides them.
  uint64_t unjudged;
  // Beats that were due when a reset came.
  uint64_t excused_beats;
} renorm_counts;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Makes a scoreboard for a core that has just been reset, or sets it to null and fails.
// `core` is a name such as "range-enc". `settings` is a list such as "WINDOW=5 TRACE=1", or null.
renorm_status renorm_new(const char *core, const char *settings, renorm_scoreboard **scoreboard);

// Frees a scoreboard. Null is allowed.
void renorm_free(renorm_scoreboard *scoreboard);

// The core has accepted a beat on `s_axis`. That may decide an earlier output, and so mismatch.
renorm_status renorm_input(renorm_scoreboard *scoreboard, const renorm_beat *beat);

// The same for a decoder's `s_axis_req`.
renorm_status renorm_request(renorm_scoreboard *scoreboard, const renorm_beat *beat);

// Judges a beat that the core has given on `m_axis`. Hand over a cycle's inputs first.
renorm_status renorm_output(renorm_scoreboard *scoreboard, const renorm_beat *beat);

// Judges a state that the trace port has shown. It needs the setting TRACE=1.
renorm_status renorm_trace(renorm_scoreboard *scoreboard, const renorm_state *state);

// The core has been reset, which excuses what is still due.
renorm_status renorm_reset(renorm_scoreboard *scoreboard);

// In place of the five functions above: call it for every rising edge. It starts at the first
// reset, and also finds hangs and output beats that change while they are stalled.
renorm_status renorm_cycle(renorm_scoreboard *scoreboard, const renorm_pins *pins);

// Gives the state after the newest symbol that golden has coded.
renorm_status renorm_expected_state(renorm_scoreboard *scoreboard, renorm_state *state);

// Gives one field of that state, such as "range".
renorm_status renorm_expected_field(renorm_scoreboard *scoreboard,
                                    const char *name,
                                    uint32_t *value);

// Gives what has been compared and what is due, at any time.
renorm_status renorm_count(renorm_scoreboard *scoreboard, renorm_counts *counts);

// Ends the run. It has passed only if this gives RENORM_OK: nothing was wrong, nothing is still
// due, and something was compared.
renorm_status renorm_finish(renorm_scoreboard *scoreboard);

// Why this thread's newest failing call failed. The text lasts until its next one that fails.
const char *renorm_message(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RENORM_H */
