#include "program/cutoff.hpp"

#include <unistd.h>

#include <csignal>
#include <thread>

#include "program/outputs.hpp"
#include "verdict/verify.hpp"

namespace kappacert {
namespace {

/// It is never destroyed, since the thread outlives `main`.
struct Watch {
  std::recursive_mutex mutex;
  std::function<bool(bool)> look;
}& watch = *new Watch;

[[noreturn]] void keep_watch(sigset_t signals) {
  const timespec interval{0, 20'000'000};
  for (bool is_signalled = false;;) {
    const int signal = sigtimedwait(&signals, nullptr, &interval);
    // Only a person presses Ctrl-C twice. `timeout` and batch systems repeat a signal without meaning it.
    if (sigset_t again; signal == SIGINT && sigemptyset(&again) == 0 && sigaddset(&again, SIGINT) == 0) {
      sigdelset(&signals, SIGINT);
      pthread_sigmask(SIG_UNBLOCK, &again, nullptr);
    }
    is_signalled = is_signalled || signal > 0;
    const std::unique_lock hold(watch.mutex, std::try_to_lock);
    if (!hold) continue;
    try {
      if (watch.look && watch.look(is_signalled)) _exit(0);
      if (is_signalled) throw Undecided("interrupted");
    } catch (...) {
      _exit(report_failure());
    }
  }
}

}  // namespace

void start_cutoff() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU}) {
    // Under nohup, a hang-up has to stay ignored.
    if (struct sigaction now{}; sigaction(signal, nullptr, &now) == 0 && now.sa_handler != SIG_IGN)
      sigaddset(&signals, signal);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(keep_watch, signals).detach();
}

std::unique_lock<std::recursive_mutex> hold_cutoff() { return std::unique_lock(watch.mutex); }

Lookout::Lookout(std::function<bool(bool)> look) {
  const auto hold = hold_cutoff();
  watch.look = std::move(look);
}

Lookout::~Lookout() {
  const auto hold = hold_cutoff();
  watch.look = nullptr;
}

int report_failure() {
  Report report;
  describe_failure(std::current_exception(), report);
  tell(std::string(name_of(report.verdict)) + ": " + report.message);
  return static_cast<int>(report.verdict);
}

}  // namespace kappacert
