#include "methods/collatz_wielandt/finite_ring_bound.hpp"

#include <algorithm>
#include <cmath>

#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/reference_engine.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "support/failure.hpp"
#include "verdict/certificate.hpp"
#include "writing/decimals.hpp"

namespace kappacert {
namespace {

/// The most states, times the square of the number of spins, that a try may list.
constexpr double finite_ring_work = 1e6;
/// Ends the search for a model with so few states that the work never binds.
constexpr long longest_finite_ring = 24;
/// A strip's matrices grow by a factor with each row, and each state costs the cube of their size.
constexpr long largest_strip_size = 32;
/// Ends the widening for a model whose matrices do not grow.
constexpr int widest_strip = 8;
/// Without a gap, larger corner matrices seldom keep ψ positive.
constexpr std::array finite_ring_sizes = {2L, 4L, 8L};
/// The share of the budget for each size, which at the default of four hours is 0.5 s.
constexpr double finite_ring_share = 1.0 / 28800;

long quick_circumference(const Model& model, Ring ring) {
  const Model view = model.along(ring);
  long m = 2;
  while (m < longest_finite_ring &&
         estimate(count_states(view, m + 2)) * view.spins() * view.spins() <= finite_ring_work)
    m += 2;
  return m;
}

/// Rounds up to a dozen digits, so that a positive entry stays positive.
RationalMatrix rounded_strip(const BallMatrix& matrix) {
  RationalMatrix result{matrix.rows(), matrix.columns(), {}};
  Ball entry(64);
  for (long i = 0; i < matrix.rows() * matrix.columns(); ++i) {
    arb_get_mid_arb(entry.get(), matrix.at(i / matrix.columns(), i % matrix.columns()));
    const Rational value = rational_endpoint(entry, Round::up);
    const long places = value == 0 ? 0 : std::max(0L, 12 + std::lround(digits_below_one(value)));
    result.entries.push_back(rounded_to(value, places, Round::up));
  }
  return result;
}

/// Adds a tiny constant to ψ, for the legal states that no state can follow.
void add_constant_block(ByPair<RationalMatrix>& F) {
  long places = 3;
  for (const auto& [pair, matrix] : F) {
    for (const Rational& entry : matrix.entries) {
      if (entry > 0) places = std::max(places, 3 + std::lround(digits_below_one(entry)));
    }
  }
  for (auto& [pair, matrix] : F) {
    RationalMatrix larger{matrix.rows + 1, matrix.columns + 1, {}};
    for (long i = 0; i < larger.rows; ++i) {
      for (long j = 0; j < larger.columns; ++j) {
        larger.entries.push_back(i < matrix.rows && j < matrix.columns ? matrix.at(i, j) : 0);
      }
    }
    larger.entries.back() = power_of_ten(-places);
    matrix = std::move(larger);
  }
}

/// ψ is about V^k 1, for as large a k as fits. It is positive for every model, even a reducible one.
EnumerationCertificate strip_draft(const Model& model, Ring ring) {
  const Model view = model.along(ring);
  ByPair<BallMatrix> F;
  for (const Pair& pair : view.legal()) F[pair] = BallMatrix({1, 1, {1}}, 64);
  for (int k = 0; k < widest_strip; ++k) {
    ByPair<BallMatrix> wider = enlarge(view, view.weights(64), F);
    const auto too_large = [](const auto& entry) { return entry.second.rows() > largest_strip_size; };
    if (std::any_of(wider.begin(), wider.end(), too_large)) break;
    F = std::move(wider);
  }
  EnumerationCertificate draft;
  draft.model = model;
  draft.proof.ring = ring;
  for (const auto& [pair, matrix] : F) draft.proof.F[pair] = rounded_strip(matrix);
  add_constant_block(draft.proof.F);
  return draft;
}

}  // namespace

FiniteRingBound finite_ring_bound(const Model& model, const std::optional<Rational>& lower, const Meta& meta,
                                  const Options& options) {
  const Ring ring = ring_with_fewer_states(model, longest_finite_ring);
  FiniteRingBound best{"", 0, quick_circumference(model, ring)};
  const auto attempt = [&](EnumerationCertificate draft, const std::optional<Rational>& kappa_estimate) {
    draft.proof.circumference = best.circumference;
    std::string text = certify_by_enumeration(draft, kappa_estimate, meta, options);
    const Rational upper = read_certificate(text).claim.upper.value_or(0);
    if (best.text.empty() || upper < best.upper) best = {std::move(text), upper, best.circumference};
  };
  attempt(strip_draft(model, ring), lower);
  Options brief = options;
  brief.budget_hours *= finite_ring_share;
  for (const long size : finite_ring_sizes) {
    const ConvergedMatrices matrices = converge_at_size(model, ring, size, brief);
    try {
      attempt(matrices.draft, matrices.kappa_estimate);
    } catch (const Rejected&) {
      continue;  // Some ψ is not positive.
    } catch (const Undecided&) {
      continue;  // Some ψ is too close to zero to call.
    }
  }
  return best;
}

}  // namespace kappacert
