#include "methods/temple/ladder.hpp"

#include <cmath>

namespace kappacert {
namespace {

/// The error falls exponentially in m, so a model that needs more than this has no useful gap.
constexpr long longest_circumference = 1'000'000;
/// Each rung about squares the reach of the next, so a ladder that needs more has stalled.
constexpr std::size_t most_rungs = 8;
/// A rung must leave at most this share of the excess of the ring before.
constexpr double least_rung_progress = 0.9;
/// With an excess below this, even the longest ring could follow.
constexpr double negligible_excess = 1e-12;

/// ln(u / κ^m). The gap of the next ring closes when its length times this comes near ln 2.
double excess_of(const Spectrum& V, long m, const Ball& kappa) {
  return estimate(log(largest_u(V) / power(kappa, m)));
}

/// The series meets `fixed`, if that is positive.
long next_length(long m, long fineness, long fixed) {
  const long next = m + 2 + m / (2 * fineness) * 2;
  return m < fixed ? std::min(next, fixed) : next;
}

}  // namespace

Ladder climb(const std::function<const StripSpectra*(Ring)>& strips, Spectrum below, const Footing& footing,
             const ClimbGoal& goal) {
  const auto [fixed_m, r, p] = footing.lengths;
  Ladder best{footing.ring.value_or(other(footing.cross)), footing.lengths};
  std::vector<long> rungs;
  long exponent = p;
  for (Ring ring = other(footing.cross); rungs.size() <= most_rungs; ring = other(ring)) {
    const StripSpectra* const spectra = strips(ring);
    if (spectra == nullptr) break;
    const Ball kappa(goal.kappa, spectra->phases.front().rho_1.precision());
    const double excess_below = std::max(negligible_excess, excess_of(below, exponent, kappa));
    std::optional<Spectrum> rung;
    long rung_length = 0;
    double least_excess = least_rung_progress * excess_below;
    const long last = fixed_m > 0 ? fixed_m : longest_circumference;
    for (long m = std::max(r, below.r); m <= last && static_cast<double>(m) * excess_below < 2;
         m = next_length(m, goal.fineness, fixed_m)) {
      const std::optional<Spectrum> V =
          temple_lemma(long_ring_moments(*spectra, m), below.trace_at_most(m), exponent);
      if (!V || !surely_positive(largest_u(*V)) || arb_is_finite(largest_u(*V).get()) == 0) continue;
      if (const double excess = excess_of(*V, m, kappa);
          excess < least_excess && least_excess > negligible_excess) {
        least_excess = excess;
        rung = V;
        rung_length = m;
      }
      if ((fixed_m > 0 && m != fixed_m) || footing.ring.value_or(ring) != ring) continue;
      const Rational upper = rational_endpoint(root(largest_u(*V), m), Round::up);
      // A further rung must earn its place.
      const int factor = rungs.size() > best.rungs.size() ? 2 : 1;
      if (!best.upper || factor * (upper - goal.kappa) < *best.upper - goal.kappa)
        best = {ring, {m, r, p}, rungs, upper};
      if (best.upper <= goal.enough) return best;
    }
    if (!footing.with_rungs || !rung) break;
    below = *rung;
    exponent = rungs.emplace_back(rung_length);
  }
  return best;
}

}  // namespace kappacert
