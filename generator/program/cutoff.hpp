// Ends the process in good order at a signal or at a time limit, whatever the computation is doing.
#pragma once

#include <functional>
#include <mutex>

namespace kappacert {

/// Starts the thread that takes SIGINT, SIGTERM, SIGHUP and SIGXCPU. It must be the first. A second signal
/// ends the process at once only if both are Ctrl-C.
void start_cutoff();

/// While this is held, a signal or the time limit waits.
[[nodiscard]] std::unique_lock<std::recursive_mutex> hold_cutoff();

/// While it lives, that thread calls `look` many times a second, under the hold, and at once after a signal.
/// If `look` throws or returns true, the process ends as `main` would.
class Lookout {
 public:
  explicit Lookout(std::function<bool(bool is_signalled)> look);
  Lookout(const Lookout&) = delete;
  Lookout& operator=(const Lookout&) = delete;
  ~Lookout();
};

/// Prints the exception that is being handled, and returns its exit code.
int report_failure();

}  // namespace kappacert
