#include "methods/temple/candidate.hpp"

#include <algorithm>
#include <cmath>

#include "methods/temple/ceiling_search.hpp"
#include "methods/temple/cost.hpp"

namespace kappacert {
namespace {

/// A gap that a short ring of this length does not show is too narrow to be of use for a lower bound.
constexpr long longest_lower_bound_ring = 16;
/// If the other eigenvalues' r-th powers add up to more than this share, a longer short ring is worth trying.
constexpr double comfortable_rest = 0.5;

/// Rounds outward to about `digits` + 2 digits, and one unit further, so that the verdict does not hang on a
/// verifier's precision.
Claim claim_with_margin(const Claim& bounds, double digits) {
  const Rational& lower = bounds.lower.value();
  const long places = std::max(0L, std::lround(std::ceil(digits + digits_below_one(lower))) + 2);
  const Rational unit = power_of_ten(-places);
  Claim claim = {rounded_to(lower - unit, places, Round::down), std::nullopt};
  if (bounds.upper) claim.upper = rounded_to(*bounds.upper + unit, places, Round::up);
  return claim;
}

std::string details_of(const TempleCertificate& certificate) {
  const auto& [model, claim, proof] = certificate;
  std::string text = "temple, " + name_of(proof.ring) + " ring, ";
  if (proof.phases.size() > 1) text += std::to_string(proof.phases.size()) + " phases, ";
  text += "n = " + std::to_string(std::lround(largest_side(proof))) + ", ";
  if (proof.phases.front().ceiling) return text + "a ceiling";
  if (claim.upper) text += "m = " + std::to_string(proof.circumference) + ", ";
  for (auto rung = proof.rungs.rbegin(); rung != proof.rungs.rend(); ++rung)
    text += "rung " + std::to_string(*rung) + ", ";
  if (claim.upper) text += "p = " + std::to_string(proof.cross_ring) + ", ";
  return text + "r = " + std::to_string(proof.short_ring);
}

}  // namespace

TempleCandidate lower_bound_candidate(TempleTrial trial, const RingLengths& lengths, const RingPlan& plan,
                                      long digits, double seconds, Resources& resources) {
  const Ring ring = trial.draft().proof.ring;
  const auto [m, fixed_r, p] = lengths;
  long r = std::max(fixed_r, 2L);
  while (fixed_r == 0 && r < std::min(m > 0 ? m : longest_lower_bound_ring, longest_lower_bound_ring) &&
         !(trial.other_eigenvalues(ring, 0, r) < comfortable_rest) &&
         trial.short_ring_seconds(ring, r + 2) <= seconds / 10) {
    r += 2;
  }
  // Where some gap opened, a small circumference gives an upper bound too.
  Enclosure bounds = plan.digits > 0 ? trial.enclose(plan.footing) : Enclosure();
  if (!bounds.ladder.upper) bounds = trial.lower_bound(ring, r);
  const TempleCandidate by_gap(std::move(trial), bounds, digits);
  TempleCandidate by_ceiling = by_gap;
  by_ceiling.digits = std::min(digits, ceiling_bound_digits);
  std::optional<Rational>& lower = by_ceiling.certificate.claim.lower;
  lower = add_ceilings(by_ceiling.certificate, seconds, resources);
  // A ceiling needs version 2, so it must gain a digit that is written.
  const bool gains = lower && (!bounds.lower || *lower > *bounds.lower * (1 + power_of_ten(-digits)));
  return gains ? by_ceiling : by_gap;
}

std::vector<Proved> proof_of(TempleCandidate best, bool upper_is_loose) {
  const Claim& bounds = best.certificate.claim;
  if (!bounds.lower) return {};
  const auto most = static_cast<double>(best.digits + 1);
  std::string details = details_of(best.certificate);
  return {{claim_with_margin(bounds, upper_is_loose ? most : std::min(most, relative_digits(bounds))),
           plain_view(best.certificate.model), std::move(best.certificate.proof), std::move(details)}};
}

}  // namespace kappacert
