#include "reading/matrix.hpp"

#include "support/limits.hpp"

namespace kappacert {
namespace {

std::vector<long> read_exponents(const std::optional<Json>& json, long count) {
  if (!json) return std::vector<long>(count);
  std::vector<long> exponents;
  for (const Json& entry : json->items(count, count))
    exponents.push_back(entry.integer(-limits::binary_exponent, limits::binary_exponent));
  return exponents;
}

}  // namespace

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

RationalMatrix read_graded_matrix(const Json& json, MatrixShape shape) {
  const bool triangular = shape == MatrixShape::upper_triangular;
  const std::vector<Json> rows = json.at("rows").items(1, limits::matrix_side);
  RationalMatrix matrix{std::ssize(rows), std::ssize(rows), {}};
  if (!triangular) matrix.columns = std::ssize(rows.front().items(1, limits::matrix_side));
  const std::vector<long> row_exponents = read_exponents(json.find("row_exponents"), matrix.rows);
  const std::vector<long> column_exponents = read_exponents(json.find("column_exponents"), matrix.columns);
  for (long i = 0; i < matrix.rows; ++i) {
    long j = triangular ? i : 0;
    matrix.entries.resize(i * matrix.columns + j);
    for (const Json& entry : rows[i].items(matrix.columns - j, matrix.columns - j)) {
      const long exponent = row_exponents[i] + column_exponents[j++];
      entry.charge(std::labs(exponent));
      Rational& value = matrix.entries.emplace_back(entry.rational());
      exponent < 0 ? value >>= -exponent : value <<= exponent;
    }
  }
  return matrix;
}

}  // namespace kappacert
