#include "methods/cones/multipliers.hpp"

#include <cmath>

namespace kappacert {
namespace {

/// Multipliers are whole numbers of this part. The margin covers that rounding, and the errors of doubles.
constexpr long multiplier_parts = 10'000;
constexpr double multiplier_margin = 2.0 / multiplier_parts;

}  // namespace

std::optional<Rational> find_multiplier(const Dense& M) {
  if (!(M(0, 0) > 0) || !M.allFinite()) return std::nullopt;
  Dense JMt = -M.transpose() / M(0, 0);
  JMt.row(0) *= -1;
  const Dense form = times(M / M(0, 0), JMt) - multiplier_margin * identity(M.rows());
  if (!(form(0, 0) > 0)) return std::nullopt;
  const long rest = M.rows() - 1;
  if (rest == 0) return 0;
  // form − λJ is definite if λ is above these values and the Schur complement, which is concave in λ, is
  // positive.
  const Eigenpairs lower = symmetric_eigenpairs(-form.bottomRightCorner(rest, rest));
  const Eigen::ArrayXd couplings =
      times(form.topRightCorner(1, rest), lower.vectors).transpose().array().square();
  double low = std::max(0.0, lower.values[rest - 1]);
  double high = form(0, 0);
  if (!(low < high)) return std::nullopt;
  for (int halving = 0; halving < 30; ++halving) {
    const double middle = (low + high) / 2;
    ((couplings / (middle - lower.values.array()).square()).sum() > 1 ? low : high) = middle;
  }
  if (!(form(0, 0) - high - (couplings / (high - lower.values.array())).sum() > 0)) return std::nullopt;
  return Rational(std::lround(high * multiplier_parts)) / multiplier_parts;
}

}  // namespace kappacert
