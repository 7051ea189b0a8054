#include "ctm/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "ctm/diagonalise.hpp"
#include "ctm/renormalise.hpp"
#include "models/tables.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// About four digits of κ. A larger stride would add directions faster than they converge.
constexpr long depth_per_stage = 3;
/// A stage that still wants directions after this many steps is chasing noise.
constexpr long most_growth_steps = 8;
/// Integers of this size fit in one machine word, so fewer bits would save nothing.
constexpr long least_bits = 60;
/// Rounding errors keep the accuracy about this far below the working precision.
constexpr long noise_bits = 12;
/// A precision that the user fixed may be used up to this many bits.
constexpr long least_guard_bits = 16;
/// The bits that a stage may fall short by, once it has stopped gaining.
constexpr long most_slack = 12;
/// When this many stages, and one more for each bit between the weights, add no direction, there are no more.
constexpr long most_barren_stages = 12;
/// The estimate of the digits of κ is lowered by this many, for the constants in the bounds.
constexpr long lost_digits = 2;
/// A run has stalled when this many steps have not gained one bit.
constexpr long patience = 100;
/// Heavy faces can make the iteration swing for ever on very small matrices, and larger ones calm it.
constexpr long deepest_unstable_stage = 6;
/// On the way to a given size a stage need not converge, since the last one will.
constexpr long most_steps_on_the_way = 8;
/// A ring state that is rare in ψ magnifies errors, so a fixed size is converged this far beyond its depth.
constexpr long polish_bits = 40;
/// The sizes grow as about this power of the depth.
constexpr double size_exponent = 3.3;
/// From this depth on, a stage adds few directions, and a step offers fewer.
constexpr long deep_stage = 64;

/// A little above the size of a Temple certificate for the state, once it is refined from `depth` to
/// `deeper`.
double certificate_bytes(const CornerState& state, long depth, long deeper) {
  double bytes = 0;
  for (const ByPair<FixedMatrix>* family : {&state.F, &state.G}) {
    for (const auto& [pair, matrix] : *family)
      bytes += static_cast<double>(matrix.size()) * (6 + 0.175 * static_cast<double>(deeper));
  }
  for (const auto& [spin, corner] : state.C) bytes += 4.5 * static_cast<double>(corner.size());
  const double growth = std::min(1.2, static_cast<double>(deeper) / static_cast<double>(std::max(1L, depth)));
  return bytes * std::pow(growth, 2 * size_exponent);
}

class Schedule {
 public:
  Schedule(const Model& model, Refinement& run, const RefinementGoal& goal, unsigned threads)
      : model_(in_phases(model, run.state.layout)),
        run_(run),
        goal_(goal),
        threads_(threads),
        range_(weight_range(model)) {}

  /// Opens the next stage if this one is done, and says if the run is over.
  std::optional<RefinementEnd> review() {
    if (stage_done()) {
      if (goal_.size > 0 ? run_.sized : run_.depth >= goal_.depth) return RefinementEnd::reached;
      if (goal_.size > 0 && has_all_directions()) {
        cut_to_size();
      } else if (goal_.size == 0 && certificate_bytes(run_.state, run_.depth, next_depth()) > goal_.bytes) {
        return RefinementEnd::too_large;
      } else if (can_deepen()) {
        deepen();
      } else {
        return RefinementEnd::out_of_precision;
      }
    }
    if (run_.steps_without_gain >= patience) return RefinementEnd::stalled;
    if (certificate_bytes(run_.state, run_.depth, run_.depth) > 2 * goal_.bytes)
      return RefinementEnd::too_large;
    if (run_.seconds() > goal_.seconds) return RefinementEnd::out_of_budget;
    return std::nullopt;
  }

  void step() {
    const Growth growth = next_growth();
    CornerState next = renormalised(model_, run_.state, growth, threads_);
    if (next.total_size() > run_.state.total_size()) run_.stages_without_growth = 0;
    run_.growing = ++run_.stage_steps < most_growth_steps && wants_more(growth, next);
    run_.state = std::move(next);
    run_.accuracy = converged_bits(run_.state, threads_);
    const bool gained = run_.accuracy > run_.best_accuracy || !growth.candidates.empty();
    run_.steps_without_gain = gained ? 0 : run_.steps_without_gain + 1;
    if (gained) run_.best_accuracy = run_.accuracy;
    run_.microseconds += std::lround(1e6 * step_seconds(model_, run_.state));
    ++run_.steps;
  }

