// Matrices of fixed-point numbers. Integer arithmetic gives the same result on any machine and for any
// number of threads, and FLINT multiplies integer matrices several times faster than floating-point ones.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "numbers/flint.hpp"
#include "numbers/rational.hpp"

namespace kappacert {

/// An entry stands for its integer over 2^bits. The caller keeps `bits`, which is the same for many matrices.
class FixedMatrix {
 public:
  /// All zero.
  explicit FixedMatrix(long rows = 0, long columns = 0) { fmpz_mat_init(&value_, rows, columns); }
  FixedMatrix(const FixedMatrix& other) { fmpz_mat_init_set(&value_, &other.value_); }
  FixedMatrix(FixedMatrix&& other) noexcept : FixedMatrix() { std::swap(value_, other.value_); }
  FixedMatrix& operator=(FixedMatrix other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~FixedMatrix() { fmpz_mat_clear(&value_); }

  [[nodiscard]] fmpz_mat_struct* get() { return &value_; }
  [[nodiscard]] const fmpz_mat_struct* get() const { return &value_; }
  [[nodiscard]] long rows() const { return fmpz_mat_nrows(&value_); }
  [[nodiscard]] long columns() const { return fmpz_mat_ncols(&value_); }
  [[nodiscard]] fmpz* at(long row, long column) { return fmpz_mat_entry(&value_, row, column); }
  [[nodiscard]] const fmpz* at(long row, long column) const { return fmpz_mat_entry(&value_, row, column); }
  [[nodiscard]] Integer integer(long row, long column) const;
  void set(long row, long column, const Integer& value) { fmpz_set_mpz(at(row, column), value.get_mpz_t()); }

  /// The binary digits of the largest entry.
  [[nodiscard]] long magnitude() const;
  [[nodiscard]] FixedMatrix block(long top, long left, long rows, long columns) const;
  [[nodiscard]] FixedMatrix column_range(long first, long count) const {
    return block(0, first, rows(), count);
  }

  /// Multiplies by 2^exponent, rounding towards zero.
  void shift(long exponent);
  /// Adds `factor` times `other`, exactly. A matrix without rows takes the shape of `other`.
  void add(const FixedMatrix& other, const Integer& factor = 1);

 private:
  fmpz_mat_struct value_{};
};

FixedMatrix product(const FixedMatrix& left, const FixedMatrix& right, long bits);
FixedMatrix transposed(const FixedMatrix& matrix);
/// The mean of a square matrix and its transpose.
FixedMatrix symmetrised(const FixedMatrix& matrix);
FixedMatrix side_by_side(const FixedMatrix& left, const FixedMatrix& right);
FixedMatrix stacked(const std::vector<FixedMatrix>& blocks);
/// The sum of the products of corresponding integers.
Integer inner_product(const FixedMatrix& left, const FixedMatrix& right);
/// Entries between -1 and 1 that depend on `seed` alone.
FixedMatrix seeded_matrix(long rows, long columns, long bits, std::uint64_t seed);

/// The binary digits of |value|, which are none for zero.
long bit_length(const Integer& value);

}  // namespace kappacert
