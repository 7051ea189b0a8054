// The dense layer of the cone method, against exact arithmetic.
#include <catch2/catch.hpp>

#include "linear/precise.hpp"

namespace kappacert::testing {
namespace {

/// Small integers, so that products in doubles are exact.
Dense seeded_dense(long rows, long columns, int seed) {
  return Precise(seeded_matrix(rows, columns, 12, seed), 1).doubles();
}

double largest_entry(const Dense& matrix) { return matrix.cwiseAbs().maxCoeff(); }

}  // namespace

TEST_CASE("products of doubles and of fixed point agree where both are exact") {
  const long size = GENERATE(1, 3, 17, 70);
  const Dense left = seeded_dense(size, size + 2, 1);
  const Dense right = seeded_dense(size + 2, size + 1, 2);
  CHECK(largest_entry(times(left, right) - (Precise(left, 90) * Precise(right, 90)).doubles()) == 0);
}

TEST_CASE("dual rows are dual to the full precision") {
  const Precise basis(seeded_dense(6, 9, 3) / 2048, 200);
  Precise defect = dual_rows(basis, basis) * transposed(basis);
  defect.add(Precise(identity(6), 200), -1);
  CHECK(largest_entry(defect.doubles()) < 1e-55);
}

TEST_CASE("balancing keeps the smallest of graded values") {
  // P = Tᵀ S T and Q = T⁻¹ S T⁻ᵀ, for a graded T near 1, are balanced by T and have the values S.
  constexpr long size = 8;
  Vector values(size);
  for (long i = 0; i < size; ++i) values[i] = std::pow(1e-4, i);
  Dense change = seeded_dense(size, size, 4) / 20000;
  for (long i = 0; i < size; ++i) {
    for (long j = 0; j < size; ++j) change(i, j) *= std::pow(1e-2, std::abs(i - j));
  }
  change += identity(size);
  const Dense diagonal = values.asDiagonal();
  const Dense P = sandwich(change, diagonal);
  const Dense Q = sandwich(inverse(change).transpose(), diagonal);
  const Balancing found = balance(P, Q, 0);
  const Vector scale = values.cwiseSqrt().cwiseInverse();
  for (const Dense& gramian : {sandwich(found.dual.transpose(), P), sandwich(found.basis.transpose(), Q)})
    CHECK(largest_entry(scale.asDiagonal() * gramian * scale.asDiagonal() - identity(size)) < 1e-9);
}

TEST_CASE("a complement is orthonormal, and orthogonal to the rows") {
  const Dense rows = seeded_dense(3, 7, 5) / 2048;
  const Dense rest = orthogonal_complement(rows);
  CHECK(largest_entry(times(rest, rows.transpose())) < 1e-14);
  CHECK(largest_entry(times(rest, rest.transpose()) - identity(4)) < 1e-14);
}

}  // namespace kappacert::testing
