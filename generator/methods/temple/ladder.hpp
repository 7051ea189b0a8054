// Chooses the rungs and the circumference, by trying the verifier's Step 3 (docs/generator.md, "The rings").
#pragma once

#include "method/method.hpp"
#include "methods/temple/steps.hpp"

namespace kappacert {

/// Where a climb starts, and what it may choose.
struct Footing {
  /// The direction of the cross ring.
  Ring cross = Ring::row;
  /// An `m` of 0 is chosen.
  RingLengths lengths;
  bool with_rungs = false;
  /// If given, the last ring runs in this direction.
  std::optional<Ring> ring{};
};

struct Ladder {
  Ring ring = Ring::column;
  RingLengths lengths;
  std::vector<long> rungs{};
  std::optional<Rational> upper{};
};

struct ClimbGoal {
  /// A lower bound on κ, or an estimate.
  Rational kappa;
  /// An upper bound at which to stop.
  Rational enough;
  /// The lengths tried differ by about one part in this many.
  long fineness = 0;
};

/// The ladder with the least upper bound that a greedy search finds. `strips` gives Step 1 for a direction,
/// or null if its gaps do not open.
Ladder climb(const std::function<const StripSpectra*(Ring)>& strips, Spectrum below, const Footing& footing,
             const ClimbGoal& goal);

}  // namespace kappacert
