// Reads a matrix as other programs write it (docs/importing.md).
#pragma once

#include <string_view>

#include "numbers/rational.hpp"

namespace kappacert {

/// The one matrix in the bytes of a text, CSV or Matrix Market file, exactly, within the limits for a
/// certificate. Throws `Invalid` with the line, the column and the cause.
RationalMatrix read_matrix_file(std::string_view bytes);

}  // namespace kappacert
