// The error bound of docs/fast-engine.md against exact arithmetic, in every floating-point environment.
#include <catch2/catch.hpp>
#include <cfenv>
#include <cmath>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "methods/collatz_wielandt/fast/inequalities.hpp"
#include "methods/collatz_wielandt/ring_walk.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

/// While it lives: one of the four rounding modes, with flush-to-zero and denormals-are-zero from variant 4
/// on.
class OddEnvironment {
 public:
  static constexpr int variants = 8;
  explicit OddEnvironment(int variant) {
    std::fegetenv(&usual_);
    std::fesetround(std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}.at(variant % 4));
#ifdef __x86_64__
    if (variant >= 4) _mm_setcsr(_mm_getcsr() | 0x8040U);
#endif
  }
  ~OddEnvironment() { std::fesetenv(&usual_); }

 private:
  std::fenv_t usual_{};
};

/// Entries of both signs, up to 10^spread apart.
RationalMatrix wild_matrix(Random& random, long rows, long columns, long spread) {
  RationalMatrix matrix = random_matrix(random, rows, columns, -9);
  for (Rational& value : matrix.entries) value *= power_of_ten(pick(random, -spread, spread / 4)) / 7;
  return matrix;
}

/// The number of entries with a finite magnitude. Each of them must be good to `roundings`.
long count_good_entries(const fast::Rounded& rounded, const RationalMatrix& exact, long roundings) {
  long finite = 0;
  for (long i = 0; i < exact.rows; ++i) {
    for (long j = 0; j < exact.columns; ++j) {
      const double magnitude = rounded.magnitude[i * rounded.columns + j];
      if (magnitude == fast::infinity) continue;
      REQUIRE((magnitude >= fast::least_magnitude && magnitude <= fast::greatest_magnitude));
      const Rational error = abs(Rational(rounded.value[i * rounded.columns + j]) - exact.at(i, j));
      REQUIRE(error <= Rational(magnitude) * Rational(2 * roundings) * Rational(fast::unit_roundoff));
      ++finite;
    }
  }
  return finite;
}

/// The least rotations that the doubles alone prove to hold.
std::vector<Word> proved_in_doubles(const EnumerationCertificate& certificate, const ExactRing& exact,
                                    const Rational& upper, const fast::Kernels& kernels, int variant) {
  const long m = certificate.proof.circumference;
  const fast::Alphabet alphabet = fast::make_alphabet(certificate);
  const double delta = fast::allowed_excess(upper, alphabet.c, m);
  Options options;
  options.threads = 1;
  Resources resources(options);
  const OddEnvironment environment(variant);
  const fast::EndingTable table(certificate.model.along(certificate.proof.ring), alphabet, kernels, m / 2,
                                resources);
  fast::PathProducts products(alphabet.forward, kernels);
  fast::Inequalities inequalities(kernels, fast::error_factor(m, 16));
  std::vector<Word> proved;
  for (const Word& state : exact.states) {
    if (orbit_size(state, /*mirrors=*/false) == 0) continue;
    for (long known = m / 2 + 1; known <= m; ++known) {
      const Word start(state.begin(), state.begin() + known);
      if (inequalities.prove(products.along(start), *table.find(start, m + 1 - known), delta))
        proved.push_back(state);
    }
  }
  return proved;
}

}  // namespace

TEST_CASE("a rounded matrix accounts for the radius of each ball") {
  BallMatrix balls(1, 3, 128);
  arb_set_si(balls.at(0, 0), -3);
  mag_set_ui(arb_radref(balls.at(0, 0)), 1);
  arb_indeterminate(balls.at(0, 1));
  arb_set_d(balls.at(0, 2), 1e200);
  const fast::Rounded rounded = fast::round_matrix(balls);
  CHECK(rounded.value[0] == -3);
  CHECK(rounded.magnitude[0] * fast::unit_roundoff >= 1);
  CHECK(rounded.magnitude[1] == fast::infinity);
  CHECK(rounded.magnitude[2] == fast::infinity);
}

TEST_CASE("products keep their error bound through underflow and overflow") {
  long finite = 0;
  long all = 0;
  int seed = 0;
  for (const fast::Kernels& kernels : fast::available_kernels()) {
    for (int variant = 0; variant < OddEnvironment::variants; ++variant) {
      CAPTURE(kernels.name, variant);
      Random random(++seed);
      const long spread = std::array{0, 200, 340}.at(seed % 3);
      const long rows = pick(random, 1, 10);
      RationalMatrix exact = wild_matrix(random, rows, pick(random, 1, 3), spread);
      fast::Rounded rounded = fast::round_matrix(BallMatrix(exact, 128));
      for (long step = 1; step <= 3; ++step) {
        const RationalMatrix factor =
            wild_matrix(random, exact.columns, pick(random, 1, step == 2 ? 3 : 26), spread);
        const fast::Rounded right = fast::round_matrix(BallMatrix(factor, 128));
        const fast::Rounded left = rounded;
        rounded.resize(left.rows, right.columns);
        {
          const OddEnvironment environment(variant);
          kernels.multiply(left, right, /*add=*/false, rounded);
        }
        exact = product(exact, factor);
        finite += count_good_entries(rounded, exact, step * 34);
        all += exact.rows * exact.columns;
      }
    }
  }
  CHECK(finite > all / 3);
  CHECK(finite < all);
}

TEST_CASE("doubles never prove a state that fails, however narrowly") {
  const std::vector<fast::Kernels> sets = fast::available_kernels();
  std::size_t proofs = 0;
  for (int seed = 0; seed < 160; ++seed) {
    Random random(seed);
    EnumerationCertificate certificate =
        random_certificate(random, 2, 2 * pick(random, 1, 3), styles[seed % styles.size()]);
    const ExactRing exact(certificate);
    const std::size_t chosen = pick(random, 0, std::ssize(exact.states) - 1);
    const Rational ratio =
        exact.psi[chosen] * exact.v_psi[chosen] > 0 ? Rational(exact.v_psi[chosen] / exact.psi[chosen]) : 1;
    const Rational upper = beside_root(ratio, certificate.proof.circumference, Round::down, 25);
    certificate.claim.upper = upper;
    const int variant = seed / 4 % OddEnvironment::variants;
    for (const Word& state :
         proved_in_doubles(certificate, exact, upper, sets[seed % sets.size()], variant)) {
      CAPTURE(seed, state);
      REQUIRE(!exact.fails_at(state, upper));
      ++proofs;
    }
  }
  CHECK(proofs > 100);
}

TEST_CASE("the allowed excess is rounded down") {
  for (const Rational& upper :
       Vector{{4, 3}, {2, 3}, 1, 1 + power_of_ten(-200), power_of_ten(400), power_of_ten(-400)}) {
    const double delta = fast::allowed_excess(upper, 1, 6);
    CHECK(Rational(delta) <= exact_power(upper, 6) - 1);
    CHECK((std::abs(delta) >= fast::least_magnitude && std::abs(delta) <= 0x1p60));
  }
}

}  // namespace kappacert::testing
