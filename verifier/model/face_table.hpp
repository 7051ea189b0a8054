// Reads a model that is given as a list of faces (docs/format.md, "Face tables").
#pragma once

#include "model/model.hpp"
#include "reading/json.hpp"

namespace kappacert {

Model read_face_table(const Json& json);

}  // namespace kappacert
