#include "methods/temple/listed_rings.hpp"

#include <algorithm>
#include <numeric>

#include "methods/temple/cost.hpp"
#include "methods/temple/ring_transfer.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// The verifier budgets for the worst case, and power iteration usually ends early.
constexpr double usual_cross_ring_share = 0.25;
/// Against the balls that the costs are modelled for.
constexpr double speed_of_doubles = 10;
/// Far above the rounding errors of a sum of positive terms, so that the verifier finds no larger trace.
constexpr double rounding_allowance = 1e-10;

/// Tr V^exponent for a row of `ring` of this length.
Ball rough_trace(const Model& ring, long length, long exponent, Resources& resources) {
  const RingTransfer V(ring, length, trial_gap_precision);
  std::vector<double> terms(V.size());
  std::atomic<long> covered = 0;
  team_for(static_cast<long>(V.size()), resources.threads(), [&](std::size_t state) {
    Word spins = V.closed_path(state);
    spins.pop_back();
    const long orbit = orbit_size(spins, /*mirrors=*/true);
    if (orbit == 0) return;
    std::vector<double> column(V.size());
    column[state] = 1;
    for (long step = 0; step < exponent / 2; ++step) column = V.apply_roughly(column, 1);
    terms[state] =
        static_cast<double>(orbit) * std::inner_product(column.begin(), column.end(), column.begin(), 0.0);
    resources.report("torus", static_cast<double>(covered += orbit) / static_cast<double>(V.size()));
  });
  Ball heaviest;
  for (const auto& [face, weight] : ring.weights(trial_gap_precision))
    heaviest = std::max(heaviest, weight, surely_less);
  Ball trace(trial_gap_precision);
  arb_set_d(trace.get(), std::accumulate(terms.begin(), terms.end(), 0.0) * (1 + rounding_allowance));
  return trace * power(heaviest, length * exponent);
}

}  // namespace

double ListedRings::ring_seconds(Ring direction, long p, long count) const {
  return usual_cross_ring_share *
         cross_ring_cost(model_.along(direction), p, count, trial_gap_precision).seconds;
}

double ListedRings::torus_seconds(Ring direction, long r, long p) const {
  return torus_cost(model_.along(direction), r, p, trial_gap_precision).seconds;
}

const std::vector<Moments>& ListedRings::moments(Ring direction, long p, long count) {
  return remembered(moments_, std::tuple(are_alike() ? Ring::row : direction, p, count), [&] {
    resources_.require(cross_ring_cost(model_.along(direction), p, count, trial_gap_precision));
    spent += ring_seconds(direction, p, count);
    return cross_ring_moments(model_.along(direction), p, count, trial_gap_precision, resources_);
  });
}

std::optional<Spectrum> ListedRings::ideal_spectrum(Ring direction, long r, long p, long count) {
  // A trace of 0 makes β vanish.
  return temple_lemma(moments(direction, p, count), Ball(), r);
}

std::optional<Spectrum> ListedRings::spectrum(Ring direction, long r, long p, long count) {
  const Ball& torus = remembered(tori_, std::tuple(are_alike() ? Ring::row : direction, r, p), [&] {
    resources_.require(torus_cost(model_.along(direction), r, p, trial_gap_precision));
    spent += torus_seconds(direction, r, p) / speed_of_doubles;
    return torus_is_cheaper_turned(model_.along(direction), r, p)
               ? rough_trace(model_.along(other(direction)), r, p, resources_)
               : rough_trace(model_.along(direction), p, r, resources_);
  });
  return temple_lemma(moments(direction, p, count), torus, r);
}

}  // namespace kappacert
