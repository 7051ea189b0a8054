// Exact counts of the small arrays that a rule allows, for a user to compare with a published sequence.
#pragma once

#include "rule/rule.hpp"

namespace kappacert {

/// The allowed arrays on `rows` × `columns` cells, whatever their weights. At the border, as in the OEIS, a
/// pattern counts only if it lies inside, a site simply has fewer neighbours, and an edge that leaves the
/// grid holds the first symbol. Empty if that takes too long for a quick look.
std::optional<Integer> count_arrays(const Rule& rule, int rows, int columns);

}  // namespace kappacert
