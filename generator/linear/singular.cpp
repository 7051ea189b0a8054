#include "linear/singular.hpp"

#include "linear/jacobi.hpp"
#include "linear/orthonormal.hpp"
#include "linear/product.hpp"

namespace kappacert {
namespace {

/// Up to this size and beyond this precision, Jacobi works in long doubles, for their range.
constexpr long small_corner_side = 64, most_bits_in_doubles = 480;

template <class Real>
FixedMatrix rough_singular_vectors(const FixedMatrix& corner, long bits, long size) {
  using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
  Matrix images(corner.rows(), corner.columns());
  Matrix sources = Matrix::Identity(corner.columns(), corner.columns());
  split_work(corner.columns(), 60 * corner.size(), [&](long j) {
    for (long i = 0; i < corner.rows(); ++i) {
      long exponent = 0;
      const Real mantissa = mpz_get_d_2exp(&exponent, corner.integer(i, j).get_mpz_t());
      images(i, j) = std::ldexp(mantissa, static_cast<int>(exponent - bits));
    }
  });
  const std::vector<long> order = orthogonalise_columns(images, sources);
  FixedMatrix vectors(std::min({size, corner.rows(), corner.columns()}), corner.columns());
  Integer entry;
  for (long j = 0; j < vectors.rows(); ++j) {
    for (long i = 0; i < vectors.columns(); ++i) {
      int exponent = 0;
      entry = static_cast<double>(std::frexp(sources(i, order[j]), &exponent) * 0x1p53);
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
