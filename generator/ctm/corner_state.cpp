#include "ctm/corner_state.hpp"

#include <algorithm>

#include "linear/rounded_family.hpp"

namespace kappacert {
namespace {

/// A weaker bias lets heavy faces throw the first steps back and forth between the phases.
constexpr long favour = 256;

bool has_symmetric_corners(const CornerState& state) {
  return std::all_of(state.C.begin(), state.C.end(),
                     [](const auto& corner) { return corner.second == transposed(corner.second); });
}

}  // namespace

long CornerState::largest_size() const {
  long size = 0;
  for (const auto& [spin, corner] : C) size = std::max({size, corner.rows(), corner.columns()});
  return size;
}

long CornerState::total_size() const {
  long size = 0;
  for (const auto& [spin, corner] : C) size += std::min(corner.rows(), corner.columns());
  return size;
}

void CornerState::set_precision(long new_bits) {
  bits = new_bits;
  normalise();
}

void CornerState::normalise() {
  normalise_family(F, bits, layout);
  normalise_family(G, bits, layout);
  normalise_family(C, bits, layout);
}

CornerState boundary_state(const Model& model, const PhaseLayout& layout, const Word& favourites) {
  // The spins weigh a little differently, so that an ordered model settles in one of its phases.
  const auto weight = [&](int spin) {
    const long q = model.spins();
    const bool is_favoured = !favourites.empty() && favourites.at(layout.phase_of(spin)) == spin % q;
    return (8 * q - spin % q) * (is_favoured ? favour : 1);
  };
  const auto entry = [](long value) {
    FixedMatrix matrix(1, 1);
    matrix.set(0, 0, value);
    return matrix;
  };
  const Model ring = in_phases(model, layout).along(Ring::column);
  CornerState state;
  state.layout = layout;
  for (const auto& [a, b] : ring.legal()) {
    state.F[{a, b}] = entry(weight(a) * weight(b));
    state.C[a] = entry(weight(a) * 8 * model.spins());
  }
  if (!has_quarter_turn(model) || !layout.is_isotropic()) {
    for (const auto& [a, b] : ring.across()) state.G[{a, b}] = entry(weight(a) * weight(b));
  }
  state.set_precision(60);
  return state;
}

CornerState state_of_certificate(const TempleCertificate& certificate, long bits) {
  const auto& [model, claim, proof] = certificate;
  CornerState state{bits, {}, {}, {}, {model.spins(), {}}};
  ByPair<FixedMatrix> given;
  bool has_G = false;
  for (const Phase& phase : proof.phases) {
    const int own = state.layout.count() * model.spins();
    const int along = static_cast<int>(phase.along);
    const int across = static_cast<int>(phase.across);
    state.layout.phases.push_back({along, across});
    for (auto& [spin, C] : RoundedFamily(phase.C, bits).matrices) state.C[own + spin] = std::move(C);
    for (auto& [pair, F] : RoundedFamily(phase.F, bits).matrices)
      state.F[{own + pair[0], along * model.spins() + pair[1]}] = std::move(F);
    for (auto& [pair, G] : RoundedFamily(phase.G.empty() ? phase.F : phase.G, bits).matrices)
      given[{own + pair[0], across * model.spins() + pair[1]}] = std::move(G);
    has_G = has_G || !phase.G.empty();
  }
  if (has_G || !has_quarter_turn(model) || !has_symmetric_corners(state)) {
    // The layout is still that of the certificate's ring, which `in_phases` takes for a column.
    const Model ring = in_phases(model.along(other(proof.ring)), state.layout).along(Ring::column);
    state.G = compute_mirrored_family(ring.across(), 1, [&](Pair pair) {
      if (given.contains(pair)) return given.at(pair);
      return FixedMatrix(state.C.at(pair[0]).columns(), state.C.at(pair[1]).columns());
    });
  }
  state.normalise();
  return proof.ring == Ring::column ? state : turned(state);
}

CornerState turned(const CornerState& state) {
  if (state.isotropic()) return state;
  CornerState result{state.bits, state.G, state.F, {}, state.layout.turned()};
  for (const auto& [spin, corner] : state.C) result.C[spin] = transposed(corner);
  return result;
}

}  // namespace kappacert
