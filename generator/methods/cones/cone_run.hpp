// From a rule to a proof by cones: chooses the view, the level and the memory (docs/generator.md, "Cones").
#pragma once

#include "kappacert/verify.hpp"
#include "methods/cones/deepening.hpp"
#include "models/views.hpp"
#include "writing/certificate_text.hpp"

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
  Part best;
  Deepening deepening;

  /// The decimals that the present level should give.
  [[nodiscard]] long digits() const;
};

struct ConeRequest {
  long digits = 0;
  /// The share of the usual effort that the run may take.
  double persistence = 1;
  std::optional<ConeRun> start{};
  /// The view of `start`, if that is not one of `views_of`.
  std::optional<View> view{};
  /// Called after each step of the matrices, and whenever they pause. Either may throw.
  std::function<void(const ConeRun&)> after_step{}, after_refining{};
};

struct ConeResult {
  /// Not yet verified.
  std::optional<Part> part;
  /// Empty if the bounds are as close as was asked. Otherwise why not.
  std::string shortfall;
};

ConeResult find_cones(const Rule& rule, const ConeRequest& request, const Options& options);

}  // namespace kappacert
