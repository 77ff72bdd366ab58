// The C library as its users call it. It is compiled as C and as C++.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "renorm.h"

#define CHECK(holds)                                                       \
  if (!(holds)) {                                                          \
    fprintf(stderr, "line %d; message: %s\n", __LINE__, renorm_message()); \
    exit(1);                                                               \
  }
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(renorm_message(), words))

// The M-coder's stream of only a terminate bin of 1 is fe 80.
static const renorm_beat TERMINATE = {{0xb000}, 0, 0, 0, 0};
static const renorm_beat FIRST = {{0xfe}, 1, 0, 0, 0}, LAST = {{0x80}, 1, 1, 0, 0};

static renorm_scoreboard *make(const char *core, const char *settings) {
  renorm_scoreboard *scoreboard;
  CHECK(renorm_new(core, settings, &scoreboard) == RENORM_OK);
  return scoreboard;
}

static void stream(renorm_scoreboard *scoreboard) {
  CHECK(renorm_input(scoreboard, &TERMINATE) == RENORM_OK);
  CHECK(renorm_output(scoreboard, &FIRST) == RENORM_OK);
  CHECK(renorm_output(scoreboard, &LAST) == RENORM_OK);
}

static void verdicts(void) {
  renorm_counts counts;
  renorm_scoreboard *scoreboard = make("mcoder-enc", NULL);
  stream(scoreboard);
  CHECK(renorm_finish(scoreboard) == RENORM_OK);
  FAILS(renorm_input(scoreboard, &TERMINATE), RENORM_BAD_ARGUMENT, "has finished");
  renorm_free(scoreboard);

  scoreboard = make("mcoder-enc", "");
  CHECK(renorm_input(scoreboard, &TERMINATE) == RENORM_OK);
  FAILS(renorm_output(scoreboard, &LAST), RENORM_MISMATCH, "expected 0xfe, got 0x80");
  FAILS(renorm_output(scoreboard, &FIRST), RENORM_MISMATCH, "wrong beat at bin 0");
  FAILS(renorm_reset(scoreboard), RENORM_MISMATCH, "wrong beat");
  FAILS(renorm_finish(scoreboard), RENORM_MISMATCH, "wrong beat");
  renorm_free(scoreboard);

  scoreboard = make("mcoder-enc", "CONTEXTS=5, PENDING_BITS=3");
  stream(scoreboard);
  FAILS(renorm_output(scoreboard, &LAST), RENORM_MISMATCH, "surplus beat");
  renorm_free(scoreboard);

  scoreboard = make("mcoder-enc", NULL);
  CHECK(renorm_input(scoreboard, &TERMINATE) == RENORM_OK);
  CHECK(renorm_output(scoreboard, &FIRST) == RENORM_OK);
  FAILS(renorm_finish(scoreboard), RENORM_MISMATCH, "missing beat");
  CHECK(renorm_count(scoreboard, &counts) == RENORM_OK);
  CHECK(counts.symbols == 1 && counts.beats == 1 && counts.due_beats == 1);
  renorm_free(scoreboard);

  scoreboard = make("mcoder-enc", NULL);
  CHECK(renorm_input(scoreboard, &TERMINATE) == RENORM_OK && renorm_reset(scoreboard) == RENORM_OK);
  FAILS(renorm_finish(scoreboard), RENORM_NOTHING_COMPARED, "compared nothing");
  CHECK(renorm_count(scoreboard, &counts) == RENORM_OK && counts.excused_beats == 2);
  renorm_free(scoreboard);
}

// An MPS in state 0 takes 240 from a range of 510.
static void states(void) {
  const renorm_beat mps = {{0x1000}, 0, 0, 0, 0};
  renorm_scoreboard *scoreboard = make("mcoder-enc", "TRACE=1");
  renorm_state state;
  uint32_t range;
  FAILS(renorm_expected_state(scoreboard, &state), RENORM_BAD_ARGUMENT, "no symbol");
  CHECK(renorm_input(scoreboard, &mps) == RENORM_OK);
  FAILS(renorm_expected_field(scoreboard, "height", &range), RENORM_BAD_ARGUMENT, "it has low");
  CHECK(renorm_expected_field(scoreboard, "range", &range) == RENORM_OK && range == 270);
  CHECK(renorm_expected_state(scoreboard, &state) == RENORM_OK);
  CHECK(renorm_trace(scoreboard, &state) == RENORM_OK);
  CHECK(renorm_input(scoreboard, &mps) == RENORM_OK);
  FAILS(renorm_trace(scoreboard, &state), RENORM_MISMATCH, "wrong state at bin 1");
  renorm_free(scoreboard);
}

