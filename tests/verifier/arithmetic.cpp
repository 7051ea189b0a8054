// The layer under the proofs: exact reading, balls and threads.
#include <catch2/catch.hpp>

#include "support/exact.hpp"
#include "support/failure.hpp"
#include "support/random.hpp"
#include "support/resources.hpp"

namespace kappacert::testing {

TEST_CASE("numbers are read exactly") {
  for (const char* text : {"-1/8", "-0.125", "-.125", "-125e-3", "-0.00125E+2", "-002/016"}) {
    CHECK(parse_rational(text) == Rational(-1, 8));
  }
  CHECK(parse_rational("+010.") == 10);
  CHECK(parse_rational("1.0000000000000000000000001") == 1 + 1 / exact_power(10, 25));
}

TEST_CASE("balls enclose the exact result") {
  Random random(2);
  for (const long side : {1, 3, 70}) {
    const RationalMatrix A = random_matrix(random, side, side, 1);
    const RationalMatrix B = random_matrix(random, side, side, 1);
    const RationalMatrix exact = product(A, product(A, B));
    const BallMatrix balls = BallMatrix(A, 30) * (BallMatrix(A, 30) * BallMatrix(B, 30));
    for (long i = 0; i < side * side; ++i) {
      Ball value;
      arb_set(value.get(), balls.at(i / side, i % side));
      REQUIRE(encloses(value, exact.entries[i], 15));
    }
    CHECK(encloses(inner_product(balls, transposed(BallMatrix(B, 30))),
                   dot(exact.entries, transpose(B).entries), 15));
  }
  const Rational third(1, 3);
  CHECK(rational_endpoint(Ball(third, 30), Round::down) < third);
  CHECK(rational_endpoint(Ball(third, 30), Round::up) > third);
  for (const long degree : {2, 4, 6, 400}) {
    CHECK(encloses(power(Ball(third, 600), degree), exact_power(third, degree), 580));
    CHECK(encloses(root(Ball(exact_power(third, degree), 600), degree), third, 580));
  }
}

TEST_CASE("a comparison is true only for all points of the balls") {
  const Ball third(Rational(1, 3), 30);
  Ball nan;
  arb_indeterminate(nan.get());
  for (const Ball& doubtful : {third - Ball(Rational(1, 3), 60), nan}) {
    CHECK_FALSE(surely_positive(doubtful));
    CHECK_FALSE(surely_less(doubtful, Ball()));
    CHECK_FALSE(surely_less(Ball(), doubtful));
    CHECK_FALSE(surely_at_most(doubtful, Ball()));
    CHECK_FALSE(surely_at_most(Ball(), doubtful));
  }
  CHECK_FALSE(surely_positive(Ball()));
  CHECK_FALSE(surely_less(Ball(), Ball()));
  CHECK(surely_at_most(Ball(), Ball()));
  CHECK_THROWS_AS(rational_endpoint(nan, Round::up), Undecided);
  CHECK_THROWS_AS(rational_endpoint(power(Ball(Rational(1, 2), 30), 1L << 40), Round::up), Undecided);
}

TEST_CASE("a parallel loop runs every job once, or throws") {
  const unsigned threads = GENERATE(1, 4);
  std::vector<int> runs(50);
  parallel_for(runs.size(), threads, [&](std::size_t index, unsigned /*worker*/) { ++runs[index]; });
  CHECK(runs == std::vector<int>(50, 1));
  const auto fail_once = [](std::size_t index, unsigned /*worker*/) {
    if (index == 31) throw Undecided("");
  };
  CHECK_THROWS_AS(parallel_for(50, threads, fail_once), Undecided);
}

}  // namespace kappacert::testing
