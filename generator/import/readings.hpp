// Finds the way in which a user's F fits a rule, or what it fits instead (docs/importing.md, "Mistakes").
#pragma once

#include "import/tensors.hpp"
#include "models/views.hpp"

namespace kappacert {

struct Reading {
  /// F stands for the half plane below a row of this view, read from left to right.
  View view;
  ByPair<RationalMatrix> F;
  double misfit = 0;
  /// What was left out or assumed.
  std::vector<std::string> notes{};
  /// What differs from the documented order, and what the matrices seem to belong to if not to this rule.
  std::vector<std::string> doubts{};

  [[nodiscard]] Ring ring() const { return view.turns % 2 == 0 ? Ring::row : Ring::column; }
};

/// Throws `Invalid` if the rule does not fit on 2×2 cells, so that its spins are not the user's.
IndexNames index_names(const Rule& rule);

/// The documented reading for `ring`, or for rows, unless another fits far better. Throws `Invalid` if no
/// reading has all its matrices in shapes that fit.
Reading best_reading(const Rule& rule, const Tensors& tensors, std::optional<Ring> ring);

}  // namespace kappacert
