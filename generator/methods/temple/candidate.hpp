// From the bounds of a trial to the text of a certificate.
#pragma once

#include "methods/temple/ring_plan.hpp"
#include "methods/temple/text.hpp"

namespace kappacert {

/// A ceiling is found in doubles, and gives no more digits than this.
constexpr long ceiling_bound_digits = 13;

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

struct TempleResult {
  /// It has passed `verify`. Empty if no bound could be proved.
  std::string text;
  Claim claim;
  /// The method and its sizes, for a message.
  std::string details;
  /// Empty if the claim is what was asked for. Otherwise why not, and what to try.
  std::string shortfall;
  /// Whether the cause is a model without a gap, for which the other method may give a better upper bound.
  bool gapless = false;
};

/// Those to which the two bounds agree, or 0 if one is missing.
double relative_digits(const Claim& bounds);

/// From the gap of T_0 or from a ceiling, whichever gives more. `budget` is that of the whole run, in
/// seconds.
TempleCandidate lower_bound_candidate(TempleTrial trial, const RingLengths& lengths, const RingPlan& plan,
                                      long digits, double budget, Resources& resources);

/// Fills in the text, the claim and the details. `result.gapless` is set already.
void write_candidate(TempleCandidate best, const Meta& meta, const Subject* subject, TempleResult& result);

}  // namespace kappacert
