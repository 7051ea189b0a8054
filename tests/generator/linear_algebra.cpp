// The generator's fixed-point linear algebra, against exact rationals.
#include <catch2/catch.hpp>

#include "linear/orthonormal.hpp"
#include "linear/singular.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

constexpr long fraction_bits = 200;

Rational two_to_the_minus(long exponent) { return {1, Integer(1) << exponent}; }

RationalMatrix exactly(const FixedMatrix& matrix) {
  RationalMatrix result = zeros(matrix.rows(), matrix.columns());
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j)
      entry(result, i, j) = matrix.integer(i, j) * two_to_the_minus(fraction_bits);
  }
  return result;
}

FixedMatrix truncated(const RationalMatrix& matrix) {
  FixedMatrix result(matrix.rows, matrix.columns);
  for (long i = 0; i < matrix.rows; ++i) {
    for (long j = 0; j < matrix.columns; ++j)
      result.set(i, j, Integer(matrix.at(i, j) / two_to_the_minus(fraction_bits)));
  }
  return result;
}

Rational largest_difference(const RationalMatrix& left, const RationalMatrix& right) {
  REQUIRE(std::pair(left.rows, left.columns) == std::pair(right.rows, right.columns));
  Rational largest;
  for (std::size_t i = 0; i < left.entries.size(); ++i)
    largest = std::max<Rational>(largest, abs(left.entries[i] - right.entries[i]));
  return largest;
}

/// A Householder reflection, which is exactly orthogonal.
RationalMatrix reflection(Random& random, long side) {
  const Vector v = random_matrix(random, side, 1, 1).entries;
  RationalMatrix result = identity(side);
  for (long i = 0; i < side * side; ++i) result.entries[i] -= 2 * v[i / side] * v[i % side] / dot(v, v);
  return result;
}

void check_basis_of(const FixedMatrix& basis, const RationalMatrix& columns) {
  const RationalMatrix Q = exactly(basis);
  const Rational tolerance = two_to_the_minus(fraction_bits - 20);
  CHECK(largest_difference(product(transpose(Q), Q), identity(Q.columns)) < tolerance);
  CHECK(largest_difference(product(Q, product(transpose(Q), columns)), columns) < tolerance);
}

}  // namespace

TEST_CASE("a fixed-point product is the exact one, cut towards zero") {
  Random random(1);
  // FLINT changes its algorithm with the size.
  for (const long inner : {1, 3, 20, 70}) {
    const FixedMatrix left = truncated(random_matrix(random, inner / 2 + 1, inner, -9));
    const FixedMatrix right = truncated(random_matrix(random, inner, inner / 3 + 2, -9));
    const RationalMatrix expected = product(exactly(left), exactly(right));
    CHECK(exactly(product(left, right, fraction_bits)).entries == exactly(truncated(expected)).entries);
    CHECK(inner_product(left, left) * two_to_the_minus(2 * fraction_bits) ==
          dot(exactly(left).entries, exactly(left).entries));
    CHECK(exactly(transposed(left)).entries == transpose(exactly(left)).entries);
  }
  CHECK_THROWS_AS(product(FixedMatrix(2, 3), FixedMatrix(2, 3), 0), std::logic_error);
}

TEST_CASE("Gram-Schmidt spans graded and nearly parallel columns, and finds their rank") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const long rank = pick(random, 1, 7);
    RationalMatrix mixing = random_matrix(random, rank, 9, 1);
    for (long i = 0; i < rank; ++i) {
      entry(mixing, i, i) += 100;
      for (long j = 0; j < 9; ++j) entry(mixing, i, j) *= two_to_the_minus(10 + 12 * i);
    }
    const RationalMatrix columns = product(random_matrix(random, 12, rank, -9), mixing);
    const FixedMatrix basis = orthonormal_basis(truncated(columns), fraction_bits, 150);
    CHECK(basis.columns() == rank);
    check_basis_of(basis, columns);

    const RationalMatrix more = random_matrix(random, 12, 2, -9);
    const FixedMatrix longer =
        extended_basis(basis, side_by_side(truncated(columns), truncated(more)), fraction_bits, 150);
    CHECK(longer.columns() == rank + 2);
    CHECK(exactly(longer.column_range(0, rank)).entries == exactly(basis).entries);
    check_basis_of(longer, more);
  }
  CHECK(exactly(orthonormal_basis(FixedMatrix(2, 2), fraction_bits, 150)).entries == Vector{1, 0});
}

TEST_CASE("Jacobi finds each singular value of a graded matrix to its own scale") {
  for (int seed = 0; seed < 5; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr long side = 8;
    // The columns are graded as a corner's are, and the singular values are exactly those of D.
    RationalMatrix D = zeros(side, side);
    for (long i = 0; i < side; ++i) entry(D, i, i) = two_to_the_minus(12 * i);
    RationalMatrix V = identity(side);
    for (long i = 0; i + 1 < side; ++i) {
      const Rational t = pick(random, 1, 9) * two_to_the_minus(14);
      RationalMatrix turn = identity(side);
      entry(turn, i, i) = entry(turn, i + 1, i + 1) = (1 - t * t) / (1 + t * t);
      entry(turn, i, i + 1) = 2 * t / (1 + t * t);
      entry(turn, i + 1, i) = -turn.at(i, i + 1);
      V = product(V, turn);
    }
    const RationalMatrix matrix = product(reflection(random, side), product(D, V));
    const auto [left, right] = singular_bases(truncated(matrix), fraction_bits, side, 150);
    const RationalMatrix diagonal = product(transpose(exactly(left)), product(matrix, exactly(right)));
    REQUIRE(diagonal.rows == side);
    for (long i = 0; i < side; ++i)
      CHECK(abs(abs(diagonal.at(i, i)) / D.at(i, i) - 1) < two_to_the_minus(40));
    CHECK(singular_bases(truncated(matrix), fraction_bits, 3, 150).right.columns() == 3);
    CHECK(singular_bases(truncated(matrix), fraction_bits, side, 54).right.columns() == 5);
  }
}

}  // namespace kappacert::testing
