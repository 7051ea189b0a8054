// From the bounds of a trial to a proof.
#pragma once

#include "methods/temple/ring_plan.hpp"

namespace kappacert {

/// A ceiling is found in doubles, and gives no more digits than this. It gets at most these seconds.
constexpr long ceiling_bound_digits = 13;
constexpr double ceiling_seconds = 5;

/// A certificate whose claim is exactly what it proves, and the digits that are worth writing.
struct TempleCandidate {
  TempleCertificate certificate;
  long digits = 0;

  TempleCandidate() = default;
  TempleCandidate(TempleTrial trial, const Enclosure& bounds, long worth)
      : certificate(std::move(trial).into_certificate(bounds)), digits(worth) {
    certificate.claim = {bounds.lower, bounds.ladder.upper};
  }
};

/// From the gap of T_0 or from a ceiling, whichever gives more. The search for a ceiling gets `seconds`.
TempleCandidate lower_bound_candidate(TempleTrial trial, const RingLengths& lengths, const RingPlan& plan,
                                      long digits, double seconds, Resources& resources);

/// With the claim rounded outward, or nothing if it has no bound. If the `upper_is_loose`, the lower bound
/// keeps its digits all the same.
std::vector<Proved> proof_of(TempleCandidate best, bool upper_is_loose);

/// The best that somebody's F supports (docs/importing.md, "With mirrors").
TempleCandidate candidate_from_given(const Bench& bench, const Model& model, Obstacle& obstacle);

}  // namespace kappacert
