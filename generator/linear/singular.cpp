#include "linear/singular.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "linear/orthonormal.hpp"

namespace kappacert {
namespace {

/// A column of the corner, and the combination of the original columns that it is. Long doubles have the
/// range that a graded matrix needs.
struct JacobiColumn {
  std::vector<long double> image, source;
  long double square = 0;
};

long double float_dot(const std::vector<long double>& left, const std::vector<long double>& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0L);
}

void rotate_pair(std::vector<long double>& x, std::vector<long double>& y, long double cosine,
                 long double sine) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = cosine * x[i] - sine * std::exchange(y[i], sine * x[i] + cosine * y[i]);
  }
}

/// Returns whether the two were not yet orthogonal.
bool make_orthogonal(JacobiColumn& x, JacobiColumn& y) {
  const long double overlap = float_dot(x.image, y.image);
  if (!(std::fabs(overlap) > 1e-14L * std::sqrt(x.square) * std::sqrt(y.square))) return false;
  const long double zeta = (y.square - x.square) / (2 * overlap);
  const long double tangent = std::copysign(1.0L, zeta) / (std::fabs(zeta) + std::sqrt(1 + zeta * zeta));
  const long double cosine = 1 / std::sqrt(1 + tangent * tangent);
  rotate_pair(x.image, y.image, cosine, cosine * tangent);
  rotate_pair(x.source, y.source, cosine, cosine * tangent);
  x.square = float_dot(x.image, x.image);
  y.square = float_dot(y.image, y.image);
  return true;
}

std::vector<JacobiColumn> float_columns(const FixedMatrix& corner, long bits) {
  std::vector<JacobiColumn> columns(corner.columns());
  for (long j = 0; j < corner.columns(); ++j) {
    for (long i = 0; i < corner.rows(); ++i) {
      slong exponent = 0;
      const long double mantissa = fmpz_get_d_2exp(&exponent, corner.at(i, j));
      columns[j].image.push_back(std::ldexp(mantissa, static_cast<int>(exponent - bits)));
    }
    columns[j].source.resize(corner.columns());
    columns[j].source[j] = 1;
    columns[j].square = float_dot(columns[j].image, columns[j].image);
  }
  return columns;
}

/// By one-sided Jacobi rotations, which find even the smallest singular values of a graded matrix to full
/// relative accuracy.
FixedMatrix rough_singular_vectors(const FixedMatrix& corner, long bits, long size) {
  std::vector<JacobiColumn> columns = float_columns(corner, bits);
  bool rotated = true;
  for (int sweep = 0; sweep < 30 && std::exchange(rotated, false); ++sweep) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (std::size_t j = i + 1; j < columns.size(); ++j) rotated |= make_orthogonal(columns[i], columns[j]);
    }
  }
  std::stable_sort(columns.begin(), columns.end(),
                   [](const JacobiColumn& x, const JacobiColumn& y) { return x.square > y.square; });
  FixedMatrix vectors(corner.columns(), std::min({size, corner.rows(), corner.columns()}));
  for (long j = 0; j < vectors.columns(); ++j) {
    for (long i = 0; i < vectors.rows(); ++i) {
      int exponent = 0;
      const Integer mantissa(
          static_cast<double>(std::ldexp(std::frexp(columns[j].source[i], &exponent), 53)));
      const long shift = bits + exponent - 53;
      vectors.set(i, j, shift >= 0 ? Integer(mantissa << shift) : Integer(mantissa >> -shift));
    }
  }
  return vectors;
}

}  // namespace

// A round of subspace iteration makes the rough vectors orthonormal at the full precision.
SingularBases singular_bases(const FixedMatrix& corner, long bits, long size, long depth) {
  const FixedMatrix rough = rough_singular_vectors(corner, bits, size);
  const FixedMatrix left = orthonormal_basis(product(corner, rough, bits), bits, depth);
  FixedMatrix right = orthonormal_basis(product(transposed(corner), left, bits), bits, bits);
  return {left.column_range(0, right.columns()), std::move(right)};
}

}  // namespace kappacert
