// Temple's inequality, with the gap taken from a trace (docs/temple.md, Lemma 1).
#pragma once

#include <array>
#include <optional>

#include "numbers/ball.hpp"

namespace kappacert {

/// N_k = ⟨x, T^k x⟩ for k = 0, 1, 2. An upper bound may stand for N_0 and N_2, and a lower bound for N_1.
using Moments = std::array<Ball, 3>;

/// Encloses the lemma's ρ, u and β: the largest eigenvalue of T lies in [ρ, u], and the r-th powers of the
/// others add up to at most β^r.
struct Spectrum {
  Ball rho, u, beta;
  long r;

  /// A bound on Tr T^m, for even m ≥ r: part (c).
  [[nodiscard]] Ball trace_at_most(long m) const;
};

/// ρ, which the largest eigenvalue is at least: part (a). Empty unless N_0 and N_1 are surely positive.
std::optional<Ball> rayleigh_quotient(const Moments& moments);

/// β = (trace − ρ^r)^(1/r), where `trace` is at least Tr T^r.
Ball spectral_gap(const Ball& trace, const Ball& rho, long r);

/// Part (b), for an even r ≥ 2. Empty unless surely β < ρ: the lemma then says nothing.
std::optional<Spectrum> temple_lemma(const Moments& moments, const Ball& trace, long r);

}  // namespace kappacert
