// Exact counts of the small arrays that a rule allows, for a user to compare with a published sequence.
#pragma once

#include "rule/rule.hpp"

namespace kappacert {

/// The allowed arrays on `rows` × `columns` cells, whatever their weights. At the border, as in the OEIS, a
/// pattern counts only if it lies inside, a site simply has fewer neighbours, and an edge that leaves the
/// grid holds the first symbol. Empty if that takes too long for a quick look.
std::optional<Rational> count_arrays(const Rule& rule, int rows, int columns);

/// The total weight on a torus, likewise. The model has no side weights, and at most 32 spins.
std::optional<Rational> sum_over_torus(const Model& model, int rows, int columns);

}  // namespace kappacert
