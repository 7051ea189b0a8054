// The generator's fixed-point linear algebra, against exact rationals.
#include <catch2/catch.hpp>

#include "linear/orthonormal.hpp"
#include "linear/product.hpp"
#include "linear/singular.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"
#include "support/threads.hpp"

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

TEST_CASE("a basis spans graded and nearly parallel columns, and finds their rank") {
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
    const auto [basis, coordinates] = orthonormal_factors(truncated(columns), fraction_bits, 150);
    CHECK(largest_difference(product(exactly(basis), exactly(coordinates)), columns) <
          two_to_the_minus(fraction_bits - 20));
    CHECK(basis.columns() == rank);
    check_basis_of(basis, columns);

    const RationalMatrix more = random_matrix(random, 12, 2, -9);
    const FixedMatrix longer =
        extended_basis(basis, side_by_side(truncated(columns), truncated(more)), fraction_bits, 150);
    CHECK(longer.columns() == rank + 2);
    CHECK(exactly(longer.column_range(0, rank)).entries == exactly(basis).entries);
    check_basis_of(longer, more);
  }
  CHECK(exactly(orthonormal_factors(FixedMatrix(2, 2), fraction_bits, 150).basis).entries == Vector{1, 0});
}

TEST_CASE("a large basis leaves out the columns that repeat others, wherever they stand") {
  Random random(1);
  RationalMatrix columns = random_matrix(random, 60, 52, -9);
  for (long i = 0; i < 60; ++i) {
    for (const long j : {1, 13, 26, 51}) entry(columns, i, j) = columns.at(i, j - 1) / 3 - columns.at(i, 0);
  }
  const FixedMatrix given = truncated(columns);
  const auto [basis, coordinates] = orthonormal_factors(given, fraction_bits, 150);
  CHECK(basis.columns() == 48);
  check_basis_of(basis, exactly(given));
  CHECK(largest_difference(product(exactly(basis), exactly(coordinates)), exactly(given)) <
        two_to_the_minus(fraction_bits - 20));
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

TEST_CASE("Jacobi in doubles diagonalises a large graded matrix, alike for any threads") {
  constexpr long side = 70;
  Random random(3);
  RationalMatrix matrix = random_matrix(random, side, side, -9);
  for (long i = 0; i < side * side; ++i) matrix.entries[i] *= two_to_the_minus(std::max(i / side, i % side));
  const FixedMatrix corner = truncated(matrix);
  const auto bases_on = [&](unsigned threads) {
    return with_threads(threads, [&] { return singular_bases(corner, fraction_bits, side, 150); });
  };
  const SingularBases bases = bases_on(1);
  CHECK(bases_on(3).right == bases.right);
  const RationalMatrix diagonal =
      product(transpose(exactly(bases.left)), product(exactly(corner), exactly(bases.right)));
  REQUIRE(diagonal.rows == side);
  for (long i = 0; i < side; ++i) {
    for (long j = 0; j < i; ++j) {
      REQUIRE(abs(diagonal.at(i, j)) + abs(diagonal.at(j, i)) <
              abs(diagonal.at(j, j)) * two_to_the_minus(35));
      REQUIRE(abs(diagonal.at(i, i)) < abs(diagonal.at(j, j)));
    }
  }
}

}  // namespace kappacert::testing
