#include "process/process.hpp"

#include <unistd.h>
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <iostream>

#include "kappacert/verify.hpp"
#include "numbers/flint.hpp"

namespace kappacert {
namespace {

int last_word_descriptor = STDERR_FILENO;
std::string interrupted_text;
std::string out_of_memory_text;
std::atomic_flag output_taken;
std::atomic<bool> bar_on_screen;

// Safe in a signal handler, as are the next two.
void say(int descriptor, std::string_view text) {
  [[maybe_unused]] const auto written = write(descriptor, text.data(), text.size());
}

/// Only the first caller may write a verdict. A later one is about to end the process, so it waits for that.
bool take_output() {
  if (!output_taken.test_and_set()) return true;
  sleep(1);
  return false;
}

[[noreturn]] void exit_undecided(const std::string& text) {
  ProgressDisplay::clear();
  if (take_output()) say(last_word_descriptor, text);
  _exit(static_cast<int>(Verdict::undecided));
}

// GMP and FLINT would abort, and neither may be unwound by an exception.
void* checked(void* memory, std::size_t size) {
  if (memory == nullptr && size > 0) exit_undecided(out_of_memory_text);
  return memory;
}

void* allocate(std::size_t size) { return checked(std::malloc(size), size); }
void* allocate_zeros(std::size_t count, std::size_t size) {
  return checked(std::calloc(count, size), count * size);
}
void* reallocate(void* memory, std::size_t size) { return checked(std::realloc(memory, size), size); }

}  // namespace

void install_last_words(int descriptor, std::string interrupted, std::string out_of_memory) {
  last_word_descriptor = descriptor;
  interrupted_text = std::move(interrupted);
  out_of_memory_text = std::move(out_of_memory);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU}) {
    // Under nohup, a hang-up has to stay ignored.
    const auto before = std::signal(signal, [](int) { exit_undecided(interrupted_text); });
    if (signal == SIGHUP && before == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
#ifdef M_TOP_PAD
  // Products free and take large blocks all the time, and fresh pages are slow.
  mallopt(M_MMAP_THRESHOLD, 1 << 25);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_TOP_PAD, 1 << 26);
#endif
  mp_set_memory_functions(
      allocate, [](void* memory, std::size_t, std::size_t size) { return reallocate(memory, size); },
      nullptr);
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
}

bool write_final_output(std::string_view text) {
  if (!take_output()) return false;
  if (std::cout << text << std::flush) return true;
  std::perror("cannot write to standard output");
  return false;
}

void ProgressDisplay::show(std::string_view stage, double fraction) {
  const Clock::time_point now = Clock::now();
  if (stage != stage_) {
    stage_ = stage;
    stage_start_ = now;
  }
  if (now < next_update_) return;
  std::string status = std::to_string(static_cast<int>(100 * fraction)) + "%";
  if (const double elapsed = std::chrono::duration<double>(now - stage_start_).count();
      fraction > 0 && elapsed > 0) {
    const auto left = static_cast<long>(elapsed * (1 - fraction) / fraction) + 1;
    status += ", about " + (left < 120 ? std::to_string(left) + " s" : std::to_string(left / 60) + " min") +
              " left";
  }
  bar_on_screen = isatty(STDERR_FILENO) != 0;
  if (bar_on_screen) {
    std::string bar(std::clamp(static_cast<int>(30 * fraction), 0, 30), '#');
    bar.resize(30, '.');
    std::cerr << "\r\033[K" + stage_ + " [" + bar + "] " + status;
  } else {
    std::cerr << stage_ + ": " + status + '\n';
  }
  next_update_ = now + std::chrono::milliseconds(bar_on_screen ? 200 : 10'000);
}

void ProgressDisplay::clear() {
  if (bar_on_screen.exchange(false)) say(STDERR_FILENO, "\r\033[K");
}

}  // namespace kappacert
