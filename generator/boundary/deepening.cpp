#include "boundary/deepening.hpp"

#include <cmath>

namespace kappacert {
namespace {

/// A stage lowers the level to this share of the tail. A larger stride adds directions faster than they
/// settle.
constexpr double stage_stride = 0.05;
/// Where little or nothing is left out, a stage may lower the level by this much.
constexpr double longest_stride = 1e-4;
/// A stage has converged when F changes by this share of the level, or of the last level on the way to a
/// goal.
constexpr double converged_share = 1e-2, passing_share = 1e-1;
/// F hardly feels an error in the links, so a small change in F does not show that they have settled.
constexpr long least_stage_steps = 12;
/// A stage that stops gaining is kept if F changes by no more than this many times the level.
constexpr double stalled_share = 3;
/// It has stopped gaining when this many steps have not halved the change.
constexpr long stage_patience = 60;
/// Full steps oscillate for rules that forbid much. Each setback halves this.
constexpr double first_damping = 0.7;
constexpr long most_setbacks = 2;
/// A tail below this many times the last change gives no new directions.
constexpr double doubtful_tail = 5;
/// New directions can show heavier ones beyond them, so the last level may take this many more stages.
constexpr long most_repeated_stages = 3;
/// Below this level the rounding errors of doubles keep a stage from converging.
constexpr double least_level_in_doubles = 2e-12;
/// Fixed point has this many bits beyond the level, for the entries of the links that are large.
constexpr long fixed_guard_bits = 44;

/// The bits between the heaviest face and the lightest, or a cap on them.
long bits_between_weights(const Model& model) {
  const Ball unit(Enlarged::weight_unit(model), 32);
  long range = 0;
  for (const auto& [face, weight] : model.weights(32))
    range = std::max(range, std::lround(estimate(log2(unit / weight))));
  return std::min(range, 200L);
}

/// With `growth` times the present cubes.
double step_cost(const Boundary& boundary, const Model& model, double growth = 1) {
  const double small = boundary.cubes(false);
  const double ratio = std::cbrt(boundary.cubes(true) / small);
  const double faces_on_pair =
      static_cast<double>(model.faces().size()) / static_cast<double>(boundary.F.size());
  const auto entries =
      std::cbrt(growth * growth) * static_cast<double>(boundary.largest_size() * boundary.largest_size());
  return (7 * ratio + 2 * faces_on_pair) * growth * small * product_seconds(boundary.bits()) +
         static_cast<double>(model.faces().size() + 10 * boundary.F.size()) *
             (1.5e-6 + entries * (boundary.bits() > 0 ? 1e-7 : 2e-9));
}

double frames_cost(const Boundary& boundary) {
  return boundary.cubes(true) * (4 * product_seconds(boundary.bits()) + 1e-8);
}

/// Steps until the stage has converged, and balances the result.
void settle(const Model& model, Deepening& run, double share, Effort& effort, unsigned threads,
            const std::function<void()>& after_step) {
  Boundary& boundary = run.boundary;
  Enlarged K(model, boundary.F);
  const double cost = step_cost(boundary, model);
  // The flat start has no tail to compare with.
  const double level = std::min(boundary.level, 1e-2);
  while (run.stage_steps < least_stage_steps || run.least_change > share * level) {
    if (run.steps_without_gain >= stage_patience || !effort.allows(0)) {
      if (run.stage_steps == 0 || run.least_change > stalled_share * boundary.level) throw Diverged();
      break;
    }
    const double change = improve(boundary, K, std::ldexp(first_damping, -static_cast<int>(run.setbacks)),
                                  cost < 1e-3 ? 1 : threads);
    const bool gained =
        ++run.stage_steps <= least_stage_steps || change < run.least_change / 2 || change <= share * level;
    run.steps_without_gain = gained ? 0 : run.steps_without_gain + 1;
    if (gained) run.least_change = change;
    effort.spent += cost;
    after_step();
  }
  rebalance(boundary, model, threads);
  run.settled = true;
}

/// A cheap guess at `cubes(true)` after the directions above `level` are taken in.
double growth_to(const Boundary& boundary, const Frames& frames, double level) {
  double before = 0;
  double after = 0;
  for (const auto& [spin, weights] : frames.weights) {
    before += std::pow(boundary.size(spin), 3);
    after += std::pow(boundary.size(spin) + (weights.array() > level).count(), 3);
  }
  return after / before;
}

}  // namespace

long bits_for_level(const Model& model, double level) {
  return level >= least_level_in_doubles
             ? 0
             : std::lround(-std::log2(level)) + fixed_guard_bits + 2 * bits_between_weights(model);
}

Deepened deepen(const Model& model, Deepening& run, const DeepeningGoal& goal, Effort& effort,
                unsigned threads, const std::function<void()>& after_step) {
  Deepened result;
  Deepening last_good = {flat_boundary(model)};
  while (true) {
    try {
      const double share = run.boundary.level <= goal.level ? converged_share : passing_share;
      if (!run.settled) settle(model, run, share, effort, threads, after_step);
      result.frames = find_frames(run.boundary, model, threads);
      effort.spent += frames_cost(run.boundary);
      last_good = run;
      const double level = run.boundary.level;
      const double tail = result.frames->tail();
      if (level <= goal.level && (tail <= 2 * level || run.repeated_stages >= most_repeated_stages))
        return result;
      if (level < goal.pause && level > goal.level) return {DeepeningEnd::paused, std::move(result.frames)};
      // After a setback the cut falls elsewhere, since it may have parted two directions that belong
      // together.
      const double stride = stage_stride * std::pow(0.4, run.setbacks);
      const double next = std::min(level, std::max({stride * tail, longest_stride * level, goal.level}));
      run.repeated_stages = next < level / 2 ? 0 : run.repeated_stages + 1;
      const double growth = growth_to(run.boundary, *result.frames, next);
      if (run.repeated_stages > 2 * most_repeated_stages) result.end = DeepeningEnd::diverged;
      if (growth * run.boundary.cubes(true) > goal.most_cubes) result.end = DeepeningEnd::too_large;
      if (!effort.allows(20 * step_cost(run.boundary, model, growth)))
        result.end = DeepeningEnd::out_of_budget;
      if (result.end != DeepeningEnd::reached) return result;
      // Such a tail may be nothing but the links' error, which more steps remove.
      Frames frames = *result.frames;
      for (auto& [spin, weights] : frames.weights) weights *= tail > doubtful_tail * run.least_change ? 1 : 0;
      expand(run.boundary, frames, model, next, bits_for_level(model, next), threads);
      run.settled = false;
      run.stage_steps = run.steps_without_gain = 0;
    } catch (const Diverged&) {
      const long setbacks = run.setbacks + 1;
      run = last_good;
      run.setbacks = setbacks;
      if (setbacks <= most_setbacks && effort.allows(0)) continue;
      result.end = effort.allows(0) ? DeepeningEnd::diverged : DeepeningEnd::out_of_budget;
      return result;
    }
  }
}

}  // namespace kappacert
