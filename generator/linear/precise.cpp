#include "linear/precise.hpp"

#include <cmath>

#include "linear/product.hpp"
#include "text/decimals.hpp"

namespace kappacert {

Precise::Precise(const Dense& values, long bits) : bits_(bits) {
  if (!values.allFinite()) throw Diverged();
  if (bits == 0) {
    dense_ = values;
    return;
  }
  fixed_ = FixedMatrix(values.rows(), values.cols(), Dense(values.transpose()).data(), bits);
}

Precise::Precise(const RationalMatrix& values, long bits) : Precise(zero(values.rows, values.columns, bits)) {
  if (bits > 0) fixed_ = FixedMatrix(values, bits);
  for (long i = 0; i < dense_.rows(); ++i) {
    for (long j = 0; j < dense_.cols(); ++j) dense_(i, j) = values.at(i, j).get_d();
  }
}

Precise Precise::zero(long rows, long columns, long bits) {
  return bits == 0 ? Precise(Dense::Zero(rows, columns), 0) : Precise(FixedMatrix(rows, columns), bits);
}

Dense Precise::doubles() const {
  if (bits_ == 0) return dense_;
  return Eigen::Map<const Dense>(fixed_.doubles(bits_).data(), columns(), rows()).transpose();
}

Integer Precise::in_units(long row, long column, long exponent) const {
  if (bits_ == 0) {
    const double units = std::round(std::ldexp(dense_(row, column), static_cast<int>(-exponent)));
    if (!std::isfinite(units)) throw Diverged();
    return units;
  }
  const long dropped = bits_ + exponent;
  const Integer entry = fixed_.integer(row, column);
  return dropped > 0 ? Integer(((entry >> (dropped - 1)) + 1) >> 1) : Integer(entry << -dropped);
}

RationalMatrix Precise::decimals(long accuracy) const {
  const Integer scale = power_of_ten(bits_to_digits(accuracy) + 1).get_num();
  const long places = accuracy + 8;
  RationalMatrix result{rows(), columns(), {}};
  for (long entry = 0; entry < rows() * columns(); ++entry) {
    const Integer halves = in_units(entry / columns(), entry % columns(), -places) * scale >> (places - 1);
    result.entries.emplace_back(Integer((halves + 1) >> 1), scale).canonicalize();
  }
  return result;
}

Precise Precise::with_bits(long bits) const {
  if (bits_ == 0 || bits == 0) return {doubles(), bits};
  Precise result(fixed_, bits);
  result.fixed_.shift(bits - bits_);
  return result;
}

Precise Precise::block(long top, long left, long rows, long columns) const {
  if (bits_ > 0) return {fixed_.block(top, left, rows, columns), bits_};
  if (top + rows > this->rows() || left + columns > this->columns())
    throw std::logic_error("a block does not fit");
  return {dense_.block(top, left, rows, columns), 0};
}

void Precise::add(const Precise& other, const Rational& factor, long top, long left) {
  if (bits_ != other.bits_ || top + other.rows() > rows() || left + other.columns() > columns())
    throw std::logic_error("a summand does not fit");
  if (bits_ == 0) {
    dense_.block(top, left, other.rows(), other.columns()) += factor.get_d() * other.dense_;
    return;
  }
  // The factor keeps its own relative precision, so that a small one is not lost.
  const long places = factor.get_den() == 1
                          ? 0
                          : bits_ + std::max(0L, bit_length(factor.get_den()) - bit_length(factor.get_num()));
  const bool is_whole = other.rows() == rows() && other.columns() == columns();
  const FixedMatrix part = is_whole ? FixedMatrix() : fixed_.block(top, left, other.rows(), other.columns());
  FixedMatrix sum = weighted_sum({{Integer(1) << places, is_whole ? &fixed_ : &part},
                                  {(factor.get_num() << places) / factor.get_den(), &other.fixed_}},
                                 places);
  if (is_whole) {
    fixed_ = std::move(sum);
  } else {
    fixed_.paste(sum, top, left);
  }
}

Precise operator*(const Precise& left, const Precise& right) {
  if (left.bits_ != right.bits_) throw std::logic_error("two precisions are mixed");
  if (left.bits_ == 0) return {times(left.dense_, right.dense_), 0};
  return {product(left.fixed_, right.fixed_, left.bits_), left.bits_};
}

Precise transposed(const Precise& matrix) {
  return matrix.bits_ == 0 ? Precise(matrix.dense_.transpose(), 0)
                           : Precise(transposed(matrix.fixed_), matrix.bits_);
}

Precise stacked(const Precise& upper, const Precise& lower) {
  Precise result = Precise::zero(upper.rows() + lower.rows(), upper.columns(), upper.bits());
  result.add(upper);
  result.add(lower, 1, upper.rows());
  return result;
}

Precise dual_rows(const Precise& basis, Precise rough, int rounds) {
  const long bits = basis.bits();
  const Precise columns = transposed(basis);
  double last_size = HUGE_VAL;
  for (int round = 0; round < rounds && basis.rows() > 0; ++round) {
    Precise defect(identity(basis.rows()), bits);
    defect.add(rough * columns, -1);
    const Dense error = defect.doubles();
    const double size = error.cwiseAbs().maxCoeff();
    if (size > last_size / 16) break;
    rough.add(Precise(times(inverse(identity(basis.rows()) - error), error), bits) * rough);
    // A correction is good to about 40 bits, so the next one would be lost in the rounding.
    if (size <= std::ldexp(1.0, bits == 0 ? -4 : static_cast<int>(40 - bits))) break;
    last_size = size;
  }
  return rough;
}

double product_seconds(long bits) {
  return bits == 0 ? 8e-11 : 2e-9 * std::pow(std::max(1.0, static_cast<double>(bits) / 128), 1.2);
}

}  // namespace kappacert
