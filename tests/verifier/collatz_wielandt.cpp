// Both engines against exact brute force.
#include "methods/collatz_wielandt/enumeration.hpp"

#include <catch2/catch.hpp>
#include <latch>
#include <thread>

#include "methods/collatz_wielandt/reference_engine.hpp"
#include "model/built_in.hpp"
#include "support/exact.hpp"
#include "support/failure.hpp"
#include "support/random.hpp"
#include "support/verdicts.hpp"

namespace kappacert::testing {
namespace {

void check_enumeration(const EnumerationCertificate& certificate, const ExactRing& exact,
                       const Rational& upper, unsigned threads = 1) {
  const std::optional<Rational> ratio = exact.largest_ratio();
  const bool holds = ratio && *ratio <= exact_power(upper, certificate.proof.circumference);
  for (const Engine engine : engines()) {
    const Report report = verify_claim(certificate, at_most(upper), engine, threads);
    CAPTURE(engine, upper, report.message, report.witness);
    REQUIRE(report.verdict == (holds ? Verdict::verified : Verdict::rejected));
    REQUIRE(report.states == (holds ? std::to_string(exact.states.size()) : ""));
    REQUIRE(exact.fails_at(report.witness, upper) == !holds);
  }
}

void check_both_sides(const EnumerationCertificate& certificate, long digits, unsigned threads = 1) {
  const ExactRing exact(certificate);
  const Rational ratio = exact.largest_ratio().value_or(power_of_ten(100));
  for (const Round side : {Round::up, Round::down}) {
    check_enumeration(certificate, exact, beside_root(ratio, certificate.proof.circumference, side, digits),
                      threads);
  }
}

/// Every face has the same weight and ψ is constant, so Vψ = (q weight)^m ψ.
EnumerationCertificate free_certificate(int spins, const Rational& weight) {
  EnumerationCertificate certificate;
  certificate.model = {"free", all_faces(spins, weight), Vector(spins, 1)};
  for (const Pair& pair : certificate.model.legal()) certificate.proof.F[pair] = {1, 1, {Rational(5, 7)}};
  certificate.proof.circumference = 4;
  return certificate;
}

}  // namespace

TEST_CASE("a claim just above the largest ratio passes, and one just below fails") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int spins = static_cast<int>(pick(random, 2, 4));
    const long circumference = 2 * pick(random, 1, spins == 2 ? 3 : 2);
    const EnumerationCertificate certificate =
        random_certificate(random, spins, circumference, styles[seed % styles.size()]);
    check_both_sides(certificate, seed % 2 == 0 ? 6 : 60);
  }
}

TEST_CASE("a tie passes") {
  const EnumerationCertificate certificate = free_certificate(GENERATE(1, 3), Rational(2, 7));
  const Rational kappa = certificate.model.spins() * Rational(2, 7);
  check_enumeration(certificate, ExactRing(certificate), kappa);
  check_enumeration(certificate, ExactRing(certificate), kappa - power_of_ten(-300));
}

TEST_CASE("a tie among irrational weights is undecided") {
  // Here κ = 1 + 4 and ψ is the eigenvector, but some faces weigh √2.
  EnumerationCertificate certificate = free_certificate(2, 1);
  certificate.model = {"free", all_faces(2), {1, 4}};
  certificate.proof.circumference = 2;
  for (auto& [pair, matrix] : certificate.proof.F) matrix.entries = {1 + pair[0]};
  for (const Engine engine : engines()) {
    CHECK(verify_claim(certificate, at_most(5 + power_of_ten(-80)), engine).verdict == Verdict::verified);
    CHECK(verify_claim(certificate, at_most(5 - power_of_ten(-80)), engine).verdict == Verdict::rejected);
    CHECK(verify_claim(certificate, at_most(5), engine).verdict == Verdict::undecided);
  }
}

TEST_CASE("psi must be positive, even where the ratio holds") {
  EnumerationCertificate certificate = free_certificate(1, 1);
  certificate.proof.circumference = 2;
  // ψ = Tr F² is 2x + 2 for these, after a cancellation of 400 digits.
  const Rational large = power_of_ten(200) + 1;
  for (const int x : {-2, -1, 0}) {
    certificate.proof.F[{0, 0}] = {2, 2, {large, 1, x + 1 - large * large, -large}};
    check_enumeration(certificate, ExactRing(certificate), 1);
    check_enumeration(certificate, ExactRing(certificate), 2);
  }
}

TEST_CASE("a state with psi in doubt does not pass on its ratio") {
  // ψ is 0 at [0, 0], after a cancellation of 400 digits. Vψ is far below 0, because ψ is at [1, 1].
  EnumerationCertificate certificate = free_certificate(2, 1);
  certificate.proof.circumference = 2;
  const Rational large = power_of_ten(200) + 1;
  certificate.proof.F[{0, 0}] = {2, 2, {large, 1, -large * large, -large}};
  certificate.proof.F[{0, 1}] = certificate.proof.F[{1, 0}] = zeros(2, 2);
  certificate.proof.F[{1, 1}] = {2, 2, {0, large * large * large, -large * large * large, 0}};
  Resources resources({});
  CHECK(ReferenceJudge(certificate, 1, resources).examine({0, 0}).kind == Finding::psi_not_positive);
}

