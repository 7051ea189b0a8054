// Large products of balls, against exact rationals (docs/products.md).
#include <atomic>
#include <catch2/catch.hpp>
#include <thread>

#include "numbers/kernel/kernel.hpp"
#include "support/exact.hpp"
#include "support/failure.hpp"
#include "support/resources.hpp"

namespace kappacert::testing {
namespace {

constexpr long side = 41;

Rational dyadic(const Integer& mantissa, long exponent) {
  return exponent < 0 ? Rational(Rational(mantissa) >> -exponent) : Rational(mantissa << exponent);
}

template <class Entry>
RationalMatrix matrix_with(long rows, long columns, Entry entry) {
  RationalMatrix matrix{rows, columns, {}};
  for (long i = 0; i < rows * columns; ++i) matrix.entries.push_back(entry(i / columns, i % columns));
  return matrix;
}

bool contains(const BallMatrix& balls, const RationalMatrix& exact) {
  bool all = balls.rows() == exact.rows && balls.columns() == exact.columns;
  for (long i = 0; all && i < exact.rows * exact.columns; ++i) {
    const Rational& value = exact.entries[i];
    const Ball point(value, bit_size(value) + 2);
    REQUIRE(arb_is_exact(point.get()) != 0);
    all = arb_contains(balls.at(i / exact.columns, i % exact.columns), point.get()) != 0;
  }
  return all;
}

/// The same midpoints, each with a radius of 2^exponent.
BallMatrix widened(const RationalMatrix& matrix, long precision, long exponent) {
  BallMatrix balls(matrix, precision);
  for (long i = 0; i < matrix.rows * matrix.columns; ++i)
    arb_add_error_2exp_si(balls.at(i / matrix.columns, i % matrix.columns), exponent);
  return balls;
}

}  // namespace

TEST_CASE("a large product encloses the exact one, to nearly its precision") {
  gmp_randclass random(gmp_randinit_default);
  for (const long precision : {30, 47, 48, 64, 390, 900, 1100}) {
    CAPTURE(precision);
    // Rows and columns of very different sizes, among them one of zeros.
    const auto entry = [&](long line) {
      return line == 3 ? Rational(0)
                       : dyadic(random.get_z_bits(precision) - (Integer(1) << (precision - 1)),
                                50 * line - 1000 - precision);
    };
    const RationalMatrix A = matrix_with(side, side + 2, [&](long i, long) { return entry(i); });
    const RationalMatrix B = matrix_with(side + 2, side + 1, [&](long, long j) { return entry(j); });
    const BallMatrix C = BallMatrix(A, precision) * BallMatrix(B, precision);
    CHECK(contains(C, product(A, B)));
    CHECK(mag_cmp_2exp_si(arb_radref(C.at(5, 7)), 50 * 12 - 2000 - precision + 4) < 0);
  }
}

TEST_CASE("a large product is right for the largest entries") {
  // The sums come as near to half the product of the primes, and each to 2^53, as they can.
  for (const long inner : {side, 1500L}) {
    for (long precision = 60; precision < (inner == side ? 130 : 61); ++precision) {
      const Rational large = 1 - dyadic(1, -20);
      const RationalMatrix A = matrix_with(side, inner, [&](long i, long) {
        return Rational((i % 2 == 0 ? 1 : -1) * (large - dyadic(i, -50)));
      });
      const RationalMatrix exact =
          matrix_with(side, side, [&](long i, long j) { return Rational(inner * A.at(i, 0) * A.at(j, 0)); });
      REQUIRE(contains(BallMatrix(A, precision) * BallMatrix(transpose(A), precision), exact));
    }
  }
}

TEST_CASE("a large product covers the radii of both factors") {
  const Rational radius = dyadic(1, -10);
  const auto constant = [](const Rational& value) {
    return matrix_with(side, side, [&](long, long) { return value; });
  };
  const BallMatrix ones(constant(1), 64);
  const BallMatrix wide = widened(constant(1), 64, -10);
  CHECK(contains(wide * ones, constant(side * (1 + radius))));
  CHECK(contains(ones * wide, constant(side * (1 + radius))));
  const BallMatrix around_zero = widened(constant(0), 64, -10);
  CHECK(contains(around_zero * around_zero, constant(side * radius * radius)));
  CHECK(arb_is_finite((around_zero * around_zero).at(0, 0)) != 0);
  const BallMatrix finest = widened(constant(0), 900, 0);
  CHECK(contains(finest * finest, constant(side)));
  CHECK(arb_is_finite((finest * finest).at(0, 0)) != 0);
  // The sum 1 + 40·2^-60 of these radii is 1 in doubles.
  BallMatrix uneven = widened(constant(0), 64, -60);
  for (long i = 0; i < side; ++i) mag_one(arb_radref(uneven.at(i, 0)));
  CHECK(contains(uneven * ones, constant(1 + (side - 1) * dyadic(1, -60))));
}

TEST_CASE("a large product covers what it cuts from small entries") {
  const RationalMatrix A =
      matrix_with(side, side, [](long, long j) { return j == 0 ? Rational(1) : dyadic(255, -87); });
  const RationalMatrix B = matrix_with(side, side, [](long i, long) { return Rational(i == 0 ? 0 : 1); });
  CHECK(contains(BallMatrix(A, 64) * BallMatrix(B, 64), product(A, B)));
}

TEST_CASE("at the last precision of a proof, a product keeps each entry to its own scale") {
  const RationalMatrix A = matrix_with(side, side, [](long, long k) { return dyadic(3, 100 * k); });
  const RationalMatrix B = matrix_with(side, side, [](long k, long) { return dyadic(5, -100 * k); });
  long attempts = 0;
  with_rising_precision([&](int doublings) {
    const BallMatrix C = BallMatrix(A, 64L << doublings) * BallMatrix(B, 64L << doublings);
    CHECK(contains(C, product(A, B)));
    ++attempts;
    if (!surely_positive(C.entry(0, 0))) throw TooClose("the sign is unknown");
  });
  CHECK(attempts > 1);
}

TEST_CASE("a large product passes on what is huge or not finite") {
  const BallMatrix ones(matrix_with(side, side, [](long, long) { return Rational(1); }), 64);
  BallMatrix odd = ones;
  arb_indeterminate(odd.at(2, 1));
  CHECK(arb_is_finite((odd * ones).at(2, 0)) == 0);
  CHECK(arb_is_finite((ones * odd).at(0, 1)) == 0);
  CHECK(arb_contains_si((odd * ones).at(0, 0), side) != 0);
  for (const long direction : {1, -1}) {
    BallMatrix far = ones;
    for (int times = 0; times < 4; ++times) arb_mat_scalar_mul_2exp_si(far.get(), far.get(), direction << 61);
    CHECK(arb_contains((far * far).at(0, 0), (far.entry(0, 0) * far.entry(0, 0) * Ball(side, 64)).get()) !=
          0);
  }
  CHECK_THROWS_AS(BallMatrix(side, side + 1, 64) * ones, std::logic_error);
}

TEST_CASE("each kernel that this processor has multiplies whole numbers exactly") {
  std::vector<Multiply*> kernels = {multiply_baseline, multiply_doubles};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0)
    kernels.push_back(multiply_avx2);
#endif
  const RationalMatrix A = matrix_with(29, 512, [](long i, long k) { return Rational((1L << 22) - i * k); });
  const RationalMatrix B =
      matrix_with(512, 7, [](long k, long j) { return Rational((1L << 22) - 3 * k - j); });
  const auto doubles = [](const RationalMatrix& matrix) {
    std::vector<double> values;
    for (const Rational& entry : matrix.entries) values.push_back(entry.get_d());
    return values;
  };
  for (Multiply* multiply : kernels) {
    std::vector<double> C(29 * 7, -1);
    multiply(doubles(A).data(), doubles(B).data(), C.data(), 29, 512, 7);
    CHECK(C == doubles(product(A, B)));
  }
}

