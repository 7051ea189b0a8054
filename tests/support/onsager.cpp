#include "support/onsager.hpp"

#include <catch2/catch.hpp>

namespace kappacert::testing {
namespace {

constexpr long onsager_precision = 256;

Ball precisely(const Rational& value) { return {value, onsager_precision}; }

/// Onsager, Phys. Rev. 65 (1944), with one of his two integrals done: ln κ = ln 2 + the mean over θ of
/// ½ ln((x + √(x² − s'²))/2), where x = cosh 2K cosh 2K' − sinh 2K cos θ and s' = sinh 2K'.
/// The integrand is periodic and analytic, so the mean over equally spaced points converges exponentially.
Ball onsager_by_points(const Rational& B, const Rational& other_B, long points) {
  const auto hyperbolic = [](const Rational& bond, int sign) {
    return precisely((bond * bond + sign / (bond * bond)) / 2);
  };
  Ball product = precisely(1);
  for (long k = 0; k < points; ++k) {
    Ball cosine(onsager_precision);
    arb_cos_pi(cosine.get(), precisely(Rational(2 * k) / points).get(), onsager_precision);
    const Ball x = hyperbolic(B, 1) * hyperbolic(other_B, 1) - hyperbolic(B, -1) * cosine;
    product = product * (x + root(x * x - power(hyperbolic(other_B, -1), 2), 2)) / precisely(2);
  }
  return precisely(2) * root(product, 2 * points);
}

}  // namespace

Ball onsager(const Rational& B, const Rational& other_B) {
  // Flipping every other row, or column, changes the sign of a coupling.
  const auto aligned = [](const Rational& bond) { return bond < 1 ? Rational(1 / bond) : bond; };
  Ball kappa = onsager_by_points(aligned(B), aligned(other_B), 400);
  const Ball finer = onsager_by_points(aligned(B), aligned(other_B), 800);
  REQUIRE(surely_less(abs(kappa - finer), precisely(power_of_ten(-50))));
  return kappa;
}

}  // namespace kappacert::testing
