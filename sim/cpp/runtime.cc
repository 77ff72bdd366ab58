// Verilator's runtime, changed to throw where it would end the process.
#include <stdexcept>
#include <string>

#include "verilated.cpp"
#include "verilated_threads.cpp"
#include "verilated_vcd_c.cpp"

void vl_fatal(const char* file, int line, const char*, const char* message) {
  std::string place = file && *file ? std::string(file) + ":" + std::to_string(line) + ": " : "";
  throw std::runtime_error(place + message);
}

void vl_stop(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$fatal, $stop or a failed assertion");
}

void vl_finish(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$finish");
}
