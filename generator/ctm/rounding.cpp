#include "ctm/rounding.hpp"

#include <algorithm>

#include "ctm/diagonalise.hpp"
#include "text/decimals.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

class DecimalRounder {
 public:
  DecimalRounder(const CornerState& state, long bits, Rounding rounding)
      : state_bits_(state.bits), bits_(bits) {
    for (const auto& [spin, corner] : state.C) {
      depths_[spin] =
          rounding == Rounding::graded ? row_depths(corner, state.bits) : std::vector(corner.rows(), 0L);
    }
    for (long places = 0; places <= places_for(bits); ++places)
      powers_.push_back(power_of_ten(places).get_num());
  }

  /// An error in entry (i,j) counts with the heavier of the two directions, to the power `sensitivity`.
  [[nodiscard]] RationalMatrix round(const FixedMatrix& matrix, Pair spins, long sensitivity) const {
    RationalMatrix result{matrix.rows(), matrix.columns(), std::vector<Rational>(matrix.size())};
    const Integer half = Integer(1) << (state_bits_ - 1);
    split_work(matrix.rows(), 300 * matrix.size(), [&](long i) {
      Integer scaled;
      for (long j = 0; j < matrix.columns(); ++j) {
        const long depth = std::min(depths_.at(spins[0]).at(i), depths_.at(spins[1]).at(j));
        const Integer& power = powers_.at(places_for(bits_ - sensitivity * depth));
        matrix.digits().get(i * matrix.columns() + j, scaled);
        scaled *= power;
        scaled += half;
        if ((scaled >>= state_bits_) == 0) continue;
        Rational& entry = result.entries[i * matrix.columns() + j];
        entry.get_num() = scaled;
        entry.get_den() = power;
        entry.canonicalize();
      }
    });
    return result;
  }

 private:
  /// Even the lightest entries keep a few places, or their errors could close the gap of T_0.
  static long places_for(long bits) { return std::max(3L, bits_to_digits(bits) + 1); }

  long state_bits_, bits_;
  BySpin<std::vector<long>> depths_;
  std::vector<Integer> powers_;
};

}  // namespace

TempleCertificate rounded_draft(const Model& model, Ring ring, const CornerState& state, long bits,
                                Rounding rounding) {
  const CornerState oriented = ring == Ring::column ? state : turned(state);
  const DecimalRounder rounder(oriented, bits, rounding);
  const PhaseLayout& layout = oriented.layout;
  TempleCertificate draft;
  draft.model = model;
  draft.proof.ring = ring;
  std::vector<Phase>& phases = draft.proof.phases;
  for (const auto& [along, across] : layout.phases) {
    phases.emplace_back().along = along;
    phases.back().across = across;
  }
  const auto plain = [&](const Pair& pair) { return Pair{pair[0] % layout.spins, pair[1] % layout.spins}; };
  for (const auto& [pair, F] : oriented.F)
    phases[layout.phase_of(pair)].F[plain(pair)] = rounder.round(F, pair, 2);
  for (const auto& [pair, G] : oriented.G)
    phases[layout.phase_of(pair)].G[plain(pair)] = rounder.round(G, pair, 2);
  for (const auto& [spin, C] : oriented.C)
    phases[layout.phase_of(spin)].C[spin % layout.spins] = rounder.round(C, {spin, spin}, 1);
  return draft;
}

TempleCertificate draft_of(const Model& model, const Refinement& run, Ring ring, long digits, long size,
                           unsigned threads) {
  if (size == 0) size = run.state.largest_size();
  const long depth =
      run.sized ? run.depth + 4 : std::min(run.depth, depth_for_digits(digits) + run.added_depth);
  const CornerState state =
      diagonalised(run.state, size, run.sized ? run.state.bits / 2 : depth + 1, threads);
  const long bits = 2 * std::max(depth, 4L) + bit_length(state.total_size()) + 2;
  return rounded_draft(model, ring, state, bits, Rounding::graded);
}

}  // namespace kappacert
