// Chooses the ring direction and the lengths r and p by measuring the gaps (docs/generator.md, "The rings").
#pragma once

#include "methods/temple/trial.hpp"

namespace kappacert {

struct RingPlan {
  /// The index of the trial whose ring was chosen.
  std::size_t trial = 0;
  RingLengths lengths;
  /// What the gaps allow. Below the digits wanted only if longer rings would cost too much.
  double digits = 0;
};

/// Below this many digits, a model is taken to have no gap.
constexpr double least_gapped_digits = 4;
/// A gap that a short ring of this length does not show is too narrow to be of use.
constexpr long longest_gapless_ring = 16;

/// The most that one choice of rings may cost: while some digits are in reach, and while none are.
struct RingEffort {
  double seconds = 0, gapless_seconds = 0;
};

/// The cheapest rings of any trial that allow `digits`. A length that is positive in `fixed` stays as it is.
RingPlan plan_rings(std::vector<TempleTrial>& trials, const RingLengths& fixed, long digits,
                    const RingEffort& effort);

/// The digits that exact eigenvectors would give with the trial's gaps.
double digits_from_gaps(TempleTrial& trial, const RingLengths& lengths);

}  // namespace kappacert
