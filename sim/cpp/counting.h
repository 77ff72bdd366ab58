// A model that was Verilated with coverage counters.
#pragma once
#include "pins.h"

namespace renorm {

class CountingInstance : public Instance {
 public:
  virtual void write_counts(const char* path) = 0;
};

}  // namespace renorm
