// A matrix in a certificate (docs/format.md, "Matrices").
#pragma once

#include "reading/json.hpp"

namespace kappacert {

/// The object's "rows" or "diagonal", times its "scale".
RationalMatrix read_matrix(const Json& json);

enum class MatrixShape { full, upper_triangular };

/// The object's "rows", each entry times 2 to the exponents of its row and its column. The rows of a
/// triangular matrix start at the diagonal.
RationalMatrix read_graded_matrix(const Json& json, MatrixShape shape = MatrixShape::full);

}  // namespace kappacert
