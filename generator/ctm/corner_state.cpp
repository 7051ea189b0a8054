#include "ctm/corner_state.hpp"

#include <algorithm>

namespace kappacert {
namespace {

/// The scale of a family does not matter, so this one puts its largest entry at 1.
template <class Key>
std::map<Key, FixedMatrix> to_fixed_point(const std::map<Key, RationalMatrix>& family, long bits) {
  Rational largest = 0;
  for (const auto& [key, matrix] : family) {
    for (const Rational& entry : matrix.entries) largest = std::max<Rational>(largest, abs(entry));
  }
  const Rational scale = Rational(Integer(1) << bits) / (largest == 0 ? Rational(1) : largest);
  std::map<Key, FixedMatrix> result;
  for (const auto& [key, matrix] : family) {
    FixedMatrix& fixed = result[key] = FixedMatrix(matrix.rows, matrix.columns);
    for (long i = 0; i < matrix.rows; ++i) {
      for (long j = 0; j < matrix.columns; ++j) fixed.set(i, j, Integer(matrix.at(i, j) * scale));
    }
  }
  return result;
}

bool has_symmetric_corners(const CornerState& state) {
  return std::all_of(state.C.begin(), state.C.end(), [](const auto& corner) {
    return fmpz_mat_equal(corner.second.get(), transposed(corner.second).get()) != 0;
  });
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
  normalise_family(F, bits);
  normalise_family(G, bits);
  normalise_family(C, bits);
}

bool survives_quarter_turn(const Model& model) {
  return model.along(Ring::column).faces() == model.along(Ring::row).faces();
}

CornerState boundary_state(const Model& model) {
  // The spins weigh a little differently, so that an ordered model settles in one of its phases.
  const auto entry = [&](int a, int b) {
    FixedMatrix matrix(1, 1);
    matrix.set(0, 0, (8 * model.spins() - a) * (8 * model.spins() - b));
    return matrix;
  };
  const Model ring = model.along(Ring::column);
  CornerState state;
  for (const auto& [a, b] : ring.legal()) {
    state.F[{a, b}] = entry(a, b);
    state.C[a] = entry(a, 0);
  }
  if (!survives_quarter_turn(model)) {
    for (const auto& [a, b] : ring.across()) state.G[{a, b}] = entry(a, b);
  }
  state.set_precision(60);
  return state;
}

CornerState state_of_certificate(const TempleCertificate& certificate, long bits) {
  CornerState state{
      bits, to_fixed_point(certificate.proof.F, bits), {}, to_fixed_point(certificate.proof.C, bits)};
  if (!certificate.proof.G.empty() || !survives_quarter_turn(certificate.model) ||
      !has_symmetric_corners(state)) {
    const ByPair<FixedMatrix> given =
        certificate.proof.G.empty() ? state.F : to_fixed_point(certificate.proof.G, bits);
    state.G =
        compute_mirrored_family(certificate.model.along(certificate.proof.ring).across(), 1, [&](Pair pair) {
          if (given.contains(pair)) return given.at(pair);
          return FixedMatrix(state.C.at(pair[0]).columns(), state.C.at(pair[1]).columns());
        });
  }
  state.normalise();
  return certificate.proof.ring == Ring::column ? state : turned(state);
}

CornerState turned(const CornerState& state) {
  if (state.isotropic()) return state;
  CornerState result{state.bits, state.G, state.F, {}};
  for (const auto& [spin, corner] : state.C) result.C[spin] = transposed(corner);
  return result;
}

}  // namespace kappacert
