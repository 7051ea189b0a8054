#include "methods/temple/trial_vectors.hpp"

#include <cmath>
#include <numeric>
#include <random>

namespace kappacert {
namespace {

using Doubles = std::vector<double>;

constexpr int most_iterations = 200;

/// Summed in doubles, millions of terms would carry more noise than the change at which the iteration ends.
double column_dot(const Doubles& x, const Doubles& y) {
  return static_cast<double>(std::inner_product(x.begin(), x.end(), y.begin(), 0.0L));
}

/// Jacobi's rotation. Unlike Gram-Schmidt, it also parts vectors whose singular values are close.
void rotate_to_orthogonal(Doubles& x, Doubles& y) {
  const double angle = std::atan2(2 * column_dot(x, y), column_dot(x, x) - column_dot(y, y)) / 2;
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] = cosine * x[i] + sine * std::exchange(y[i], cosine * y[i] - sine * x[i]);
}

/// Returns the length that it had.
double normalise_column(Doubles& x) {
  const double norm = std::sqrt(column_dot(x, x));
  for (double& value : x) value /= std::isnormal(norm) ? norm : 1;
  return norm;
}

std::vector<Ball> exactly(const Doubles& x, long precision) {
  std::vector<Ball> result(x.size(), Ball(precision));
  for (std::size_t i = 0; i < x.size(); ++i) arb_set_d(result[i].get(), x[i]);
  return result;
}

}  // namespace

std::array<std::vector<std::vector<Ball>>, 2> trial_vectors(const RingTransfer& W, long count, long precision,
                                                            Resources& resources) {
  std::vector<Doubles> X(count, Doubles(W.size(), 1));
  std::minstd_rand engine;  // the same vectors in every run
  for (long a = 1; a < count; ++a) {
    for (double& value : X[a]) value = static_cast<double>(engine() % 2001) - 1000;
  }
  Doubles norms(count);
  double change = 1;
  for (int iteration = 0; iteration < most_iterations && change > 1e-13; ++iteration) {
    resources.report("cross ring", std::max(std::log10(change) / -13, 1.0 * iteration / most_iterations));
    for (Doubles& x : X) x = W.apply_roughly(x, resources.threads());
    for (long a = 0; a < count; ++a) {
      for (long b = a + 1; b < count; ++b) rotate_to_orthogonal(X[a], X[b]);
    }
    change = 0;
    for (long a = 0; a < count; ++a) {
      const double norm = normalise_column(X[a]);
      change = std::max(change, std::fabs(std::exchange(norms[a], norm) / norm - 1));
    }
  }
  std::array<std::vector<std::vector<Ball>>, 2> pairs;
  for (const Doubles& x : X) {
    Doubles y = W.apply_roughly(x, resources.threads());
    normalise_column(y);
    pairs[0].push_back(exactly(x, precision));
    pairs[1].push_back(exactly(y, precision));
  }
  return pairs;
}

}  // namespace kappacert
