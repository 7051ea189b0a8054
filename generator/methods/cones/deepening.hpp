// Lowers the level of a boundary in stages, each of which takes in more directions and lets them settle.
#pragma once

#include <functional>

#include "effort.hpp"
#include "methods/cones/frames.hpp"

namespace kappacert {

/// All that the next step depends on.
struct Deepening {
  Boundary boundary;
  /// Whether the stage has converged, and the boundary is balanced.
  bool settled = false;
  long stage_steps = 0, steps_without_gain = 0, repeated_stages = 0, setbacks = 0;
  double least_change = 0;
};

enum class DeepeningEnd { reached, diverged, too_large, out_of_budget };

struct Deepened {
  DeepeningEnd end = DeepeningEnd::reached;
  /// For the boundary that the run is left with. Empty if no stage converged.
  std::optional<Frames> frames;
};

struct DeepeningGoal {
  double level = 0;
  /// The most that `Boundary::cubes(true)` may be.
  double most_cubes = 0;
};

/// The precision that a level needs, which is 0 where doubles do.
long bits_for_level(const Model& model, double level);

/// `after_step` may throw, and leaves a run to resume from.
Deepened deepen(const Model& model, Deepening& run, const DeepeningGoal& goal, Effort& effort,
                unsigned threads, const std::function<void()>& after_step);

}  // namespace kappacert
