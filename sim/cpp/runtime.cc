// Verilator's runtime, changed to throw where it would end the process, to keep standard output
// free for JSON, and to find a design's files.
#include <fstream>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

namespace std {
FILE* renorm_open(const char* name, const char* mode) {
  if (mode[0] != 'r') return fopen(name, mode);
  for (auto pair = renorm::data_files; *pair; pair += 2) {
    if (string(name) == pair[0]) return fopen(pair[1], mode);
  }
  FILE* file = fopen(name, mode);
  for (auto folder = renorm::data_folders; !file && *name && *folder; ++folder) {
    file = fopen((string(*folder) + "/" + name).c_str(), mode);
  }
  return file;
}
}  // namespace std
using std::renorm_open;

#define fopen renorm_open
#include "verilated.cpp"
#undef fopen
#include "verilated_threads.cpp"
#include "verilated_vcd_c.cpp"

namespace renorm {

thread_local bool is_quiet;
thread_local uint32_t turns;
// What an $error, a $fatal or an assertion has said. The stop that follows reports it.
static thread_local std::string complaint;

int vprint(const char* format, va_list arguments) {
  char* formatted = nullptr;
  const int length = vasprintf(&formatted, format, arguments);
  if (length < 0) return length;
  const std::string text = formatted;
  free(formatted);
  const size_t mark = std::min(text.find("] %Error: "), text.find("] %Fatal: "));
  if (mark != std::string::npos) {
    complaint = text.substr(mark + 10, text.find_last_not_of('\n') - mark - 9);
  } else if (!is_quiet) {
    std::fputs(text.c_str(), stderr);
  }
  return length;
}

int print(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vprint(format, arguments);
  va_end(arguments);
  return length;
}

// The count ends a light loop at the same turn on any machine, and the time ends a heavy one.
void check_turns() {
  constexpr uint32_t most_turns = 1 << 27;
  constexpr time_t most_seconds = 10;
  static thread_local time_t start;
  timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  if (turns == 1 << 16) start = now.tv_sec;
  if (turns >= most_turns || now.tv_sec - start > most_seconds) {
    throw std::runtime_error("stuck inside one cycle, in a loop that does not end");
  }
}

static std::string place(const char* file, int line) {
  if (!file || !*file) return "";
  return file + (line ? ":" + std::to_string(line) : "") + ": ";
}

}  // namespace renorm

void vl_fatal(const char* file, int line, const char*, const char* message) {
  throw std::runtime_error(renorm::place(file, line) + message);
}

void vl_stop(const char* file, int line, const char* scope) {
  std::string text = std::exchange(renorm::complaint, "");
  // It starts with the place, but without the file's folder, and with words that say nothing.
  for (const char* start : {": ", "Assertion failed in ", ": "}) {
    const size_t at = text.find(start);
    if (at != std::string::npos) text.erase(0, at + std::strlen(start));
  }
  vl_fatal(file, line, scope, text.empty() ? "$fatal, $stop or a failed assertion" : text.c_str());
}

void vl_finish(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$finish");
}

// Once each, and not for every run.
void vl_warn(const char* file, int line, const char*, const char* message) {
  static std::mutex mutex;
  static std::set<std::string> said;
  const std::lock_guard<std::mutex> guard(mutex);
  const std::string text = renorm::place(file, line) + message;
  if (said.insert(text).second) renorm::print("renorm: warning: %s\n", text.c_str());
}
