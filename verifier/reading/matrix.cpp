#include "reading/matrix.hpp"

#include "support/limits.hpp"

namespace kappacert {

RationalMatrix read_matrix(const Json& json) {
  const Rational scale = json.find("scale") ? json.at("scale").rational() : 1;
  RationalMatrix matrix;
  if (const std::optional<Json> diagonal = json.find("diagonal")) {
    json.require(!json.find("rows"), "has both rows and a diagonal");
    const std::vector<Json> entries = diagonal->items(1, limits::matrix_side);
    matrix.rows = matrix.columns = std::ssize(entries);
    diagonal->charge(limits::expanded_bits_per_byte * matrix.rows * matrix.columns);  // for the zeros
    matrix.entries.resize(matrix.rows * matrix.columns);
    for (long i = 0; i < matrix.rows; ++i)
      matrix.entries[i * matrix.columns + i] = entries[i].rational(scale);
    return matrix;
  }
  const std::vector<Json> rows = json.at("rows").items(1, limits::matrix_side);
  matrix.rows = std::ssize(rows);
  matrix.columns = std::ssize(rows.front().items(1, limits::matrix_side));
  // The memory is taken only once the file is known to hold that many entries.
  for (const Json& row : rows) std::ignore = row.items(matrix.columns, matrix.columns);
  matrix.entries.reserve(matrix.rows * matrix.columns);
  for (const Json& row : rows) {
    for (const Json& entry : row.items(matrix.columns, matrix.columns))
      matrix.entries.push_back(entry.rational(scale));
  }
  return matrix;
}

}  // namespace kappacert
