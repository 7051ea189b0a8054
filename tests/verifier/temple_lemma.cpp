// Lemmas 1 and 2 of docs/temple.md on matrices whose singular values are known exactly.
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

/// Falling. The first `leading` tie or nearly so. The others may be equal or close to those, or repeated, or
/// 0.
Vector random_singular_values(Random& random, long leading) {
  const Rational top = pick(random, 1, 30);
  const auto close = [&] { return Rational(top - power_of_ten(-pick(random, 1, 12))); };
  Vector values = {top};
  while (std::ssize(values) < leading) values.push_back(pick(random, 0, 1) == 0 ? top : close());
  for (long count = pick(random, 0, 3); count > 0; --count) {
    const Vector choices = {top, close(), values.back(), 0};
    const bool special = pick(random, 0, 3) == 0;
    values.push_back(special ? choices[pick(random, 0, 3)] : top * pick(random, 0, 9) / 10);
  }
  std::ranges::sort(values, std::greater());
  return values;
}

/// Columns near the first unit vectors.
RationalMatrix near_unit_columns(Random& random, long side, long count) {
  RationalMatrix columns = random_matrix(random, side, count, -9);
  const Rational noise = power_of_ten(-pick(random, 1, 9));
  for (Rational& value : columns.entries) value *= noise;
  for (long a = 0; a < count; ++a) entry(columns, a, a) += 1;
  return columns;
}

BallMatrix mean_of(const RationalMatrix& first, const RationalMatrix& second) {
  return matrix_of(first.rows, lemma_bits,
                   [&](long a, long b) { return ball((first.at(a, b) + second.at(a, b)) / 2); });
}

RationalMatrix gram(const RationalMatrix& columns) { return product(transpose(columns), columns); }

Vector falling_ends(const std::vector<Ball>& values, Round direction) {
  Vector ends;
  for (const Ball& value : values) ends.push_back(rational_endpoint(value, direction));
  std::ranges::sort(ends, std::greater());
  return ends;
}

std::optional<Spectrum> one_pair(const Moments& moments, const Ball& trace, long r) {
  return temple_lemma({moments}, trace, r);
}

}  // namespace

TEST_CASE("the lemma's enclosures contain the true values") {
  std::map<long, int> opened;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const long k = 1 + seed % 3;
    const Vector sigma = random_singular_values(random, k);
    const long side = std::ssize(sigma);
    RationalMatrix B = zeros(side, side);
    for (long i = 0; i < side; ++i) entry(B, i, i) = sigma[i];
    const RationalMatrix P = random_reflection(random, side);
    const RationalMatrix Q = random_reflection(random, side);
    B = product(P, product(B, Q));
    const RationalMatrix X = product(P, near_unit_columns(random, side, k));
    const RationalMatrix Y = product(Q, near_unit_columns(random, side, k));
    const RationalMatrix form = product(transpose(X), product(B, Y));
    const auto sum_of_powers = [&](long m) { return trace_of_power(gram(B), m / 2); };
    const long r = 2 * pick(random, 1, 4);
    const auto spectrum =
        temple_lemma(separate_pairs({mean_of(gram(X), gram(Y)), mean_of(form, form),
                                     mean_of(gram(product(transpose(B), X)), gram(product(B, Y)))}),
                     ball(sum_of_powers(r)), r);
    if (!spectrum) continue;
    ++opened[k];
    for (long j = 0; j < k; ++j) {
      REQUIRE(falling_ends(spectrum->rho, Round::down).at(j) <= sigma[j]);
      REQUIRE(falling_ends(spectrum->u, Round::up).at(j) >= sigma[j]);
    }
    for (long i = k; i < side; ++i) {
      REQUIRE(rational_endpoint(spectrum->beta, Round::up) >= sigma[i]);
      REQUIRE(sigma[i] < sigma[k - 1]);
    }
    for (const long m : {r, r + 2})
      REQUIRE(rational_endpoint(spectrum->trace_at_most(m), Round::up) >= sum_of_powers(m));
  }
  for (const long k : {1, 2, 3}) CHECK((opened[k] > 60 && opened[k] < 190));
}

