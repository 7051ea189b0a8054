// Models as text for a person.
#pragma once

#include "models/model_file.hpp"

namespace kappacert {

std::string list_of_built_in_models();

/// The allowed faces drawn, up to `most_faces` of them, and the sums over small grids.
std::string describe_model(const NamedModel& named, std::size_t most_faces);

}  // namespace kappacert
