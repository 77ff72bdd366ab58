// Comes first in everything compiled against Verilator's runtime.
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_TIME_CONTEXT
// Standard output may have to hold nothing but JSON.
#include <cstdio>
#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)
#define VL_VPRINTF(format, arguments) std::vfprintf(stderr, format, arguments)

#include "verilated.h"
#include "verilated_vcd_c.h"
