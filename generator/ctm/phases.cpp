#include "ctm/phases.hpp"

#include <algorithm>
#include <cmath>

#include "linear/product.hpp"

namespace kappacert {
namespace {

/// The total difference in the frequencies of pairs. Order that is fainter is too near a critical point to
/// be proved.
constexpr double least_phase_distance = 0.02;

/// The mirror doubles the half-plane Cᵀ F C to the whole plane, so its squared norm weighs the pair.
void append_frequencies(const CornerState& state, std::vector<Fingerprint>& prints) {
  std::vector<std::vector<Integer>> weights(prints.size());
  for (const auto& [pair, F] : state.F) {
    const FixedMatrix half =
        product(transposed(state.C.at(pair[0])), product(F, state.C.at(pair[1]), state.bits), 0);
    weights.at(state.layout.phase_of(pair)).push_back(inner_product(half, half));
  }
  for (std::size_t phase = 0; phase < prints.size(); ++phase) {
    Integer total = 1;
    for (const Integer& weight : weights[phase]) total += weight;
    for (const Integer& weight : weights[phase]) prints[phase].push_back(Rational(weight, total).get_d());
  }
}

}  // namespace

std::vector<Fingerprint> fingerprints(const CornerState& state) {
  std::vector<Fingerprint> prints(state.layout.count());
  append_frequencies(state, prints);
  append_frequencies(turned(state), prints);
  return prints;
}

bool is_same_phase(const Fingerprint& first, const Fingerprint& second) {
  double distance = 0;
  for (std::size_t i = 0; i < first.size(); ++i) distance += std::fabs(first[i] - second.at(i));
  return distance < least_phase_distance;
}

bool are_same_phases(const std::vector<Fingerprint>& first, const std::vector<Fingerprint>& second) {
  return std::ranges::is_permutation(first, second, is_same_phase);
}

CornerState united(const std::vector<CornerState>& states, int spins) {
  if (states.size() == 1) return states.front();
  const bool isotropic = std::ranges::all_of(states, &CornerState::isotropic);
  CornerState all{std::ranges::max(states, {}, &CornerState::bits).bits, {}, {}, {}, {spins, {}}};
  for (const CornerState& state : states) {
    const int first = all.layout.count();
    const int offset = first * spins;
    for (const auto& [along, across] : state.layout.phases)
      all.layout.phases.push_back({first + along, first + across});
    for (const auto& [spin, corner] : state.C) all.C[offset + spin] = corner;
    for (const auto& [pair, F] : state.F) all.F[{offset + pair[0], offset + pair[1]}] = F;
    if (isotropic) continue;
    for (const auto& [pair, G] : state.half_columns()) all.G[{offset + pair[0], offset + pair[1]}] = G;
  }
  all.normalise();
  return all;
}

}  // namespace kappacert
