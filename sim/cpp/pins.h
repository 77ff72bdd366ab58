// What passes between the bench and a Verilated model. src/model/ffi.rs mirrors it.
#pragma once
#include <cstddef>
#include <cstdint>

namespace renorm {

struct Beat {
  uint32_t data[8];
  uint32_t keep, last, user, id;
};

struct Channel {
  Beat beat;
  uint32_t valid, ready;
};

// The ports during one cycle, just before its rising edge.
struct Pins {
  Channel input, request, output;
  uint32_t trace[8];
  uint32_t trace_valid, rst;
  // The output channel just after the edge: what a closed-loop driver may react to next.
  uint32_t next_output_valid, next_output_data;
};
static_assert(sizeof(Pins) == 216, "src/model/ffi.rs asserts the same size");

// TDATA and TKEEP of a port that is taken as a stream of bytes.
struct Bus {
  uint32_t data[128], keep[16];
};

struct Lanes {
  Bus input, output;
};
static_assert(sizeof(Lanes) == 1152, "src/model/ffi.rs asserts the same size");

class Instance {
 public:
  virtual ~Instance() = default;
  virtual void tick(Pins& pins, Lanes& lanes) = 0;
  virtual uint64_t replay(const Pins* tape, size_t cycles) = 0;
  virtual void record_waves(const char* path) = 0;
};

}  // namespace renorm
