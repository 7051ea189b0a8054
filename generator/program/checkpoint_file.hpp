// The one way to save a run and to take it up again (docs/generator.md, "Checkpoints").
#pragma once

#include "plan/planner.hpp"

namespace kappacert {

/// Use it under `hold_cutoff`.
class CheckpointFile {
 public:
  /// `job` stands for the model and the options. If there is a file, the planner takes it up. Throws
  /// `Invalid` if that is anything but a checkpoint of this job, and leaves it alone.
  CheckpointFile(std::string path, std::string job, long interval, Planner& planner);

  /// Copies the state now and then, so that it can be saved while the computation goes on.
  void note(const std::function<Snapshot()>& copy);
  /// A failure is reported, and does not end the run.
  void save(bool only_if_due);
  /// A clause on how to go on, or nothing if there is no file.
  [[nodiscard]] std::string advice() const;
  void remove();

 private:
  using Clock = std::chrono::steady_clock;
  std::string path_, job_;
  std::chrono::milliseconds interval_;
  Clock::time_point last_save_ = Clock::now(), last_copy_;
  Snapshot unsaved_;
};

}  // namespace kappacert
