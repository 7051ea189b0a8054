// Raises the sizes and the precision in stages, as fast as the iteration converges (docs/generator.md).
//
// The measure of progress is the depth: directions of the corner that weigh less than 2^-depth are left out.
// The state is then good to about 2·depth bits, and κ to about 4·depth.
#pragma once

#include <functional>

#include "ctm/corner_state.hpp"
#include "support/limits.hpp"

namespace kappacert {

/// Working bits beyond the accuracy wanted, for the rounding errors of a step.
constexpr long guard_bits = 32;

/// All that the next step depends on, so that a run which resumes from it ends in the same bytes.
struct Refinement {
  CornerState state;
  long depth = 0;
  /// By how much the caller has raised its goal, after bounds that fell short.
  long added_depth = 0;
  /// The result of `converged_bits`, and its best value in this stage.
  long accuracy = 0, best_accuracy = 0;
  long steps = 0, stage_steps = 0, steps_without_gain = 0, stages_without_growth = 0;
  /// Modelled, not measured.
  long microseconds = 0;
  bool growing = false;
  /// For a goal with a size: whether the matrices have been cut to it.
  bool sized = false;

  /// The decimal digits of κ that the state should be good for.
  [[nodiscard]] long digits() const;
  [[nodiscard]] double seconds() const { return 1e-6 * static_cast<double>(microseconds); }
};

struct RefinementGoal {
  long depth = 0;
  /// If positive, the goal is the fixed point with this size for each spin, and `depth` is ignored.
  /// A corner of lower rank stays smaller.
  long size = 0;
  /// If positive, the working precision in bits.
  long precision = 0;
  /// The most modelled CPU time, counted from the first step of all.
  double seconds = 0;
  /// No stage is opened whose certificate would be longer.
  double bytes = limits::file_bytes;
};

enum class RefinementEnd { reached, stalled, out_of_budget, out_of_precision, too_large };

/// The depth at which κ is expected to have these decimal digits.
long depth_for_digits(long digits);

/// Steps until the goal is reached or cannot be. `after_step` may throw, and leaves a state to resume from.
RefinementEnd refine(const Model& model, Refinement& run, const RefinementGoal& goal, unsigned threads,
                     const std::function<void(const Refinement&)>& after_step);

}  // namespace kappacert