TEST_CASE("a block that threads share is added once, at its place") {
  // Large enough for several runs of rows, whose number does not divide the rows.
  const long rows = 211;
  const RationalMatrix block = matrix_with(rows, 200, [](long i, long j) { return Rational(1000 * i - j); });
  BallMatrix sum(matrix_with(rows + 3, 205, [](long, long) { return Rational(7); }), 64);
  parallel_for(1, 4, [&](std::size_t, unsigned) { sum.add_block(Ball(3, 64), BallMatrix(block, 64), 2, 5); });
  const RationalMatrix exact = matrix_with(rows + 3, 205, [&](long i, long j) {
    return Rational(i >= 2 && i < rows + 2 && j >= 5 ? 7 + 3 * (1000 * (i - 2) - (j - 5)) : 7);
  });
  CHECK(arb_mat_equal(sum.get(), BallMatrix(exact, 64).get()) != 0);
}

TEST_CASE("loops inside a loop run every job once, and give the same product") {
  const BallMatrix A(
      matrix_with(90, 90, [](long i, long j) { return Rational(Rational(i - j) / (3 + i * j)); }), 200);
  const BallMatrix alone = A * A;
  std::vector<std::atomic<int>> runs(3 * 40);
  std::atomic<int> equal = 0;
  parallel_for(3, 4, [&](std::size_t outer, unsigned /*worker*/) {
    share_out(40, 1'000'000'000, [&](long inner) { ++runs[40 * outer + inner]; });
    equal += arb_mat_equal((A * A).get(), alone.get());
  });
  CHECK(std::count(runs.begin(), runs.end(), 1) == 120);
  CHECK(equal == 3);
  const std::thread::id own = std::this_thread::get_id();
  std::atomic<int> elsewhere = 0;
  const auto note = [&](long /*index*/) { elsewhere += std::this_thread::get_id() == own ? 0 : 1; };
  share_out(1000, 1'000'000'000, note);
  parallel_for(1, 1, [&](std::size_t, unsigned) { share_out(1000, 1'000'000'000, note); });
  CHECK(elsewhere == 0);
  const auto inner_loop = [](std::size_t outer, unsigned /*worker*/) {
    parallel_for(1000, 2, [&](std::size_t index, unsigned worker) {
      if (worker >= 2) throw std::logic_error("a worker is out of range");
      if (outer == 1 && index == 999) throw std::range_error("the last job fails");
    });
  };
  CHECK_THROWS_AS(parallel_for(2, 8, inner_loop), std::range_error);
}

}  // namespace kappacert::testing
