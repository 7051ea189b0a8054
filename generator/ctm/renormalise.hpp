// One step of corner transfer matrix renormalisation (docs/generator.md, "Corner matrices").
#pragma once

#include "ctm/corner_state.hpp"

namespace kappacert {

/// How a step may change the sizes of the matrices.
struct Growth {
  /// A new direction must weigh 2^-depth of the heaviest. An old one is dropped when it is much lighter.
  long depth = 0;
  /// The new directions to try for each spin.
  BySpin<long> candidates;
  std::uint64_t seed = 0;
};

/// The weights w(a,e;d,b) of one direction in fixed point, with the largest at 1.
std::map<Face, Integer> fixed_weights(const Model& model, Ring ring, long bits);

/// Adds a row and a column of faces to the corner, and projects back to the directions that matter. The
/// model is `in_phases` already.
CornerState renormalised(const Model& model, const CornerState& state, const Growth& growth,
                         unsigned threads);

/// The bits to which C Cᵀ is an eigenvector of T_0, in the worse direction. They rise to the working
/// precision as the iteration converges, whatever the sizes.
long converged_bits(const CornerState& state, unsigned threads = 1);

/// A model of the CPU time of one step. No clock is read, so a budget ends a run at the same step anywhere.
double step_seconds(const Model& model, const CornerState& state);

}  // namespace kappacert
