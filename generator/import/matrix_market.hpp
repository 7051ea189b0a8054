// Reads the Matrix Market format exactly (docs/importing.md, "Files").
#pragma once

#include "import/matrix_text.hpp"
#include "numbers/rational.hpp"

namespace kappacert {

bool is_matrix_market(const MatrixText& text);

/// Throws `Invalid` with the line, the column and the cause.
RationalMatrix read_matrix_market(const MatrixText& text);

}  // namespace kappacert
