// Matrices as integers times powers of two, which is how a cone certificate holds them.
#pragma once

#include "linear/precise.hpp"
#include "reading/matrix.hpp"

namespace kappacert {

struct GradedMatrix {
  std::vector<long> row_exponents, column_exponents;
  /// Row by row.
  std::vector<Integer> units;

  [[nodiscard]] Precise values(long bits) const;
  /// The members of its JSON object.
  [[nodiscard]] std::string members(MatrixShape shape = MatrixShape::full) const;
};

/// Rounds entry (i,j) to a power of two that is at most row_units[i] · column_units[j].
GradedMatrix rounded_to_units(const Precise& matrix, const Vector& row_units, const Vector& column_units);

}  // namespace kappacert
