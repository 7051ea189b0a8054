// Several phases as one model, so that one iteration refines them all (docs/generator.md, "Phases").
#pragma once

#include "model/model.hpp"

namespace kappacert {

/// The phases one site further down a column, and one site to the right.
struct Neighbours {
  int along = 0, across = 0;

  bool operator==(const Neighbours&) const = default;
};

/// Spin a in phase φ has the number φ·`spins` + a. The default is one uniform phase.
struct PhaseLayout {
  /// More than any model has, until there are several phases.
  int spins = 1 << 20;
  std::vector<Neighbours> phases{{0, 0}};

  [[nodiscard]] int count() const { return static_cast<int>(phases.size()); }
  [[nodiscard]] int phase_of(int spin) const { return spin / spins; }
  [[nodiscard]] int phase_of(const Pair& pair) const { return phase_of(pair[0]); }
  /// Whether each phase has the same neighbour in both directions, as on a chessboard.
  [[nodiscard]] bool is_isotropic() const;
  [[nodiscard]] PhaseLayout turned() const;
  /// The phases that steps along and across reach from this one, in increasing order.
  [[nodiscard]] std::set<int> translates(int phase) const;
};

/// The faces of `model`, once with each phase at their top left corner.
Model in_phases(const Model& model, const PhaseLayout& layout);

}  // namespace kappacert
