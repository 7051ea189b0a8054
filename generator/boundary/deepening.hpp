// Lowers the level of a boundary in stages, each of which takes in more directions and lets them settle.
#pragma once

#include <functional>

#include "boundary/frames.hpp"

namespace kappacert {

/// The modelled time that a search may take.
struct Effort {
  double allowed = 0, spent = 0;

  [[nodiscard]] bool allows(double seconds) const { return spent + seconds <= allowed; }
};

/// All that the next step depends on.
struct Deepening {
  Boundary boundary;
  /// Whether the stage has converged, and the boundary is balanced.
  bool settled = false;
  long stage_steps = 0, steps_without_gain = 0, repeated_stages = 0, setbacks = 0;
  double least_change = 0;
};

enum class DeepeningEnd { reached, paused, diverged, too_large, out_of_budget };

struct Deepened {
  DeepeningEnd end = DeepeningEnd::reached;
  /// For the boundary that the run is left with. Empty if no stage converged.
  std::optional<Frames> frames;
};

struct DeepeningGoal {
  double level = 0;
  /// The most that `Boundary::cubes(true)` may be.
  double most_cubes = 0;
  /// It pauses at the first stage below this level. Going on from there changes nothing.
  double pause = 0;
};

/// The precision that a level needs, which is 0 where doubles do.
long bits_for_level(const Model& model, double level);

/// `after_step` may throw, and leaves a run to resume from.
Deepened deepen(const Model& model, Deepening& run, const DeepeningGoal& goal, Effort& effort,
                unsigned threads, const std::function<void()>& after_step);

}  // namespace kappacert
