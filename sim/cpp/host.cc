#include "host.h"

#include <dlfcn.h>

#include <mutex>
#include <stdexcept>
#include <string>

#include "counting.h"

namespace renorm {

static std::string text(rust::Slice<const uint8_t> bytes) { return {bytes.begin(), bytes.end()}; }

std::unique_ptr<Instance> instantiate(rust::Slice<const uint8_t> library, int32_t seed,
                                      bool counting, bool quiet) {
  // Verilator draws the power-up state through globals.
  static std::mutex mutex;
  std::lock_guard<std::mutex> guard(mutex);
  // Never unloaded: Verilator leaves thread-local objects behind.
  void* handle = dlopen(text(library).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!handle) throw std::runtime_error(dlerror());
  void* create = dlsym(handle, counting ? "renorm_create_counting" : "renorm_create");
  if (!create) throw std::runtime_error(dlerror());
  using Create = Instance* (*)(int32_t, bool);
  return std::unique_ptr<Instance>(reinterpret_cast<Create>(create)(seed, quiet));
}

uint64_t replay(Instance& instance, rust::Slice<const Pins> tape) {
  return instance.replay(tape.data(), tape.size());
}

void record_waves(Instance& instance, rust::Slice<const uint8_t> path) {
  instance.record_waves(text(path).c_str());
}

void write_counts(Instance& instance, rust::Slice<const uint8_t> path) {
  auto* counting = dynamic_cast<CountingInstance*>(&instance);
  if (!counting) throw std::runtime_error("this model was built without coverage");
  counting->write_counts(text(path).c_str());
}

}  // namespace renorm
