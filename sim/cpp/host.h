// Loads a Verilated model from its shared library. cxx turns each exception into an Err.
#pragma once
#include <memory>

#include "pins.h"
#include "rust/cxx.h"

namespace renorm {

std::unique_ptr<Instance> instantiate(rust::Slice<const uint8_t> library, int32_t seed,
                                      bool counting, bool quiet);
uint64_t replay(Instance& instance, rust::Slice<const Pins> tape);
void record_waves(Instance& instance, rust::Slice<const uint8_t> path);
void write_counts(Instance& instance, rust::Slice<const uint8_t> path);

}  // namespace renorm
