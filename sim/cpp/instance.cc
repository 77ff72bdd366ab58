// Connects Pins to one Verilated core. The generated model.cc includes this file last, after it
// has defined the macros in capitals for the ports that the core has.
#include <memory>
#include <stdexcept>

#include "pins.h"

namespace {

// Verilator wants the bits above a port's width to be zero.
template <int Width, typename Port>
void drive(Port& port, const uint32_t* words) {
  if constexpr (Width > 64) {
    constexpr int count = (Width + 31) / 32;
    for (int i = 0; i < count; ++i) port[i] = words[i];
    port[count - 1] &= ~0u >> (32 * count - Width);
  } else if constexpr (Width > 32) {
    port = (words[0] | uint64_t{words[1]} << 32) & ~uint64_t{0} >> (64 - Width);
  } else {
    port = words[0] & ~0u >> (32 - Width);
  }
}

template <int Width, typename Port>
void sample(const Port& port, uint32_t* words) {
  if constexpr (Width > 64) {
    for (int i = 0; i < (Width + 31) / 32; ++i) words[i] = port[i];
  } else {
    words[0] = static_cast<uint32_t>(port);
    if constexpr (Width > 32) words[1] = port >> 32;
  }
}

class Core final : public renorm::Instance {
 public:
  explicit Core(int32_t seed) {
    context_.threads(1);
    context_.randReset(2);
    context_.randSeed(seed);
    context_.traceEverOn(VM_TRACE);
    top_ = std::make_unique<Vcore>(&context_, "");
  }

  ~Core() override { Verilated::threadContextp(&context_); }

  void tick(renorm::Pins& pins, renorm::Lanes& lanes) override {
    Vcore& top = *top_;
    DRIVE_INPUTS
    settle(0);
    SAMPLE_OUTPUTS
    settle(1);
    uint32_t data[(OUTPUT_WIDTH + 31) / 32];
    sample<OUTPUT_WIDTH>(top.OUTPUT_DATA, data);
    pins.next_output_valid = top.OUTPUT_VALID;
    pins.next_output_data = data[0];
  }

  // The bare loop that co-simulation is measured against. The count shows that it did the same work.
  uint64_t replay(const renorm::Pins* tape, size_t cycles) override {
    Vcore& top = *top_;
    const renorm::Lanes lanes{};
    uint64_t offers = 0;
    for (size_t cycle = 0; cycle < cycles; ++cycle) {
      const renorm::Pins& pins = tape[cycle];
      DRIVE_INPUTS
      settle(0);
      offers += top.OUTPUT_VALID;
      settle(1);
    }
    return offers;
  }

  void record_waves(const char* path) override {
#if VM_TRACE
    waves_ = std::make_unique<VerilatedVcdC>();
    top_->trace(waves_.get(), 99);
    waves_->open(path);
    if (!waves_->isOpen()) throw std::runtime_error(std::string("cannot write ") + path);
#else
    throw std::runtime_error("this model was built without waves");
#endif
  }

 private:
  void settle(int clk) {
    top_->CLOCK = clk;
#ifdef GUARDS_LOOPS
    renorm::turns = 0;
#endif
#if defined(EVALUATE_ROOT) && !VM_TRACE
    // Around the model's logic, eval() starts it and tidies up, with a lock that takes as long as a
    // small core does. Doing that now and then is enough.
    if (evaluations_++ % 1024 == 0) top_->eval();
    else EVALUATE_ROOT(top_->rootp);
#else
    top_->eval();
#endif
#if VM_TRACE
    if (waves_) waves_->dump(5 * half_cycles_);
    ++half_cycles_;
#endif
  }

  VerilatedContext context_;
  std::unique_ptr<Vcore> top_;
  uint32_t evaluations_ = 0;
#if VM_TRACE
  std::unique_ptr<VerilatedVcdC> waves_;
  uint64_t half_cycles_ = 0;
#endif
};

}  // namespace

extern "C" __attribute__((visibility("default"))) renorm::Instance* renorm_create(int32_t seed,
                                                                                  bool quiet) {
  renorm::is_quiet = quiet;
  return new Core(seed);
}
