// The cone method: chooses the view, the level and the memory (docs/generator.md, "Cones").
#pragma once

#include <list>

#include "methods/cones/draft.hpp"

namespace kappacert {

/// The state after the pilot runs. A run that resumes from it ends in the same bytes.
struct ConeRun {
  /// Which of `views_of` it has chosen.
  long tier = 0, view = 0;
  ByHand<long> memory{};
  long attempts = 0;
  /// The level that it aims at, that of the best proof so far, and the last at which no cones were found, or
  /// 0.
  double goal_level = 0, best_level = 0, failed_level = 0;
  double seconds_spent = 0;
  Proved best;
  Deepening deepening;
};

/// `job` is one word that stands for the model and the options.
std::string checkpoint_text(const ConeRun& run, const std::string& job);
/// Throws `Invalid` with the cause, unless the bytes are a whole checkpoint of this job.
ConeRun read_cone_checkpoint(std::string_view bytes, const Rule& rule, const std::string& job);

/// The best run that somebody's F supports (docs/importing.md, "Without mirrors").
std::optional<ConeRun> cones_from_given(const Bench& bench, Obstacle& obstacle);

/// Small runs on several views, in passes that may take longer and longer.
class ConePilots {
 public:
  /// `persistence` is the share of the usual effort that they may take.
  ConePilots(const Bench& bench, double persistence, Obstacle& obstacle);

  /// The time for the next piece of the search. Empty if there is none left.
  [[nodiscard]] std::optional<double> next_seconds() const;
  Step advance();

  /// The run that promises most, once a round has found one that is worth following.
  std::optional<ConeRun> choice;
  /// κ of the face model, from the finest run so far.
  std::optional<Rational> kappa;

 private:
  struct Pilot {
    long view;
    Deepening deepening;
    bool reached = false;
    std::unique_ptr<ConeDraft> draft{};
  };
  struct Round {
    Effort effort;
    std::size_t next_view = 0, tried = 0;
    std::list<Pilot> pilots{};
    bool is_starting = true, was_cut_short = false;
    double best_promise = HUGE_VAL, first_success = HUGE_VAL;
    std::optional<ConeRun> best{};
  };

  void start_pilot();
  std::vector<Proved> try_pilot();
  /// Goes on to the next piece that has anything to do.
  void move_on();
  void open_round();
  void note(const Obstacle& found);

  const Bench& bench_;
  Obstacle& obstacle_;
  /// The share of a full round that each pass may take.
  std::vector<double> scales_;
  std::size_t pass_ = 0, index_ = 0;
  /// The rounds that more time would not change.
  std::set<std::size_t> finished_;
  Round round_;
  double finest_level_ = 1;
  bool has_piloted_ = false;
};

}  // namespace kappacert
