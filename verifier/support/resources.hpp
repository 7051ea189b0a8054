// What a run may use: threads, time and memory. Nothing here can make a claim pass.
#pragma once

#include <atomic>
#include <cfenv>
#include <cstddef>
#include <functional>
#include <mutex>
#include <string>

#include "kappacert/verify.hpp"

namespace kappacert {

/// Runs `job(index, worker)` for each index below `count`, on workers numbered below `threads`.
/// Either every job has finished when it returns, or it throws the first exception. A loop inside a job gets
/// only the threads that the outermost loop leaves idle.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t index, unsigned worker)>& job);

/// A loop that is expected to take this long. It has more than one thread only inside a `parallel_for`.
void share_out(long count, long nanoseconds, const std::function<void(long)>& job);

/// A model of the cost of one multiply-add in Arb. No clock is read, so a budget gives the same verdict
/// anywhere.
double arb_seconds(long precision);

/// The memory that one ball takes.
double ball_bytes(long precision);

/// An estimate for a job, whose name starts the message if it is refused.
struct Work {
  std::string job;
  double seconds, bytes;
};

/// Arb assumes rounding to nearest and no flush to zero. While this object lives, that holds for its thread
/// and for the threads that it starts, whatever the calling program has set.
class Resources {
 public:
  explicit Resources(Options options);
  ~Resources() { std::fesetenv(&callers_environment_); }

  [[nodiscard]] unsigned threads() const { return options_.threads; }
  [[nodiscard]] Engine engine() const { return options_.engine; }
  /// Refuses, before it starts, a job that is estimated to need too much time or memory.
  void require(const Work& work) const;
  /// Accounts for work that could not be foreseen, and stops the run at the budget.
  void spend(double seconds);
  void report(std::string_view stage, double fraction);

 private:
  Options options_;
  std::fenv_t callers_environment_{};
  std::atomic<double> spent_seconds_ = 0;
  std::mutex reporting_;
};

}  // namespace kappacert
