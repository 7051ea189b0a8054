// Models and ring states as inline SVG.
#pragma once

#include "model/model.hpp"

namespace kappacert::audit {

/// A patch of lattice that the model allows, its spins, and its allowed faces with their weights.
std::string draw_model(const Model& model);

std::string draw_state(const Word& state);

}  // namespace kappacert::audit
