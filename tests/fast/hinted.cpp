// Whole runs of the fast engine with good, wrong and hostile hints, against exact arithmetic.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/fast/kernels.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "model/built_in.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"
#include "support/verdicts.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::testing {
namespace {

EnumerationCertificate converged(const std::string& model, Ring ring, long size, long m) {
  EnumerationCertificate certificate = converge_at_size(*built_in_model(model), ring, size, {}).draft;
  certificate.proof.circumference = m;
  return certificate;
}

void check_fast_verdicts(const EnumerationCertificate& certificate, const ExactRing& exact,
                         const std::string& hints, long digits) {
  const std::optional<Rational> ratio = exact.largest_ratio();
  for (const Round side : {Round::up, Round::down}) {
    const Rational upper =
        beside_root(ratio.value_or(power_of_ten(100)), certificate.proof.circumference, side, digits);
    const Report report = verify_claim(certificate, at_most(upper), Engine::fast, 2, hints);
    CAPTURE(upper, report.message);
    const bool holds = ratio && side == Round::up;
    REQUIRE(report.verdict == (holds ? Verdict::verified : Verdict::rejected));
    REQUIRE(report.states == (holds ? std::to_string(exact.states.size()) : ""));
    REQUIRE(exact.fails_at(report.witness, upper) == !holds);
  }
}

/// Good hints with one thing wrong.
std::string spoil(const std::string& good, Random& random) {
  nlohmann::json hints = nlohmann::json::parse(good);
  nlohmann::json& rows = hints[pick(random, 0, 1) == 0 ? "basis" : "enlarged_basis"].front()["rows"];
  const long last = std::ssize(rows) - 1;
  const std::array<nlohmann::json, 10> odd = {"0",    "-1",  "1e-9999", "1e9999", "1e-95",
                                              "1e95", "1/3", "x",       nullptr,  2};
  const nlohmann::json& value = odd.at(pick(random, 0, odd.size() - 1));
  switch (pick(random, 0, 6)) {
    case 0:
      hints["growth"] = value;
      break;
    case 1:
      rows[pick(random, 0, last)][pick(random, 0, last)] = value;
      break;
    case 2:
      rows[0] = rows[last];
      break;
    case 3:
      rows.erase(last);
      break;
    case 4:
      hints["enlarged_basis"].back()["scale"] = value;
      break;
    case 5:
      std::swap(hints["basis"], hints["enlarged_basis"]);
      break;
    default:
      hints = value;
  }
  return hints.dump();
}

}  // namespace

TEST_CASE("no hints change a verdict on random matrices") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int spins = 2 + seed % 2;
    const EnumerationCertificate certificate =
        random_certificate(random, spins, spins == 2 ? 6 : 4, styles[seed % styles.size()], 2);
    const ExactRing exact(certificate);
    const std::string hints = make_hints(certificate);
    check_fast_verdicts(certificate, exact, hints, seed % 3 == 0 ? 3 : 18);
    for (int trial = 0; trial < 3; ++trial) check_fast_verdicts(certificate, exact, spoil(hints, random), 18);
  }
}

TEST_CASE("no hints and no vector instructions change a verdict on converged matrices") {
  Random random(1);
  for (const char* model : {"hard-squares", "nak", "rwim"}) {
    const EnumerationCertificate certificate = converged(model, Ring::row, 3, 10);
    const ExactRing exact(certificate);
    const std::string hints = make_hints(certificate);
    for (const fast::Kernels& kernels : fast::available_kernels()) {
      CAPTURE(model, kernels.name);
      setenv("KAPPACERT_VECTORS", std::string(kernels.name).c_str(), 1);
      for (const long digits : {8, 20}) check_fast_verdicts(certificate, exact, hints, digits);
      check_fast_verdicts(certificate, exact, spoil(hints, random), 20);
    }
    unsetenv("KAPPACERT_VECTORS");
  }
}

TEST_CASE("the generator's claim is just above the largest ratio, for any number of threads") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    EnumerationCertificate draft =
        random_certificate(random, 2, 8, seed % 2 == 0 ? Style::symmetric : Style::asymmetric, 2);
    draft.claim = {};
    const Rational ratio = *ExactRing(draft).largest_ratio();
    Options options;
    options.engine = Engine::fast;
    options.threads = 1;
    const Rational upper = tightest_claim(draft, make_hints(draft), std::nullopt, options);
    CHECK(exact_power(upper, 8) > ratio);
    CHECK(exact_power(upper * Rational(499, 500), 8) < ratio);
    options.threads = 3;
    CHECK(tightest_claim(draft, make_hints(draft), std::nullopt, options) == upper);
  }
}

TEST_CASE("hints bring a long ring within a budget that Arb would exceed") {
  EnumerationCertificate certificate = converged("hard-squares", Ring::column, 8, 36);
  certificate.claim.upper = parse_rational("1.50304809");
  const std::string bare = certificate_text(certificate, {{"note", "\"hints\": {,}"}});
  Options options;
  options.budget_hours = 1e-4;
  CHECK_THAT(verify(bare, options).message, Catch::Contains("kappa-generate hints"));
  const std::string hinted = with_hints(bare);
  CHECK(verify(hinted, options).states == "33385282");  // the 36th Lucas number
  CHECK(with_hints(hinted) == hinted);
  const std::size_t end_of_proof = bare.rfind(']') + 1;
  CHECK(hinted.substr(0, end_of_proof) == bare.substr(0, end_of_proof));
}

TEST_CASE("new hints replace any old value, and nothing beside it") {
  EnumerationCertificate certificate = converged("hard-squares", Ring::column, 2, 4);
  certificate.claim.upper = 2;
  const auto with_member = [bare = certificate_text(certificate)](const std::string& member) {
    return std::string(bare).insert(bare.find("\"method\""), member + ',');
  };
  const std::string expected = with_member("\"h\\u0069nts\": " + make_hints(certificate));
  for (const std::string old : {"1e400", "-7", "null", "\"},\"", "[]", R"({"hints": [{"proof": 1}]})"})
    CHECK(with_hints(with_member("\"h\\u0069nts\" :" + old)) == expected);
}

}  // namespace kappacert::testing
