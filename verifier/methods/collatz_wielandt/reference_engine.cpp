#include "methods/collatz_wielandt/reference_engine.hpp"

#include <algorithm>

#include "support/failure.hpp"

namespace kappacert {
namespace {

constexpr long first_precision = 128;
constexpr long last_precision = 1L << 17;

/// Makes `multiple` clear the denominator of `value`, unless it is too long already to be of use.
void clear_denominator(Integer& multiple, const Rational& value) {
  if (mpz_sizeinbase(multiple.get_mpz_t(), 2) < 4096) multiple = lcm(multiple, value.get_den());
}

}  // namespace

ByPair<BallMatrix> enlarge_and_pad(const Model& ring, const ByPair<BallMatrix>& F, long precision) {
  ByPair<BallMatrix> padded;
  for (const auto& [pair, matrix] : enlarge(ring, ring.weights(precision), F)) {
    padded[pair] = BallMatrix(std::max(matrix.rows(), F.at(pair).rows()),
                              std::max(matrix.columns(), F.at(pair).columns()), precision);
    padded[pair].add_block(Ball(1, 2), matrix);
  }
  return padded;
}

Ball RingTraces::trace(const Word& state, Resources& resources) {
  const long shared_spins =
      std::mismatch(state.begin(), state.end(), last_state_.begin(), last_state_.end()).first - state.begin();
  products_.resize(std::max(0L, shared_spins - 1));
  for (std::size_t i = products_.size(); i + 1 < state.size(); ++i) {
    const BallMatrix& next = matrices_.at({state[i], state[i + 1]});
    products_.push_back(i == 0 ? next : products_.back() * next);
    const auto operations = static_cast<double>(products_.back().rows() * next.rows() * next.columns());
    resources.spend(operations * arb_seconds(next.precision()));
  }
  last_state_ = state;
  return inner_product(products_.back(), transposed(matrices_.at({state.back(), state.front()})));
}

ReferenceJudge::ReferenceJudge(const EnumerationCertificate& certificate, Rational upper,
                               Resources& resources)
    : certificate_(certificate), upper_(std::move(upper)), resources_(resources) {}

// Scaling F, or w and U together, by a positive number changes neither inequality. Scaled to integers,
// the balls become exact at a high enough precision, so that even a tie is decided.
ReferenceJudge::Level ReferenceJudge::make_level(long precision) const {
  const Model ring = certificate_.model.along(certificate_.proof.ring);
  Integer weight_scale = upper_.get_den();
  for (const auto& [face, weight] : ring.faces()) clear_denominator(weight_scale, weight);
  Integer entry_scale = 1;
  ByPair<RationalMatrix> scaled = certificate_.proof.F;
  for (const auto& [pair, matrix] : scaled) {
    for (const Rational& entry : matrix.entries) clear_denominator(entry_scale, entry);
  }
  for (auto& [pair, matrix] : scaled) {
    for (Rational& entry : matrix.entries) entry *= entry_scale;
  }
  const ByPair<BallMatrix> F = to_balls(scaled, precision);
  return {RingTraces(F), RingTraces(enlarge(ring, ring.weights(precision, weight_scale), F)),
          power(Ball(upper_ * weight_scale, precision), certificate_.proof.circumference)};
}

/// The hypotheses of docs/collatz-wielandt.md, Theorem 1, for one state.
Finding ReferenceJudge::examine(const Word& state) {
  for (std::size_t index = 0; first_precision << index <= last_precision; ++index) {
    if (index == levels_.size()) levels_.push_back(make_level(first_precision << index));
    Level& level = levels_[index];
    const Ball psi = level.psi.trace(state, resources_);
    if (surely_at_most(psi, Ball())) return {Finding::psi_not_positive};
    if (!surely_positive(psi)) continue;
    const Ball v_psi = level.v_psi.trace(state, resources_);
    const Ball allowed = level.upper_to_the_m * psi;
    const double excess = estimate((v_psi - allowed) / allowed);
    if (surely_at_most(v_psi, allowed)) return {Finding::holds, excess};
    if (surely_less(allowed, v_psi)) return {Finding::ratio_above_claim, excess};
  }
  throw Undecided("the state " + spell(state) + " is too close to call at " + std::to_string(last_precision) +
                  " bits; leave a margin in the claim");
}

}  // namespace kappacert
