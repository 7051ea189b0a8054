// A matrix in doubles as far as they go, and in fixed point beyond.
#pragma once

#include "linear/dense.hpp"
#include "linear/fixed_matrix.hpp"

namespace kappacert {

/// `bits` is 0 for doubles, and else the binary places of fixed point. The operands of an operation agree in
/// it.
class Precise {
 public:
  Precise() = default;
  /// Throws `Diverged` at an entry that is not finite.
  Precise(const Dense& values, long bits);
  Precise(FixedMatrix values, long bits) : bits_(bits), fixed_(std::move(values)) {}
  Precise(const RationalMatrix& values, long bits);
  static Precise zero(long rows, long columns, long bits);

  [[nodiscard]] long bits() const { return bits_; }
  [[nodiscard]] long rows() const { return bits_ == 0 ? dense_.rows() : fixed_.rows(); }
  [[nodiscard]] long columns() const { return bits_ == 0 ? dense_.cols() : fixed_.columns(); }
  /// Each entry to the precision of a double, however small it is.
  [[nodiscard]] Dense doubles() const;
  /// The entry in units of 2^exponent, to the nearest.
  [[nodiscard]] Integer in_units(long row, long column, long exponent) const;
  /// Each entry as a short decimal that is within 2^-accuracy of it.
  [[nodiscard]] RationalMatrix decimals(long accuracy) const;
  [[nodiscard]] Precise with_bits(long bits) const;
  [[nodiscard]] Precise block(long top, long left, long rows, long columns) const;

  /// Adds `factor` times `other` to the entries from (`top`, `left`) on.
  void add(const Precise& other, const Rational& factor = 1, long top = 0, long left = 0);

  friend Precise operator*(const Precise& left, const Precise& right);
  friend Precise transposed(const Precise& matrix);

 private:
  long bits_ = 0;
  Dense dense_;
  FixedMatrix fixed_;
};

/// The rows of `upper`, and below them those of `lower`.
Precise stacked(const Precise& upper, const Precise& lower);

/// The combination D of the rows of `rough` with D · basisᵀ = 1, after at most `rounds` corrections.
Precise dual_rows(const Precise& basis, Precise rough, int rounds = 8);

/// The modelled time of one multiply-add in a product.
double product_seconds(long bits);

}  // namespace kappacert
