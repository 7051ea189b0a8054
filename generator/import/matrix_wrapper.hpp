// The constructor around a matrix, such as np.array(..., dtype=float) or Matrix(2, 2, ...).
#pragma once

#include <optional>
#include <vector>

#include "import/matrix_text.hpp"

namespace kappacert {

struct MatrixWrapper {
  /// Where the matrix's own bracket is.
  std::size_t bracket = 0;
  long open_calls = 0;
  /// The rows, and then the columns, as far as they are stated.
  std::vector<long> shape;
  bool integers_only = false;
};

/// Nothing unless a bracket is at `start`, or a type or a call that leads to one. Refuses an unknown call.
std::optional<MatrixWrapper> open_wrapper(const MatrixText& text, std::size_t start);

/// Reads the options that follow the matrix at `position`, and returns the place after the last call.
std::size_t close_wrapper(const MatrixText& text, std::size_t position, MatrixWrapper& wrapper);

}  // namespace kappacert
