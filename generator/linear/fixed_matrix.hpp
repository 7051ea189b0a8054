// Matrices of fixed-point numbers, as planes of digits (docs/products.md). Integer arithmetic gives the same
// result on any machine and for any number of threads.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "linear/digits.hpp"

namespace kappacert {

/// An entry stands for its integer over 2^bits. The caller keeps `bits`, which is the same for many matrices.
class FixedMatrix {
 public:
  /// All zero.
  explicit FixedMatrix(long rows = 0, long columns = 0) : digits_{rows, columns, {}} {}
  explicit FixedMatrix(DigitMatrix digits);
  /// The finite `values`, given row by row, to the nearest multiple of 2^-bits.
  FixedMatrix(long rows, long columns, const double* values, long bits);
  /// The `values`, cut to multiples of 2^-bits.
  FixedMatrix(const RationalMatrix& values, long bits);

  [[nodiscard]] const DigitMatrix& digits() const { return digits_; }
  [[nodiscard]] long rows() const { return digits_.rows; }
  [[nodiscard]] long columns() const { return digits_.columns; }
  [[nodiscard]] long size() const { return rows() * columns(); }
  [[nodiscard]] long places() const { return std::ssize(digits_.planes); }
  [[nodiscard]] Integer integer(long row, long column) const;
  void set(long row, long column, const Integer& value);
  /// Row by row, each entry to the precision of a double.
  [[nodiscard]] std::vector<double> doubles(long bits) const;

  /// The binary digits of the largest entry.
  [[nodiscard]] long magnitude() const;
  [[nodiscard]] FixedMatrix block(long top, long left, long rows, long columns) const;
  [[nodiscard]] FixedMatrix row_range(long first, long count) const {
    return block(first, 0, count, columns());
  }
  [[nodiscard]] FixedMatrix column_range(long first, long count) const {
    return block(0, first, rows(), count);
  }
  void paste(const FixedMatrix& block, long top, long left);

  /// Multiplies by 2^exponent, and rounds as `weighted_sum` does.
  void shift(long exponent);
  /// Adds `factor` times `other`, exactly. A matrix without rows takes the shape of `other`.
  void add(const FixedMatrix& other, const Integer& factor = 1);

 private:
  DigitMatrix digits_;
};

bool operator==(const FixedMatrix& left, const FixedMatrix& right);

struct Summand {
  Integer factor;
  const FixedMatrix* matrix;
};
/// The sum over 2^bits. Each entry is within 0.51 of its exact value, and so exact if that is an integer.
FixedMatrix weighted_sum(const std::vector<Summand>& summands, long bits);

FixedMatrix transposed(const FixedMatrix& matrix);
/// The symmetric matrix with the same entries on and below the diagonal.
FixedMatrix mirrored(const FixedMatrix& matrix);
FixedMatrix side_by_side(const FixedMatrix& left, const FixedMatrix& right);
FixedMatrix stacked(const std::vector<FixedMatrix>& blocks);
/// The binary places that hold a seeded entry.
constexpr long seeded_bits = 12;
/// Entries between -1 and 1 that depend on `seed` alone.
FixedMatrix seeded_matrix(long rows, long columns, long bits, std::uint64_t seed);

/// Throws `std::logic_error` unless the shapes of an operation's matrices fit.
void require_fixed_shapes(bool fit);
/// The binary digits of |value|, which are none for zero.
long bit_length(const Integer& value);

}  // namespace kappacert
