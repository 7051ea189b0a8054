// Temple's inequality for the k largest singular values of a matrix B (docs/temple.md, Lemmas 1 and 2).
#pragma once

#include <array>
#include <optional>

#include "numbers/ball.hpp"

namespace kappacert {

/// The lemma's N_0, N_1 and N_2 for one pair of trial vectors.
using Moments = std::array<Ball, 3>;
/// The k × k matrices M_0, M_1 and M_2 of k pairs.
using MomentMatrices = std::array<BallMatrix, 3>;

/// Encloses the lemma's ρ and u for each pair, and β. In falling order, the k largest singular values lie
/// between the ρ and the u. The r-th powers of the others add up to at most β^r.
struct Spectrum {
  std::vector<Ball> rho, u;
  Ball beta;
  long r = 0;

  /// A bound on the sum of the m-th powers of all singular values, for even m ≥ r: part (c).
  [[nodiscard]] Ball trace_at_most(long m) const;
};

/// ρ, which the largest singular value is at least: part (a). Empty unless N_0 and N_1 are surely positive.
std::optional<Ball> rayleigh_quotient(const Moments& moments);

/// β = (trace − Σ ρ^r)^(1/r), where `trace` is at least the sum of the r-th powers of the singular values.
Ball spectral_gap(Ball trace, const std::vector<Ball>& rho, long r);

/// Part (b), for an even r ≥ 2. Empty unless β is surely below each ρ: the lemma then says nothing.
std::optional<Spectrum> temple_lemma(const std::vector<Moments>& pairs, const Ball& trace, long r);

/// Lemma 2: moves what is off the diagonals onto them, each time to the safe side.
std::vector<Moments> separate_pairs(const MomentMatrices& M);

}  // namespace kappacert
