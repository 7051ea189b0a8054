// Exact sums over the configurations of small grids, for a user to compare with the model meant.
#pragma once

#include <optional>

#include "model/model.hpp"

namespace kappacert {

enum class GridBoundary { free, torus };

/// On a free grid of `rows` × `columns` sites, the number of configurations with every face allowed. On a
/// torus, where each site has four faces, their total weight. Empty if that takes too long for a quick look.
std::optional<Rational> sum_over_grid(const Model& model, int rows, int columns, GridBoundary boundary);

}  // namespace kappacert
