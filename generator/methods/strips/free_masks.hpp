// Periodic masks within which every array is allowed (docs/generator.md, "Strips").
#pragma once

#include <cstdint>

#include "rule/recoding.hpp"

namespace kappacert {

/// One bit for each symbol.
using SymbolSet = std::uint32_t;

/// Repeats along rows and along columns.
struct PeriodicMask {
  int rows = 1, columns = 1, kinds = 1;
  std::vector<SymbolSet> sets;
  /// About the logarithm of the weight of its arrays, for one cell.
  double rate = 0;

  [[nodiscard]] SymbolSet at(long row, long column, long kind) const {
    return sets[(row % rows * columns + column % columns) * kinds + kind];
  }
};

/// The allowed constant arrays, and then the best masks that annealing finds on small tori, sheared ones too,
/// by falling rate. The search stops when it has looked at about `steps` entries of factors.
std::vector<PeriodicMask> free_masks(const Rule& rule, long steps);

}  // namespace kappacert
