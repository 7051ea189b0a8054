// A matrix in a certificate (docs/format.md, "Matrices").
#pragma once

#include "reading/json.hpp"

namespace kappacert {

/// The object's "rows" or "diagonal", times its "scale".
RationalMatrix read_matrix(const Json& json);

}  // namespace kappacert
