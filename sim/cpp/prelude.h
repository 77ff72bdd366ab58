// Comes first in everything compiled against Verilator's runtime.
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_WARN
#define VL_TIME_CONTEXT
#include <cstdarg>
#include <cstdint>
#include <cstdio>

namespace renorm {

// A run that is only being repeated prints nothing.
extern thread_local bool is_quiet;
int print(const char* format, ...);
int vprint(const char* format, va_list arguments);

// For $readmemh, from the generated model.cc: names and their files in turns, and then folders to
// search. Both lists end in a null.
extern const char* const data_files[];
extern const char* const data_folders[];

// The turns of all loops since the clock last changed.
extern thread_local uint32_t turns;
void check_turns();
inline void count_turn() {
  if (++turns % (1 << 16) == 0) check_turns();
}

}  // namespace renorm

#define VL_PRINTF renorm::print
#define VL_VPRINTF renorm::vprint

#include "verilated.h"
#include "verilated_vcd_c.h"
