// Arb's balls with value semantics. A result has the larger precision of its operands.
#pragma once

#include <utility>

#include "numbers/flint.hpp"
#include "numbers/rational.hpp"

namespace kappacert {

class Ball {
 public:
  /// Exactly zero.
  explicit Ball(long precision = 2) : precision_(precision) { arb_init(&value_); }
  Ball(const Rational& value, long precision);
  Ball(const Ball& other) : Ball(other.precision_) { arb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball(other.precision_) { arb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(&value_, &other.value_);
    precision_ = other.precision_;
    return *this;
  }
  ~Ball() { arb_clear(&value_); }

  [[nodiscard]] arb_ptr get() { return &value_; }
  [[nodiscard]] arb_srcptr get() const { return &value_; }
  [[nodiscard]] long precision() const { return precision_; }
  void add_product(const Ball& left, const Ball& right);

 private:
  arb_struct value_{};
  long precision_;
};

Ball operator+(const Ball& left, const Ball& right);
Ball operator-(const Ball& left, const Ball& right);
Ball operator*(const Ball& left, const Ball& right);
Ball operator/(const Ball& left, const Ball& right);
Ball abs(Ball value);
Ball power(const Ball& base, long exponent);
Ball root(const Ball& radicand, long degree);
Ball log(const Ball& value);
Ball log2(const Ball& value);

// Each is true only if it holds for all points of the balls. False says nothing, and a proof never relies on
// it.
inline bool surely_less(const Ball& left, const Ball& right) { return arb_lt(left.get(), right.get()) != 0; }
inline bool surely_at_most(const Ball& left, const Ball& right) {
  return arb_le(left.get(), right.get()) != 0;
}
inline bool surely_positive(const Ball& value) { return arb_is_positive(value.get()) != 0; }

/// The end of the ball in the given direction, as a ball of radius zero.
Ball endpoint(const Ball& value, Round direction);
/// The same as a rational. Throws `Undecided` if the ball is not finite, or the exponent is huge.
Rational rational_endpoint(const Ball& value, Round direction);
/// Near the midpoint. For estimates and messages, never for a proof.
double estimate(const Ball& value);

class BallMatrix {
 public:
  /// All zero.
  explicit BallMatrix(long rows = 0, long columns = 0, long precision = 2) : precision_(precision) {
    arb_mat_init(&value_, rows, columns);
  }
  BallMatrix(const RationalMatrix& matrix, long precision);
  BallMatrix(const BallMatrix& other) : BallMatrix(other.rows(), other.columns(), other.precision_) {
    arb_mat_set(&value_, &other.value_);
  }
  BallMatrix(BallMatrix&& other) noexcept : BallMatrix(0, 0, other.precision_) {
    std::swap(value_, other.value_);
  }
  BallMatrix& operator=(BallMatrix other) noexcept {
    std::swap(value_, other.value_);
    precision_ = other.precision_;
    return *this;
  }
  ~BallMatrix() { arb_mat_clear(&value_); }

  [[nodiscard]] arb_mat_struct* get() { return &value_; }
  [[nodiscard]] const arb_mat_struct* get() const { return &value_; }
  [[nodiscard]] long rows() const { return arb_mat_nrows(&value_); }
  [[nodiscard]] long columns() const { return arb_mat_ncols(&value_); }
  [[nodiscard]] long precision() const { return precision_; }
  [[nodiscard]] arb_ptr at(long row, long column) { return arb_mat_entry(&value_, row, column); }
  [[nodiscard]] arb_srcptr at(long row, long column) const { return arb_mat_entry(&value_, row, column); }
  [[nodiscard]] Ball entry(long row, long column) const;
  /// Adds `factor` times `block` to the entries from (`top`, `left`) on.
  void add_block(const Ball& factor, const BallMatrix& block, long top = 0, long left = 0);

 private:
  arb_mat_struct value_{};
  long precision_;
};

/// The square matrix with the entries `compute(row, column)`.
template <class Compute>
BallMatrix matrix_of(long side, long precision, Compute compute) {
  BallMatrix matrix(side, side, precision);
  for (long i = 0; i < side; ++i) {
    for (long j = 0; j < side; ++j) arb_set(matrix.at(i, j), compute(i, j).get());
  }
  return matrix;
}

BallMatrix operator*(const BallMatrix& left, const BallMatrix& right);
BallMatrix transposed(const BallMatrix& matrix);
/// The first `rows` rows, in balls of this precision.
BallMatrix rounded_rows(const BallMatrix& matrix, long rows, long precision);
/// The sum of the products of corresponding entries, which is Tr(left rightᵀ).
Ball inner_product(const BallMatrix& left, const BallMatrix& right);

}  // namespace kappacert