static void bad_arguments(void) {
  const char *refused[][3] = {
      {NULL, NULL, "`core` is a null pointer"},
      {"\xff", NULL, "not UTF-8"},
      {"coder", NULL, "the cores are mcoder-enc"},
      {"range-enc", "WINDOW", "not NAME=VALUE"},
      {"range-enc", "WINDOW=-1", "not NAME=VALUE"},
      {"range-enc", "WINDOW=11", "WINDOW of range-enc must be"},
      {"range-enc", "BLOCK=8", "has no parameter BLOCK"},
      {"range-enc", "TRACE=2", "must be 0 or 1"},
      {"range-enc", "s_axis_tdata=8", "must have 32"},
      {"range-enc", "m_axis_tdata=512", "at most 256"},
      {"range-enc", "m_axis_tlast=0", "m_axis_tlast is missing"},
      {"range-enc", "s_axis_req_tdata=8", "has no signal"},
  };
  const renorm_beat wide = {{0x100}, 1, 0, 0, 0};
  const renorm_state state = {{0}};
  renorm_scoreboard *scoreboard = make("mcoder-enc", NULL), *none;
  for (size_t n = 0; n < sizeof refused / sizeof *refused; n++) {
    none = scoreboard;
    FAILS(renorm_new(refused[n][0], refused[n][1], &none), RENORM_BAD_ARGUMENT, refused[n][2]);
    CHECK(none == NULL);
  }
  FAILS(renorm_new("range-enc", NULL, NULL), RENORM_BAD_ARGUMENT, "null");
  FAILS(renorm_finish(NULL), RENORM_BAD_ARGUMENT, "null");
  FAILS(renorm_input(scoreboard, NULL), RENORM_BAD_ARGUMENT, "`beat`");
  FAILS(renorm_cycle(scoreboard, NULL), RENORM_BAD_ARGUMENT, "`pins`");
  FAILS(renorm_count(scoreboard, NULL), RENORM_BAD_ARGUMENT, "`counts`");
  FAILS(renorm_request(scoreboard, &FIRST), RENORM_BAD_ARGUMENT, "no port s_axis_req");
  FAILS(renorm_output(scoreboard, &wide), RENORM_BAD_ARGUMENT, "0x100 does not fit m_axis_tdata");
  FAILS(renorm_trace(scoreboard, &state), RENORM_BAD_ARGUMENT, "TRACE=1");
  stream(scoreboard);
  CHECK(renorm_finish(scoreboard) == RENORM_OK);
  renorm_free(scoreboard);
  renorm_free(NULL);
}

static void *work(void *scoreboard) {
  for (int n = 0; n < 20000; n++) stream((renorm_scoreboard *)scoreboard);
  verdicts();
  return NULL;
}

// Each scoreboard is made and ended by one thread, and used by another.
static void threads(void) {
  enum { COUNT = 4 };
  pthread_t workers[COUNT];
  renorm_scoreboard *scoreboards[COUNT];
  renorm_counts counts;
  FAILS(renorm_reset(NULL), RENORM_BAD_ARGUMENT, "null");
  for (int n = 0; n < COUNT; n++) {
    scoreboards[n] = make("mcoder-enc", NULL);
    CHECK(pthread_create(&workers[n], NULL, work, scoreboards[n]) == 0);
  }
  for (int n = 0; n < COUNT; n++) {
    CHECK(pthread_join(workers[n], NULL) == 0 && renorm_finish(scoreboards[n]) == RENORM_OK);
    CHECK(renorm_count(scoreboards[n], &counts) == RENORM_OK && counts.beats == 40000);
    renorm_free(scoreboards[n]);
  }
  CHECK(strstr(renorm_message(), "null"));
}

int main(void) {
  verdicts();
  states();
  bad_arguments();
  threads();
  puts("PASS");
  return 0;
}
