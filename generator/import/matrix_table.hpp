// Tables without brackets whose cells are all numbers, but which may not be the matrix that was meant.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "import/matrix_text.hpp"

namespace kappacert {

constexpr auto save_without_labels =
    "save without labels (in pandas, header=False and index=False; in R, write.table with row.names=FALSE "
    "and col.names=FALSE)";
constexpr auto decimal_comma =
    "this comma may be a decimal comma or a thousands separator, which is ambiguous; write decimal points, "
    "and one kind of separator between entries";

struct MatrixTable {
  /// Row by row, as parts of the text, with their quotation marks.
  std::vector<std::string_view> cells;
  long columns = 0;
  /// The empty cells before each row.
  long margin = 0;
  std::string_view title;
};

/// Refuses a first column or row that numbers the others.
void refuse_labels(const MatrixText& text, const MatrixTable& table);

/// Refuses integers between commas that pair up into decimals, such as 0,84.
void refuse_decimal_commas(const MatrixText& text, const MatrixTable& table);

}  // namespace kappacert
