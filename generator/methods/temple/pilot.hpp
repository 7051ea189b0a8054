// Small runs that choose the phases and the rings (docs/generator.md, "Phases" and "The rings").
#pragma once

#include "ctm/refinement.hpp"
#include "methods/temple/ring_plan.hpp"

namespace kappacert {

/// Shares of the budget. At its default of four hours, the first is 1.5 s for one choice of rings, and the
/// second 2 minutes: every check of the certificate pays that again.
constexpr double quick_ring_share = 1.0 / 9600, ring_share = 1.0 / 120;
/// With fewer digits than this, rings are no cheaper and a lower bound is hardly worth writing.
constexpr long least_planned_digits = 6;

struct Pilot {
  Refinement run;
  RingPlan plan;
  /// The significant digits that make a width of 10^-digits.
  long significant_digits = 0;
  /// If the plan has no gap: the runs that could give the best lower bound.
  std::vector<Refinement> leaders{};
};

/// `request.digits` are decimal places if `are_places`, and else significant. Its times are chosen here.
Pilot run_pilots(const Model& model, RingRequest request, bool are_places, double budget_seconds,
                 ListedRings& rings, Resources& resources);

}  // namespace kappacert