TEST_CASE("the lemma gives the numbers of its statement") {
  // ρ = 4 and 5, β = √(50 − 16 − 25) = 3, u = (34 − 3·8) / (8 − 3·2) = 5 and (29 − 3·5) / (5 − 3) = 7.
  const Spectrum spectrum = temple_lemma({balls(2, 8, 34), balls(1, 5, 29)}, ball(50), 2).value();
  CHECK(encloses(spectrum.rho[0], 4, 200));
  CHECK(encloses(spectrum.beta, 3, 200));
  CHECK(encloses(spectrum.u[0], 5, 200));
  CHECK(encloses(spectrum.u[1], 7, 200));
  CHECK(encloses(spectrum.trace_at_most(4), 625 + 2401 + 81, 200));
}

TEST_CASE("the gap must open below each pair") {
  const Moments strong = balls(1, 5, 25);
  const Moments weak = balls(1, 2, 4);
  REQUIRE(temple_lemma({strong, weak}, ball(32), 2));
  CHECK_FALSE(temple_lemma({strong, weak}, ball(34), 2));
  CHECK_FALSE(temple_lemma({weak, strong}, ball(34), 2));
  CHECK_FALSE(temple_lemma({strong, balls(1, -2, 4)}, ball(30), 2));
}

TEST_CASE("what is off the diagonals goes to the safe side") {
  const BallMatrix M(RationalMatrix{3, 3, {100, -1, 2, 3, 200, -4, -6, 8, 300}}, lemma_bits);
  const std::vector<Moments> pairs = separate_pairs({M, M, M});
  const Vector off = {2 + 4, 2 + 6, 4 + 6};
  for (long a = 0; a < 3; ++a) {
    CHECK(encloses(pairs[a][0], 100 * (a + 1) + off[a], 200));
    CHECK(encloses(pairs[a][1], 100 * (a + 1) - off[a], 200));
    CHECK(encloses(pairs[a][2], 100 * (a + 1) + off[a], 200));
  }
}

TEST_CASE("the gap encloses its value for every trace in the ball") {
  const Ball wide = spectral_gap(widened(21, 2), {ball(4)}, 2);
  CHECK(encloses(wide, 1, -2));
  CHECK(encloses(wide, 3, -2));
  const Ball rank_one = spectral_gap(widened(16, -100), {ball(4)}, 2);
  CHECK(encloses(rank_one, 0, 0));
  CHECK(encloses(rank_one, 1 / exact_power(2, 50), -2));
  CHECK(arb_is_zero(spectral_gap(ball(16), {ball(4)}, 2).get()) != 0);
}

TEST_CASE("the lemma says nothing unless its hypotheses are certain") {
  REQUIRE(one_pair(balls(1, 4, 16), ball(31), 2));
  CHECK_FALSE(one_pair(balls(1, 4, 16), ball(32), 2));
  CHECK_FALSE(one_pair(balls(1, 4, 16), widened(31, 1), 2));
  CHECK_FALSE(rayleigh_quotient(balls(-1, 4, 16)));
  CHECK_FALSE(rayleigh_quotient(balls(1, -4, 16)));
  CHECK_FALSE(rayleigh_quotient(balls(1, 0, 16)));
  CHECK_FALSE(rayleigh_quotient({ball(1), widened(4, 3), ball(16)}));
  Ball nan(lemma_bits);
  arb_indeterminate(nan.get());
  Ball anything(lemma_bits);
  arb_zero_pm_inf(anything.get());
  for (const Ball& bad : {nan, anything}) {
    CHECK_FALSE(one_pair({bad, ball(4), ball(16)}, ball(17), 2));
    CHECK_FALSE(one_pair({ball(1), bad, ball(16)}, ball(17), 2));
    CHECK_FALSE(one_pair(balls(1, 4, 16), bad, 2));
    CHECK_FALSE(surely_at_most(one_pair({ball(1), ball(4), bad}, ball(17), 2).value().u[0], ball(1000)));
  }
}

TEST_CASE("the lemma refuses exponents that are odd or too small") {
  for (const long r : {0, 3}) CHECK_THROWS_AS(one_pair(balls(1, 4, 16), ball(1), r), std::logic_error);
  const Spectrum spectrum = one_pair(balls(1, 4, 16), ball(257), 4).value();
  for (const long m : {2, 5}) CHECK_THROWS_AS(spectrum.trace_at_most(m), std::logic_error);
}

}  // namespace kappacert::testing
