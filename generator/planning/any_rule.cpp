#include "planning/any_rule.hpp"

#include "common/certificates/claims.hpp"
#include "methods/strips/cell_search.hpp"
#include "methods/strips/strip_search.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

/// Narrower bounds than this are beyond strips, unless those are exact, and then so are the cones.
const Rational beyond_strips(1, 10'000);
/// Wide strips cost a minute. They hardly come within this share of κ unless narrow ones, which get this
/// budget, do too.
const Rational beyond_wide_strips(1, 300);
constexpr double narrow_strip_hours = 0.05;
/// Coarse bounds need no more decimals than this, unless they turn out to meet.
constexpr long coarse_places = 8;

struct BestParts {
  explicit BestParts(const std::vector<Part>& parts) {
    for (const Part& part : parts) {
      if (part.claim.lower && (lower == nullptr || part.claim.lower > lower->claim.lower)) lower = &part;
      if (part.claim.upper && (upper == nullptr || part.claim.upper < upper->claim.upper)) upper = &part;
    }
    if (lower != nullptr) claim.lower = lower->claim.lower;
    if (upper != nullptr) claim.upper = upper->claim.upper;
  }

  const Part *lower = nullptr, *upper = nullptr;
  Claim claim;
};

}  // namespace

Outcome prove_any_rule(const Subject& subject, const ConeRequest& request, std::vector<Part> known,
                       const Meta& meta, const Options& options) {
  const Rational wanted = power_of_ten(-request.digits);
  ConeResult cones;
  bool has_faces = true;
  try {
    cones = find_cones(subject.rule, request, options);
  } catch (const Invalid& refusal) {
    has_faces = false;
    cones.shortfall = "only strips of cells apply, since as faces " + std::string(refusal.what());
  }
  if (cones.part) known.insert(known.begin(), std::move(*cones.part));
  Options for_strips = options;
  if (const BestParts best(known);
      best.claim.lower && is_within(best.claim, *best.claim.lower * beyond_wide_strips))
    for_strips.budget_hours = std::min(options.budget_hours, narrow_strip_hours);
  const auto is_coarse = [&] { return !is_within(BestParts(known).claim, std::max(wanted, beyond_strips)); };
  if (has_faces && is_coarse()) {
    std::vector<Part> strips = find_strips(subject.rule, coarse_places, for_strips);
    const BestParts coarse(strips);
    if (!is_within(coarse.claim, wanted) && is_within(coarse.claim, power_of_ten(1 - coarse_places)))
      strips = find_strips(subject.rule, request.digits + 1, options);
    known.insert(known.end(), strips.begin(), strips.end());
  }
  if (is_coarse()) {
    const std::vector<Part> cells =
        find_cell_strips(subject.rule, has_faces, BestParts(known).claim, coarse_places, for_strips);
    known.insert(known.end(), cells.begin(), cells.end());
  }
  const BestParts best(known);
  if (best.upper == nullptr) throw Undecided("nothing could be proved: " + cones.shortfall);
  const Part& lower = best.lower != nullptr ? *best.lower : *best.upper;
  Outcome outcome{certificate_text(subject, lower, *best.upper, meta), best.claim,
                  &lower == best.upper ? lower.details : lower.details + "; " + best.upper->details, ""};
  if (!is_within(best.claim, wanted)) outcome.shortfall = cones.shortfall;
  if (best.claim.lower == 1 && !outcome.shortfall.empty())
    outcome.shortfall += "; the lower bound is 1, so the capacity may be 0";
  if (best.lower == nullptr)
    outcome.shortfall +=
        "; no periodic array was found, so there is no lower bound and the growth rate may be 0";
  require_verified(outcome.text, options);
  return outcome;
}

}  // namespace kappacert
