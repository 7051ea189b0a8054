// What a strip of cells will prove, found in floating point.
#pragma once

#include "methods/strips/cells.hpp"

namespace kappacert {

struct CellRate {
  /// The logarithm of the bound for one cell. It is −∞ if the strip has no long array.
  double rate = 0;
  long lead = 0, periods = 1;
};

/// The lead grows until the bound settles, or about `products` products are made. Empty if the numbers leave
/// the range of floating point.
std::optional<CellRate> approx_cell_rate(const CellStrip& strip, const Automaton& automaton, long products);

}  // namespace kappacert
