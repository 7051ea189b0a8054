// What a long refinement needs from the process: a sign of life, checkpoints, and a clean stop on a signal.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace kappacert {

/// While it lives, a signal that would end the process is only noted. A second Ctrl-C is not held.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

  [[nodiscard]] static bool arrived();
};

/// Where a run of any method stands.
struct Milestone {
  long digits;
  std::string description;
  /// Takes the job.
  std::function<std::string(const std::string&)> checkpoint;
};

class LongRun {
 public:
  /// An empty `path` means no checkpoints. `job` is as for `checkpoint_text`.
  LongRun(std::string path, std::string job, std::chrono::seconds interval);

  /// Passes the bytes and the job to `read` if there is a checkpoint, and gets back its digits. Throws
  /// `Invalid` if the file is anything else, and leaves it alone.
  void resume(const std::function<long(std::string_view, const std::string&)>& read) const;
  /// Throws `Undecided` after a signal, once the checkpoint is saved.
  void after_step(const Milestone& run);
  void after_refining(const Milestone& run);
  void remove_checkpoint() const;

 private:
  using Clock = std::chrono::steady_clock;

  /// A failure is reported and does not end the run.
  bool save(const Milestone& run);
  void stop_if_signalled(const Milestone& run);

  std::string path_, job_;
  std::chrono::seconds interval_;
  Clock::time_point last_save_ = Clock::now(), last_line_ = Clock::now();
  long digits_shown_ = -1;
  std::optional<HeldSignals> held_;
};

}  // namespace kappacert