 private:
  [[nodiscard]] bool stage_done() const {
    if (run_.growing) return false;
    if (run_.sized)
      return run_.accuracy >= std::min(2 * run_.depth + polish_bits, run_.state.bits - noise_bits);
    if (goal_.size > 0 && run_.stage_steps >= most_steps_on_the_way) return true;
    if (run_.depth <= deepest_unstable_stage && run_.steps_without_gain >= patience / 10) return true;
    // Two directions of equal weight at the cut may take turns for ever. A deeper stage holds both.
    const long slack = run_.steps_without_gain >= patience / 4 ? std::min(most_slack, run_.depth / 3) : 0;
    return run_.accuracy + slack >= 2 * run_.depth;
  }

  [[nodiscard]] bool can_deepen() const {
    return goal_.precision == 0 || 2 * (run_.depth + depth_per_stage) + least_guard_bits <= goal_.precision;
  }

  /// A few more directions than asked for, so that the cut keeps the right ones.
  [[nodiscard]] long size_cap() const { return goal_.size + 2 + goal_.size / 8; }

  [[nodiscard]] bool has_all_directions() const {
    return run_.state.total_size() >= size_cap() * std::ssize(run_.state.C) ||
           run_.stages_without_growth > most_barren_stages + range_ || !can_deepen();
  }

  void open_stage(long depth, long bits) {
    run_.depth = depth;
    run_.stage_steps = run_.steps_without_gain = run_.best_accuracy = 0;
    run_.state.set_precision(goal_.precision > 0 ? goal_.precision : std::max(least_bits, bits));
  }

  [[nodiscard]] long next_depth() const {
    const long deeper = run_.depth + depth_per_stage;
    return goal_.size > 0 ? deeper : std::min(deeper, goal_.depth);
  }

  void deepen() {
    const long depth = next_depth();
    open_stage(depth, 2 * depth + guard_bits + (goal_.size > 0 ? range_ : 0));
    run_.growing = true;
    ++run_.stages_without_growth;
  }

  void cut_to_size() {
    run_.state = diagonalised(run_.state, goal_.size, run_.depth + 5, threads_);
    // The heaviest direction that was cut sets the error. A corner of lower rank has lost nothing.
    long depth = run_.depth;
    for (const auto& [spin, corner] : run_.state.C) {
      if (corner.rows() == goal_.size) depth = std::min(depth, row_depths(corner, run_.state.bits).back());
    }
    open_stage(depth, std::max(2 * run_.depth, 2 * depth + polish_bits) + guard_bits + range_);
    run_.sized = true;
    run_.accuracy = 0;
  }

  [[nodiscard]] Growth next_growth() const {
    // Once the sizes are fixed, only a direction that is lost in rounding errors is dropped.
    Growth growth{run_.sized ? run_.state.bits / 2 : run_.depth, {}, static_cast<std::uint64_t>(run_.steps)};
    if (!run_.growing) return growth;
    for (const auto& [spin, corner] : run_.state.C) {
      const long size = std::max(corner.rows(), corner.columns());
      const long offered = 2 + size * deep_stage / (4 * std::max(deep_stage, run_.depth));
      const long count = goal_.size > 0 ? std::min(offered, size_cap() - size) : offered;
      if (count > 0) growth.candidates[spin] = count;
    }
    return growth;
  }

  /// Whether some spin took all its candidates, or doubled, which may be all that it could.
  [[nodiscard]] bool wants_more(const Growth& growth, const CornerState& next) const {
    return std::any_of(growth.candidates.begin(), growth.candidates.end(), [&](const auto& offer) {
      const long size = run_.state.C.at(offer.first).columns();
      return next.C.at(offer.first).rows() - size >= std::min(offer.second, size);
    });
  }

  Model model_;
  Refinement& run_;
  RefinementGoal goal_;
  unsigned threads_;
  long range_;
};

}  // namespace

long Refinement::digits() const {
  return std::max(0L, bits_to_digits(std::min(4 * depth, 2 * accuracy)) - lost_digits);
}

long depth_for_digits(long digits) { return (digits_to_bits(digits + lost_digits) + 4) / 4; }

RefinementEnd refine(const Model& model, Refinement& run, const RefinementGoal& goal, unsigned threads,
                     const std::function<void(const Refinement&)>& after_step) {
  Schedule schedule(model, run, goal, threads);
  while (true) {
    if (const std::optional<RefinementEnd> end = schedule.review()) return *end;
    schedule.step();
    after_step(run);
  }
}

}  // namespace kappacert
