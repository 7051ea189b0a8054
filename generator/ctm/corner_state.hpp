// The matrices that corner transfer matrix renormalisation works on (docs/generator.md, "Corner matrices").
#pragma once

#include <map>

#include "ctm/layout.hpp"
#include "linear/fixed_matrix.hpp"
#include "methods/temple/proof.hpp"
#include "support/resources.hpp"
#include "threads/team.hpp"

namespace kappacert {

/// Half-rows F, half-columns G and corners C, shaped as in a Temple certificate for the column ring.
/// F(a,b) = F(b,a)ᵀ holds exactly, and likewise for G. In each phase, each family has its largest entry
/// between 1/2 and 1.
struct CornerState {
  long bits = 0;
  ByPair<FixedMatrix> F;
  /// Empty if a quarter turn leaves the state unchanged. Then G is F, and each C is symmetric.
  ByPair<FixedMatrix> G;
  BySpin<FixedMatrix> C;
  PhaseLayout layout{};

  [[nodiscard]] bool isotropic() const { return G.empty(); }
  [[nodiscard]] const ByPair<FixedMatrix>& half_columns() const { return isotropic() ? F : G; }
  [[nodiscard]] long largest_size() const;
  [[nodiscard]] long total_size() const;
  /// Threads do not pay for small matrices.
  [[nodiscard]] unsigned useful_threads(unsigned threads) const { return total_size() < 40 ? 1 : threads; }

  void set_precision(long new_bits);
  /// Restores the scale of each family.
  void normalise();
};

/// The 1×1 matrices of a lattice that is only its boundary.
/// Each phase's boundary favours one spin, if `favourites` lists them.
CornerState boundary_state(const Model& model, const PhaseLayout& layout = {}, const Word& favourites = {});

/// The state of a Temple certificate.
CornerState state_of_certificate(const TempleCertificate& certificate, long bits);

/// The same state for the other ring.
CornerState turned(const CornerState& state);

/// Scales each phase by a power of two, so that its largest entry lies between 1/2 and 1.
template <class Key>
void normalise_family(std::map<Key, FixedMatrix>& family, long bits, const PhaseLayout& layout) {
  std::vector<long> magnitudes(layout.count());
  for (const auto& [key, matrix] : family) {
    long& magnitude = magnitudes.at(layout.phase_of(key));
    magnitude = std::max(magnitude, matrix.magnitude());
  }
  for (auto& [key, matrix] : family) matrix.shift(bits - magnitudes[layout.phase_of(key)]);
}

/// A family with M(a,b) = M(b,a)ᵀ exactly. `compute` is asked only for the pairs with a ≥ b, and for a = b
/// only the lower triangle counts.
template <class Pairs, class Compute>
ByPair<FixedMatrix> compute_mirrored_family(const Pairs& pairs, unsigned threads, Compute compute) {
  std::vector<Pair> half;
  for (const Pair& pair : pairs) {
    if (pair[0] >= pair[1]) half.push_back(pair);
  }
  auto both = compute_family(half, threads, [&](Pair pair) {
    FixedMatrix matrix = compute(pair);
    FixedMatrix mirror = pair[0] == pair[1] ? mirrored(matrix) : transposed(matrix);
    return std::pair(std::move(matrix), std::move(mirror));
  });
  ByPair<FixedMatrix> family;
  for (auto& [pair, matrices] : both) {
    family[pair] = std::move(matrices.first);
    family[{pair[1], pair[0]}] = std::move(matrices.second);
  }
  return family;
}

}  // namespace kappacert
