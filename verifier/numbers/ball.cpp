#include "numbers/ball.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/resources.hpp"

namespace kappacert {
namespace {

Ball combine(void (*operation)(arb_ptr, arb_srcptr, arb_srcptr, slong), const Ball& left, const Ball& right) {
  Ball result(std::max(left.precision(), right.precision()));
  operation(result.get(), left.get(), right.get(), result.precision());
  return result;
}

Ball with_count(void (*operation)(arb_ptr, arb_srcptr, ulong, slong), const Ball& value, long count) {
  Ball result(value.precision());
  operation(result.get(), value.get(), count, result.precision());
  return result;
}

// Arb aborts or reads out of bounds on a mismatch.
void require_fit(bool fits) {
  if (!fits) throw std::logic_error("matrix shapes do not fit");
}

}  // namespace

Ball::Ball(const Rational& value, long precision) : Ball(precision) {
  fmpq exact;
  fmpq_init(&exact);
  fmpq_set_mpq(&exact, value.get_mpq_t());
  arb_set_fmpq(&value_, &exact, precision);
  fmpq_clear(&exact);
}

void Ball::add_product(const Ball& left, const Ball& right) {
  precision_ = std::max({precision_, left.precision_, right.precision_});
  arb_addmul(&value_, &left.value_, &right.value_, precision_);
}

Ball operator+(const Ball& left, const Ball& right) { return combine(arb_add, left, right); }
Ball operator-(const Ball& left, const Ball& right) { return combine(arb_sub, left, right); }
Ball operator*(const Ball& left, const Ball& right) { return combine(arb_mul, left, right); }
Ball operator/(const Ball& left, const Ball& right) { return combine(arb_div, left, right); }

Ball abs(Ball value) {
  arb_abs(value.get(), value.get());
  return value;
}

Ball power(const Ball& base, long exponent) { return with_count(arb_pow_ui, base, exponent); }
Ball root(const Ball& radicand, long degree) { return with_count(arb_root_ui, radicand, degree); }
Ball log2(const Ball& value) { return with_count(arb_log_base_ui, value, 2); }

Ball log(const Ball& value) {
  Ball result(value.precision());
  arb_log(result.get(), value.get(), result.precision());
  return result;
}

Ball endpoint(const Ball& value, Round direction) {
  Ball result(value.precision());
  const auto get_bound = direction == Round::up ? arb_get_ubound_arf : arb_get_lbound_arf;
  get_bound(arb_midref(result.get()), value.get(), value.precision());
  return result;
}

Rational rational_endpoint(const Ball& value, Round direction) {
  if (arb_is_finite(value.get()) == 0) throw Undecided("the precision ran out: a bound is not finite");
  const Ball end = endpoint(value, direction);
  if (fmpz_bits(ARF_EXPREF(arb_midref(end.get()))) > 30) throw Undecided("a bound is too long to write out");
  fmpq exact;
  fmpq_init(&exact);
  arf_get_fmpq(&exact, arb_midref(end.get()));
  Rational result;
  fmpq_get_mpq(result.get_mpq_t(), &exact);
  fmpq_clear(&exact);
  return result;
}

double estimate(const Ball& value) { return arf_get_d(arb_midref(value.get()), ARF_RND_NEAR); }

BallMatrix::BallMatrix(const RationalMatrix& matrix, long precision)
    : BallMatrix(matrix.rows, matrix.columns, precision) {
  share_out(rows(), 100 * rows() * columns(), [&](long i) {
    for (long j = 0; j < columns(); ++j) arb_swap(at(i, j), Ball(matrix.at(i, j), precision).get());
  });
}

Ball BallMatrix::entry(long row, long column) const {
  require_fit(row < rows() && column < columns());
  Ball value(precision_);
  arb_set(value.get(), at(row, column));
  return value;
}

void BallMatrix::add_block(const Ball& factor, const BallMatrix& block, long top, long left) {
  require_fit(top + block.rows() <= rows() && left + block.columns() <= columns());
  share_out(block.rows(), 50 * block.rows() * block.columns(), [&](long i) {
    for (long j = 0; j < block.columns(); ++j)
      arb_addmul(at(top + i, left + j), factor.get(), block.at(i, j), precision_);
  });
}

BallMatrix transposed(const BallMatrix& matrix) {
  BallMatrix result(matrix.columns(), matrix.rows(), matrix.precision());
  arb_mat_transpose(result.get(), matrix.get());
  return result;
}

BallMatrix rounded_rows(const BallMatrix& matrix, long rows, long precision) {
  require_fit(rows <= matrix.rows());
  BallMatrix result(rows, matrix.columns(), precision);
  for (long i = 0; i < rows; ++i) {
    for (long j = 0; j < matrix.columns(); ++j) arb_set_round(result.at(i, j), matrix.at(i, j), precision);
  }
  return result;
}

Ball inner_product(const BallMatrix& left, const BallMatrix& right) {
  require_fit(left.rows() == right.rows() && left.columns() == right.columns());
  Ball sum(std::max(left.precision(), right.precision()));
  for (long i = 0; i < left.rows(); ++i) {
    arb_dot(sum.get(), sum.get(), 0, left.at(i, 0), 1, right.at(i, 0), 1, left.columns(), sum.precision());
  }
  return sum;
}

}  // namespace kappacert
