// The two sums over strips, face by face (docs/strips.md).
#pragma once

#include "methods/strips/proof.hpp"

namespace kappacert {

/// A number c with κ^(width·rows) ≤ c (Theorem 1).
Ball strip_growth(const Model& model, const Strip& strip, long precision, const Meter& meter);

/// The weight of all fillings of the tile, which is at most κ to the number of its faces (Theorem 2).
Ball tile_weight(const Model& model, const Tile& tile, long precision, const Meter& meter);

}  // namespace kappacert
