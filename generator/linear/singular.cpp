#include "linear/singular.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <numeric>

#include "linear/orthonormal.hpp"
#include "linear/product.hpp"
#include "team.hpp"

namespace kappacert {
namespace {

/// Up to this size and beyond this precision, Jacobi works in long doubles, for their range.
constexpr long small_corner_side = 64, most_bits_in_doubles = 480;

/// A column of the corner, and the combination of the original columns that it is.
template <class Real>
struct JacobiColumn {
  std::vector<Real> image, source;
  Real square = 0;
};

/// The order of the additions is fixed, and still suits vector instructions.
template <class Real>
Real float_dot(const std::vector<Real>& left, const std::vector<Real>& right) {
  std::array<Real, 8> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= left.size(); i += sums.size()) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += left[i + k] * right[i + k];
  }
  return std::inner_product(left.begin() + i, left.end(), right.begin() + i,
                            std::accumulate(sums.begin(), sums.end(), Real()));
}

template <class Real>
void rotate_pair(std::vector<Real>& x, std::vector<Real>& y, Real cosine, Real sine) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Real first = x[i];
    x[i] = cosine * first - sine * y[i];
    y[i] = sine * first + cosine * y[i];
  }
}

/// Returns whether the two were not yet orthogonal.
template <class Real>
bool make_orthogonal(JacobiColumn<Real>& x, JacobiColumn<Real>& y) {
  const Real overlap = float_dot(x.image, y.image);
  if (!(std::fabs(overlap) > 1e-14 * std::sqrt(x.square) * std::sqrt(y.square))) return false;
  const Real zeta = (y.square - x.square) / (2 * overlap);
  const Real hypotenuse = std::fabs(zeta) > 1e20 ? std::fabs(zeta) : std::sqrt(1 + zeta * zeta);
  const Real tangent = std::copysign(1 / (std::fabs(zeta) + hypotenuse), zeta);
  const Real cosine = 1 / std::sqrt(1 + tangent * tangent);
  rotate_pair(x.image, y.image, cosine, cosine * tangent);
  rotate_pair(x.source, y.source, cosine, cosine * tangent);
  x.square = float_dot(x.image, x.image);
  y.square = float_dot(y.image, y.image);
  return true;
}

/// Meets every two columns once. The pairs of blocks in one round share no column, so they can run at once.
template <class Real>
bool jacobi_sweep(std::vector<JacobiColumn<Real>>& columns) {
  constexpr long width = 24;
  const long n = std::ssize(columns);
  const long blocks = (n + width - 1) / width;
  std::atomic<bool> rotated = false;
  for (long round = 0; round < 2 * blocks - 1; ++round) {
    const long least = std::max(0L, round - blocks + 1);
    split_work(round / 2 - least + 1, (round / 2 - least) * width * width * n / 4, [&](long job) {
      const long first = (least + job) * width;
      const long second = round * width - first;
      for (long i = first; i < std::min(n, first + width); ++i) {
        for (long j = std::max(i + 1, second); j < std::min(n, second + width); ++j) {
          if (make_orthogonal(columns[i], columns[j]) && !rotated) rotated = true;
        }
      }
    });
  }
  return rotated;
}

/// By one-sided Jacobi rotations, which find even the smallest singular values of a graded matrix to full
/// relative accuracy.
template <class Real>
FixedMatrix rough_singular_vectors(const FixedMatrix& corner, long bits, long size) {
  std::vector<JacobiColumn<Real>> columns(corner.columns());
  split_work(corner.columns(), 60 * corner.size(), [&](long j) {
    for (long i = 0; i < corner.rows(); ++i) {
      long exponent = 0;
      const Real mantissa = mpz_get_d_2exp(&exponent, corner.integer(i, j).get_mpz_t());
      columns[j].image.push_back(std::ldexp(mantissa, static_cast<int>(exponent - bits)));
    }
    columns[j].source.resize(corner.columns());
    columns[j].source[j] = 1;
    columns[j].square = float_dot(columns[j].image, columns[j].image);
  });
  for (int sweep = 0; sweep < 30; ++sweep) {
    if (!jacobi_sweep(columns)) break;
  }
  std::ranges::stable_sort(columns, std::greater(), &JacobiColumn<Real>::square);
  FixedMatrix vectors(std::min({size, corner.rows(), corner.columns()}), corner.columns());
  Integer entry;
  for (long j = 0; j < vectors.rows(); ++j) {
    for (long i = 0; i < vectors.columns(); ++i) {
      int exponent = 0;
      entry = static_cast<double>(std::frexp(columns[j].source[i], &exponent) * 0x1p53);
      const long shift = bits + exponent - 53;
      vectors.set(j, i, shift >= 0 ? entry <<= shift : entry >>= -shift);
    }
  }
  return transposed(vectors);
}

}  // namespace

// A round of subspace iteration makes the rough vectors orthonormal at the full precision.
SingularBases singular_bases(const FixedMatrix& corner, long bits, long size, long depth) {
  const FixedMatrix rough = corner.columns() <= small_corner_side || bits > most_bits_in_doubles
                                ? rough_singular_vectors<long double>(corner, bits, size)
                                : rough_singular_vectors<double>(corner, bits, size);
  const FixedMatrix left = orthonormal_factors(product(corner, rough, bits), bits, depth).basis;
  FixedMatrix right =
      orthonormal_factors(product(transposed(corner), left, bits), bits, std::min(bits, depth + 8)).basis;
  return {left.column_range(0, right.columns()), std::move(right)};
}

}  // namespace kappacert
