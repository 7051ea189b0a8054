// The shipped enclosures of solved models contain the exact growth rates.
#include <catch2/catch.hpp>

#include "kappacert/verify.hpp"
#include "model/built_in.hpp"
#include "support/input_file.hpp"
#include "support/paths.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

using namespace kappacert;

namespace {

constexpr long exact_precision = 256;

Ball exactly(const Rational& value) { return {value, exact_precision}; }

/// Onsager, Phys. Rev. 65 (1944), with one of his two integrals done: ln κ = ln 2 + the mean over θ of
/// ½ ln((x + √(x² − s'²))/2), where x = cosh 2K cosh 2K' − sinh 2K cos θ and s' = sinh 2K'.
/// The integrand is periodic and analytic, so the mean over equally spaced points converges exponentially.
Ball onsager(const Rational& B, const Rational& other_B, long points) {
  const auto hyperbolic = [](const Rational& bond, int sign) {
    return exactly((bond * bond + sign / (bond * bond)) / 2);
  };
  Ball product = exactly(1);
  for (long k = 0; k < points; ++k) {
    Ball cosine(exact_precision);
    arb_cos_pi(cosine.get(), exactly(Rational(2 * k) / points).get(), exact_precision);
    const Ball x = hyperbolic(B, 1) * hyperbolic(other_B, 1) - hyperbolic(B, -1) * cosine;
    product = product * (x + root(x * x - power(hyperbolic(other_B, -1), 2), 2)) / exactly(2);
  }
  return exactly(2) * root(product, 2 * points);
}

Certificate check_encloses(const std::string& name, const Ball& kappa) {
  const std::string bytes = read_file(testing::in_repository("certificates/temple/" + name + ".json"));
  Certificate certificate = read_certificate(bytes);
  const auto& [lower, upper] = certificate.claim;
  CHECK(verify(bytes).verdict == Verdict::verified);
  CHECK(surely_less(exactly(lower.value()), kappa));
  CHECK(surely_less(kappa, exactly(upper.value())));
  CHECK(upper.value() - lower.value() <= power_of_ten(-30));
  return certificate;
}

void check_ising(const std::string& name, const std::string& model, const Rational& B,
                 const Rational& other_B) {
  const Ball kappa = onsager(B, other_B, 400);
  REQUIRE(surely_less(power(kappa - onsager(B, other_B, 800), 2), exactly(power_of_ten(-100))));
  CHECK(same_weights(check_encloses(name, kappa).model, built_in_model(model).value()));
}

}  // namespace

TEST_CASE("the Ising enclosures contain Onsager's value") {
  check_ising("ising-30", "ising-4/3", Rational(4, 3), Rational(4, 3));
  check_ising("ising-anisotropic-30", "ising-3/2x9/8", Rational(3, 2), Rational(9, 8));
}

TEST_CASE("independent hard-core rows grow by the golden ratio") {
  check_encloses("hard-core-rows-30", (exactly(1) + root(exactly(5), 2)) / exactly(2));
}

TEST_CASE("a free model grows by the sum of its site weights") {
  check_encloses("free-30", exactly(Rational(7, 2)));
}
