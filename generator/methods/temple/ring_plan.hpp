// Chooses the cross ring and the short ring by measuring the gaps (docs/generator.md, "The rings").
#pragma once

#include "methods/temple/trial.hpp"

namespace kappacert {

struct RingPlan {
  Footing footing;
  /// What the gaps allow. Below the digits wanted only if longer rings would cost too much.
  double digits = 0;
  /// What was measured that stood in the way of more.
  Obstacle obstacle{};
};

/// Below this many digits, a model is taken to have no gap.
constexpr double least_gapped_digits = 4;

/// What one choice of rings may cost at the default budget: in any case, and while there is reason to hope.
/// Every check of the certificate pays that again.
constexpr double quick_ring_seconds = 1.5, most_ring_seconds = 120;

struct RingRequest {
  /// A length that is positive stays as it is.
  RingLengths fixed;
  std::optional<Ring> ring;
  long digits = 0;
  /// The most that one choice of rings may cost: in any case, and while the rings so far give reason to hope.
  double seconds = 0, hopeful_seconds = 0;
};

/// The cheapest rings that allow the digits.
RingPlan plan_rings(TempleTrial& trial, const RingRequest& request, Resources& resources);

/// The digits that exact eigenvectors would give with the trial's gaps, up to `most`.
double digits_from_gaps(TempleTrial& trial, const Footing& footing, double most);

}  // namespace kappacert
