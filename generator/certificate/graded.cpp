#include "certificate/graded.hpp"

#include <cmath>

#include "text/json_text.hpp"

namespace kappacert {
namespace {

std::vector<long> exponents_of(const Vector& units) {
  if (!units.allFinite() || !(units.minCoeff() > 0)) throw Diverged();
  std::vector<long> exponents;
  for (const double unit : units) exponents.push_back(std::ilogb(unit));
  return exponents;
}

std::string exponents_member(const std::string& key, const std::vector<long>& exponents) {
  Texts parts;
  for (const long exponent : exponents) parts.push_back(std::to_string(exponent));
  return std::ranges::count(exponents, 0) == std::ssize(exponents)
             ? ""
             : member(key, '[' + joined(parts, ",") + "], ");
}

}  // namespace

Precise GradedMatrix::values(long bits) const {
  const auto rows = std::ssize(row_exponents);
  const auto columns = std::ssize(column_exponents);
  Dense doubles(bits == 0 ? rows : 0, columns);
  FixedMatrix fixed(bits == 0 ? 0 : rows, columns);
  for (long i = 0; i < rows; ++i) {
    for (long j = 0; j < columns; ++j) {
      const Integer& entry = units[i * columns + j];
      const long exponent = row_exponents[i] + column_exponents[j] + bits;
      if (bits == 0) doubles(i, j) = std::ldexp(entry.get_d(), static_cast<int>(exponent));
      if (bits > 0) fixed.set(i, j, exponent < 0 ? Integer(entry >> -exponent) : Integer(entry << exponent));
    }
  }
  return bits == 0 ? Precise(doubles, 0) : Precise(std::move(fixed), bits);
}

std::string GradedMatrix::members(MatrixShape shape) const {
  const std::size_t columns = column_exponents.size();
  Texts rows;
  for (std::size_t i = 0; i < row_exponents.size(); ++i) {
    Texts row;
    for (std::size_t j = shape == MatrixShape::full ? 0 : i; j < columns; ++j) {
      // Many JSON tools would round a longer bare integer.
      const Integer& entry = units[i * columns + j];
      row.push_back(bit_length(entry) <= 53 ? entry.get_str() : '"' + entry.get_str() + '"');
    }
    rows.push_back('[' + joined(row, ",") + ']');
  }
  return exponents_member("row_exponents", row_exponents) +
         exponents_member("column_exponents", column_exponents) + member("rows", block("[]", rows, 3));
}

GradedMatrix rounded_to_units(const Precise& matrix, const Vector& row_units, const Vector& column_units) {
  GradedMatrix result{exponents_of(row_units), exponents_of(column_units), {}};
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j)
      result.units.push_back(matrix.in_units(i, j, result.row_exponents[i] + result.column_exponents[j]));
  }
  return result;
}

}  // namespace kappacert
