// Lemma 1 of docs/temple.md on symmetric matrices whose eigenvalues are known exactly.
#include "methods/temple/lemma.hpp"

#include <catch2/catch.hpp>

#include "support/exact.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

constexpr long lemma_bits = 256;

Ball ball(const Rational& value) { return {value, lemma_bits}; }

Moments balls(const Rational& N0, const Rational& N1, const Rational& N2) {
  return {ball(N0), ball(N1), ball(N2)};
}

Ball widened(const Rational& midpoint, long radius_exponent) {
  Ball result = ball(midpoint);
  arb_add_error_2exp_si(result.get(), radius_exponent);
  return result;
}

/// I − 2vvᵀ/vᵀv, which is orthogonal and symmetric.
RationalMatrix random_reflection(Random& random, long side) {
  const RationalMatrix v = random_matrix(random, side, 1, 1);
  RationalMatrix result = identity(side);
  for (long i = 0; i < side; ++i) {
    for (long j = 0; j < side; ++j)
      entry(result, i, j) -= 2 * v.at(i, 0) * v.at(j, 0) / dot(v.entries, v.entries);
  }
  return result;
}

/// The first is the largest. The others may be equal or close to it, or to its negative, or repeated, or 0.
Vector random_eigenvalues(Random& random) {
  Vector values = {pick(random, 1, 30)};
  for (long count = pick(random, 0, 4); count > 0; --count) {
    const Rational top = values.front();
    const Rational close = top - power_of_ten(-pick(random, 1, 30));
    const Vector choices = {top, -top, close, -close, -2 * top, values.back(), 0};
    const bool special = pick(random, 0, 2) == 0;
    values.push_back(special ? choices[pick(random, 0, 6)] : top * pick(random, -9, 9) / 10);
  }
  return values;
}

}  // namespace

TEST_CASE("the lemma's enclosures contain the true values") {
  int opened = 0;
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Vector eigenvalues = random_eigenvalues(random);
    const long side = std::ssize(eigenvalues);
    const RationalMatrix Q = random_reflection(random, side);
    RationalMatrix T = zeros(side, side);
    Vector x = random_matrix(random, side, 1, -9).entries;
    for (long i = 0; i < side; ++i) entry(T, i, i) = eigenvalues[i];
    T = product(Q, product(T, Q));
    x[0] += power_of_ten(pick(random, 0, 15));
    x = image(Q, x);
    const Vector Tx = image(T, x);
    const long r = 2 * pick(random, 1, 4);
    // One case in two gives the lemma only bounds on the moments.
    const Rational slack = 1 + seed % 2 * power_of_ten(-pick(random, 1, 20));
    const auto spectrum = temple_lemma(balls(dot(x, x) * slack, dot(x, Tx) / slack, dot(Tx, Tx) * slack),
                                       ball(trace_of_power(T, r)), r);
    if (!spectrum) continue;
    ++opened;
    REQUIRE(rational_endpoint(spectrum->rho, Round::down) <= eigenvalues[0]);
    REQUIRE(rational_endpoint(spectrum->u, Round::up) >= eigenvalues[0]);
    for (long i = 1; i < side; ++i) {
      REQUIRE(rational_endpoint(spectrum->beta, Round::up) >= abs(eigenvalues[i]));
      REQUIRE(abs(eigenvalues[i]) < eigenvalues[0]);
    }
    for (const long m : {r, r + 2}) {
      REQUIRE(rational_endpoint(spectrum->trace_at_most(m), Round::up) >= trace_of_power(T, m));
    }
  }
  CHECK(opened > 200);
  CHECK(opened < 450);
}

TEST_CASE("the lemma gives the numbers of its statement") {
  // ρ = 4, β = √(25 − 16) = 3 and u = (34 − 3·8) / (8 − 3·2) = 5.
  const Spectrum spectrum = temple_lemma(balls(2, 8, 34), ball(25), 2).value();
  CHECK(encloses(spectrum.rho, 4, 200));
  CHECK(encloses(spectrum.beta, 3, 200));
  CHECK(encloses(spectrum.u, 5, 200));
  CHECK(encloses(spectrum.trace_at_most(4), 625 + 81, 200));
}

TEST_CASE("the gap encloses its value for every trace in the ball") {
  const Ball wide = spectral_gap(widened(21, 2), ball(4), 2);
  CHECK(encloses(wide, 1, -2));
  CHECK(encloses(wide, 3, -2));
  const Ball rank_one = spectral_gap(widened(16, -100), ball(4), 2);
  CHECK(encloses(rank_one, 0, 0));
  CHECK(encloses(rank_one, 1 / exact_power(2, 50), -2));
  CHECK(arb_is_zero(spectral_gap(ball(16), ball(4), 2).get()) != 0);
}

TEST_CASE("the lemma says nothing unless its hypotheses are certain") {
  REQUIRE(temple_lemma(balls(1, 4, 16), ball(31), 2));
  CHECK_FALSE(temple_lemma(balls(1, 4, 16), ball(32), 2));
  CHECK_FALSE(temple_lemma(balls(1, 4, 16), widened(31, 1), 2));
  CHECK_FALSE(rayleigh_quotient(balls(-1, 4, 16)));
  CHECK_FALSE(rayleigh_quotient(balls(1, -4, 16)));
  CHECK_FALSE(rayleigh_quotient(balls(1, 0, 16)));
  CHECK_FALSE(rayleigh_quotient({ball(1), widened(4, 3), ball(16)}));
  Ball nan(lemma_bits);
  arb_indeterminate(nan.get());
  Ball anything(lemma_bits);
  arb_zero_pm_inf(anything.get());
  for (const Ball& bad : {nan, anything}) {
    CHECK_FALSE(temple_lemma({bad, ball(4), ball(16)}, ball(17), 2));
    CHECK_FALSE(temple_lemma({ball(1), bad, ball(16)}, ball(17), 2));
    CHECK_FALSE(temple_lemma(balls(1, 4, 16), bad, 2));
    CHECK_FALSE(surely_at_most(temple_lemma({ball(1), ball(4), bad}, ball(17), 2).value().u, ball(1000)));
  }
}

TEST_CASE("the lemma refuses exponents that are odd or too small") {
  for (const long r : {0, 3}) CHECK_THROWS_AS(temple_lemma(balls(1, 4, 16), ball(1), r), std::logic_error);
  const Spectrum spectrum = temple_lemma(balls(1, 4, 16), ball(257), 4).value();
  for (const long m : {2, 5}) CHECK_THROWS_AS(spectrum.trace_at_most(m), std::logic_error);
}

}  // namespace kappacert::testing
