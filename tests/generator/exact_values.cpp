// The shipped enclosures of solved models contain the exact growth rates.
#include <catch2/catch.hpp>

#include "kappacert/verify.hpp"
#include "model/built_in.hpp"
#include "support/input_file.hpp"
#include "support/onsager.hpp"
#include "support/paths.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

using namespace kappacert;

namespace {

constexpr long exact_precision = 256;

Ball exactly(const Rational& value) { return {value, exact_precision}; }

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
  const Ball kappa = testing::onsager(B, other_B);
  CHECK(same_weights(check_encloses(name, kappa).model, built_in_model(model).value()));
}

}  // namespace

TEST_CASE("the Ising enclosures contain Onsager's value") {
  check_ising("ising-30", "ising-4/3", Rational(4, 3), Rational(4, 3));
  check_ising("ising-anisotropic-30", "ising-3/2x9/8", Rational(3, 2), Rational(9, 8));
  check_ising("ising-2-30", "ising-2", 2, 2);
  check_ising("ising-antiferromagnet-30", "ising-1/2", Rational(1, 2), Rational(1, 2));
}

TEST_CASE("the Potts enclosures at dual weights differ by a factor of 3") {
  const auto claim_of = [](const std::string& name) {
    return read_certificate(read_file(testing::in_repository("certificates/temple/" + name + ".json"))).claim;
  };
  const Claim hot = claim_of("potts-3-weight-2-20");
  const Claim cold = claim_of("potts-3-weight-4-20");
  CHECK(3 * hot.lower.value() <= cold.upper.value());
  CHECK(cold.lower.value() <= 3 * hot.upper.value());
}

TEST_CASE("independent hard-core rows grow by the golden ratio") {
  check_encloses("hard-core-rows-30", (exactly(1) + root(exactly(5), 2)) / exactly(2));
}

TEST_CASE("a free model grows by the sum of its site weights") {
  check_encloses("free-30", exactly(Rational(7, 2)));
}
