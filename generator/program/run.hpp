// One run of the planner for any command: its progress, its checkpoint, and the file that it leaves however
// it ends.
#pragma once

#include "process/process.hpp"
#include "program/checkpoint_file.hpp"

namespace kappacert {

class Run {
 public:
  Run(const Subject& subject, Request request, std::string output);

  [[nodiscard]] Planner& planner() { return planner_; }
  void keep_checkpoint(const std::string& path, const std::string& options, long interval);
  /// Runs the planner and writes its certificate. At a signal or at the time limit, it writes the best so far
  /// and ends the process.
  Result write(const Meta& meta);

 private:
  Request showing_progress(Request request);
  bool look(bool is_signalled);
  /// For a run that did not end by itself. Returns a clause on what became of its bounds.
  std::string salvage();
  void deliver();

  Rule rule_;
  std::string output_;
  ProgressDisplay display_;
  Planner planner_;
  std::optional<CheckpointFile> checkpoint_;
  Result best_;
};

/// Throws `Undecided` if the result is less than was asked for.
void require_complete(const Result& result);

}  // namespace kappacert
