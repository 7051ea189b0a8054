// Exact weights of small tori, for a user to compare with the model meant.
#pragma once

#include <optional>

#include "model/model.hpp"

namespace kappacert {

/// The total weight of the configurations on `rows` × `columns` sites. The model has no side weights and at
/// most 32 spins. Empty if that takes too long for a quick look.
std::optional<Rational> sum_over_torus(const Model& model, int rows, int columns);

}  // namespace kappacert
