// Models as text for a person.
#pragma once

#include "models/model_file.hpp"

namespace kappacert {

std::string list_of_built_in_models();

/// The rule drawn, the method that it gets, up to `most_faces` allowed faces, and the sums over small grids.
std::string describe_model(const Subject& subject, std::size_t most_faces);

}  // namespace kappacert