TEST_CASE("a failure on one thread outweighs the passes on another") {
  struct FailsOnOneThread : Judge {
    FailsOnOneThread(std::latch& latch, bool failing) : both_at_work(&latch), fails(failing) {}
    Finding examine(const Word& /*state*/) override {
      if (both_at_work != nullptr) std::exchange(both_at_work, nullptr)->arrive_and_wait();
      return fails ? Finding{Finding::psi_not_positive} : Finding{Finding::holds, -1};
    }
    std::latch* both_at_work;
    bool fails;
  };
  Options options;
  options.threads = 2;
  Resources resources(options);
  const Model ring = *built_in_model("hard-squares");
  for (const bool on_this_thread : {true, false}) {
    std::latch latch(2);
    const auto make_judge = [&, id = std::this_thread::get_id()] {
      return std::make_unique<FailsOnOneThread>(latch, (std::this_thread::get_id() == id) == on_this_thread);
    };
    CHECK(walk_states(ring, 16, false, {}, make_judge, resources).finding.kind == Finding::psi_not_positive);
  }
}

TEST_CASE("a path whose ends make no legal pair is not a state") {
  // Neighbouring spins differ by at most 1, so 0 1 2 2 does not close.
  EnumerationCertificate certificate = free_certificate(3, 1);
  Faces faces = all_faces(3);
  std::erase_if(faces, [](const auto& face) {
    return std::ranges::max(face.first) - std::ranges::min(face.first) > 1;
  });
  certificate.model = {"steps", faces, Vector(3, 1)};
  certificate.proof.F.erase({0, 2});
  certificate.proof.F.erase({2, 0});
  for (const long m : {4, 6}) {
    certificate.proof.circumference = m;
    check_both_sides(certificate, 10);
  }
}

TEST_CASE("mirror images are checked unless F is exactly symmetric") {
  // The least ψ is at a state that runs round the three spins one way. Its mirror image passes.
  for (const int direction : {1, 2}) {
    EnumerationCertificate certificate = free_certificate(3, 1);
    for (int spin = 0; spin < 3; ++spin) certificate.proof.F[{spin, (spin + direction) % 3}].entries[0] /= 2;
    check_both_sides(certificate, 20);
  }
}

TEST_CASE("a change to any entry of F gets the verdict of exact arithmetic") {
  Random random(7);
  EnumerationCertificate certificate = free_certificate(2, 1);
  certificate.model = *built_in_model("rwim");
  certificate.proof.circumference = 6;
  certificate.proof.ring = Ring::row;
  certificate.proof.F =
      random_family(random, legal_pairs(certificate.model, Ring::row), {{0, 3}, {1, 2}}, Style::symmetric);
  const Rational upper = beside_root(*ExactRing(certificate).largest_ratio(), 6, Round::up, 30);
  for (auto& [pair, matrix] : certificate.proof.F) {
    for (Rational& value : matrix.entries) {
      const Rational original = value;
      for (const Rational& change : Vector{power_of_ten(-25), -power_of_ten(-25), -50}) {
        value = original + change;
        check_enumeration(certificate, ExactRing(certificate), upper);
      }
      value = original;
    }
  }
}

TEST_CASE("matrices beyond 60 rows, where Arb multiplies by blocks") {
  Random random(60);
  EnumerationCertificate certificate = free_certificate(2, 1);
  certificate.model = *built_in_model("hard-squares");
  certificate.proof.F =
      random_family(random, legal_pairs(certificate.model, Ring::row), {{0, 65}, {1, 2}}, Style::asymmetric);
  check_both_sides(certificate, 50);
}

TEST_CASE("the enumeration's verdict is the same for any thread count") {
  for (const unsigned threads : {2U, 3U, 16U}) {
    Random random(1);
    check_both_sides(random_certificate(random, 2, 8, Style::asymmetric, 2), 20, threads);
  }
}

TEST_CASE("orbit sizes are those of the orbits") {
  for (const bool mirrors : {false, true}) {
    for (const Word& state : all_words(3, 6)) {
      std::set<Word> orbit;
      for (int turn = 0; turn < 6; ++turn) {
        Word turned;
        for (int i = 0; i < 6; ++i) turned.push_back(state[(i + turn) % 6]);
        orbit.insert(turned);
        if (mirrors) orbit.emplace(turned.rbegin(), turned.rend());
      }
      REQUIRE(orbit_size(state, mirrors) == (*orbit.begin() == state ? std::ssize(orbit) : 0));
    }
  }
}

TEST_CASE("the orbits must add up to all legal states") {
  EnumerationCertificate certificate;
  certificate.model = *built_in_model("hard-squares");
  certificate.proof.circumference = 200;
  Integer lucas;
  mpz_lucnum_ui(lucas.get_mpz_t(), 200);
  CHECK_NOTHROW(require_coverage(certificate, lucas));
  CHECK_THROWS_AS(require_coverage(certificate, lucas - 1), Undecided);
  CHECK_THROWS_AS(require_coverage(certificate, lucas + 1), Undecided);
}

}  // namespace kappacert::testing
