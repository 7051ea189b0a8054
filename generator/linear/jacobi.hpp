// One-sided Jacobi rotations, which find even the smallest singular values of a graded matrix to full
// relative accuracy.
#pragma once

#include <Eigen/Jacobi>
#include <atomic>
#include <numeric>

#include "threads/team.hpp"

namespace kappacert {

/// Rotates the columns of `matrix` until they are orthogonal, and those of `companion` alike. Returns their
/// numbers, the longest first.
template <class Matrix>
std::vector<long> orthogonalise_columns(Matrix& matrix, Matrix& companion) {
  using Real = typename Matrix::Scalar;
  auto squares = matrix.colwise().squaredNorm().eval();
  std::atomic<bool> rotated = true;
  const auto rotate = [&](long i, long j) {
    const Real overlap = matrix.col(i).dot(matrix.col(j));
    if (!(std::abs(overlap) > 1e-14 * std::sqrt(squares[i]) * std::sqrt(squares[j]))) return;
    const Real zeta = (squares[j] - squares[i]) / (2 * overlap);
    const Real hypotenuse = std::abs(zeta) > 1e20 ? std::abs(zeta) : std::sqrt(1 + zeta * zeta);
    const Real tangent = std::copysign(1 / (std::abs(zeta) + hypotenuse), zeta);
    const Real cosine = 1 / std::sqrt(1 + tangent * tangent);
    for (Matrix* const each : {&matrix, &companion})
      each->applyOnTheRight(i, j, Eigen::JacobiRotation<Real>(cosine, cosine * tangent));
    for (const long k : {i, j}) squares[k] = matrix.col(k).squaredNorm();
    if (!rotated) rotated = true;
  };
  // A sweep meets every two columns once. The pairs of blocks in one round share no column, so they can run
  // at once.
  constexpr long width = 24;
  const long n = matrix.cols();
  const long blocks = (n + width - 1) / width;
  for (int sweep = 0; sweep < 30 && rotated.exchange(false); ++sweep) {
    for (long round = 0; round < 2 * blocks - 1; ++round) {
      const long least = std::max(0L, round - blocks + 1);
      split_work(round / 2 - least + 1, (round / 2 - least) * width * width * n / 4, [&](long job) {
        const long first = (least + job) * width;
        const long second = round * width - first;
        for (long i = first; i < std::min(n, first + width); ++i) {
          for (long j = std::max(i + 1, second); j < std::min(n, second + width); ++j) rotate(i, j);
        }
      });
    }
  }
  std::vector<long> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](long i, long j) { return squares[i] > squares[j]; });
  return order;
}

}  // namespace kappacert
