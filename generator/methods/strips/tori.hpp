// Periodic configurations, whose rows and columns serve as the borders of tiles.
#pragma once

#include "methods/strips/proof.hpp"

namespace kappacert {

/// The borders of some allowed tori of up to 16×16 faces, small ones first. They are drawn at random from a
/// fixed seed, until about `steps` faces have been looked at.
std::vector<Tile> sample_tori(const Model& model, long steps);

}  // namespace kappacert
