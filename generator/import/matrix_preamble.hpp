// What stands before the first entry: titles, a name, a stated shape, a scale factor and a constructor.
#pragma once

#include <optional>
#include <string_view>

#include "import/matrix_text.hpp"
#include "import/matrix_wrapper.hpp"
#include "numbers/rational.hpp"

namespace kappacert {

struct MatrixPreamble {
  /// Where the matrix starts.
  std::size_t end = 0;
  MatrixWrapper wrapper;
  std::optional<Rational> scale;
  /// The last title, which may name the columns.
  std::string_view title;
};

/// Refuses a heading that may say how to read the numbers, unless it is understood.
MatrixPreamble read_preamble(const MatrixText& text);

struct ColumnRange {
  long first, last;
};

/// Reads a line like "Columns 1 through 6:", with which Octave and MATLAB split a wide display.
std::optional<ColumnRange> read_column_heading(std::string_view text);

}  // namespace kappacert
