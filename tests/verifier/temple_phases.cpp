// Several phases and ceilings: whatever a file does with its phases, no false bound passes.
#include <catch2/catch.hpp>

#include "methods/temple/ceiling.hpp"
#include "methods/temple/moments.hpp"
#include "support/exact.hpp"
#include "support/onsager.hpp"
#include "support/random.hpp"
#include "support/verdicts.hpp"

namespace kappacert::testing {
namespace {

using Catch::Contains;

TempleCertificate with_phases(const std::string& name) {
  Certificate certificate = load_certificate("tests/verifier/phases/" + name + ".json");
  return {certificate.model, certificate.claim, std::get<TempleProof>(certificate.proof)};
}

Report on_own_claim(const TempleCertificate& certificate) {
  return verify_claim(certificate, certificate.claim);
}

std::string fault_of(const TempleCertificate& certificate) {
  const Report report = on_own_claim(certificate);
  CHECK(report.verdict == Verdict::invalid);
  return report.message;
}

void scale_family(ByPair<RationalMatrix>& family, const Rational& factor) {
  for (auto& [pair, matrix] : family) {
    for (Rational& value : matrix.entries) value *= factor;
  }
}

/// Uniform phases, picked from those of the certificate.
TempleCertificate with_only(TempleCertificate certificate, const std::vector<std::size_t>& picks) {
  const std::vector<Phase> all = std::exchange(certificate.proof.phases, {});
  for (const std::size_t index : picks) {
    Phase& phase = certificate.proof.phases.emplace_back(all.at(index));
    phase.along = phase.across = certificate.proof.phases.size() - 1;
  }
  return certificate;
}

/// Tries rings of many lengths. Returns how many of them prove any upper bound at all.
int count_sound_upper_bounds(TempleCertificate certificate, const Rational& at_most_kappa) {
  int bounds = 0;
  certificate.proof.rungs = {};
  for (const long r : {2, 4, 6}) {
    for (const long p : {2, 4, 6}) {
      for (const long m : {6, 20, 60, 200}) {
        certificate.proof.short_ring = r;
        certificate.proof.cross_ring = p;
        certificate.proof.circumference = m;
        const Verdict verdict = verify_claim(certificate, at_most(at_most_kappa)).verdict;
        CAPTURE(r, p, m);
        REQUIRE((verdict == Verdict::rejected || verdict == Verdict::undecided));
        if (verdict == Verdict::rejected) ++bounds;
      }
    }
  }
  return bounds;
}

/// Two free spins, with 1 × 1 matrices F = 1 and R = 1. T_0 then doubles X.
TempleCertificate free_with_ceiling(const Rational& u) {
  Phase phase{0, 0, {}, {}, {}, Ceiling{u, {{0, identity(1)}, {1, identity(1)}}}};
  for (const Word& pair : all_words(2, 2)) phase.F[{pair[0], pair[1]}] = phase.C[pair[0]] = identity(1);
  return {{"", all_faces(2), {1, 1}}, {}, {Ring::row, 2, 2, 2, {}, {phase}}};
}

}  // namespace

TEST_CASE("each kind of order is proved, and nothing on the wrong side of Onsager's value") {
  for (const auto& [name, B, other_B] : {std::tuple("ferromagnet", Rational(2), Rational(2)),
                                         {"chessboard", Rational(1, 2), Rational(1, 2)},
                                         {"stripes", Rational(3), Rational(1, 2)},
                                         {"stripes-across", Rational(3), Rational(1, 2)}}) {
    CAPTURE(name);
    const TempleCertificate certificate = with_phases(name);
    const Ball kappa = onsager(B, other_B);
    REQUIRE(certificate.proof.phases.size() == 2);
    CHECK(on_own_claim(certificate).verdict == Verdict::verified);
    CHECK(count_sound_upper_bounds(certificate, rational_endpoint(kappa, Round::down)) > 5);
    CHECK(verify_claim(certificate, at_least(rational_endpoint(kappa, Round::up))).verdict ==
          Verdict::rejected);
  }
}

TEST_CASE("the scale of a phase changes nothing") {
  for (const std::string name : {"ferromagnet", "stripes", "stripes-across"}) {
    CAPTURE(name);
    TempleCertificate certificate = with_phases(name);
    std::vector<Phase>& phases = certificate.proof.phases;
    for (const std::size_t index : std::set{std::size_t{1}, phases[1].along})
      scale_family(phases[index].F, Rational(1, 7));
    for (auto& [spin, corner] : phases[0].C) {
      for (Rational& value : corner.entries) value *= 5;
    }
    CHECK(on_own_claim(certificate).verdict == Verdict::verified);
    CHECK(verify_claim(certificate, at_least(*certificate.claim.upper)).verdict == Verdict::rejected);
  }
}

TEST_CASE("a phase that is left out or counted twice proves no false bound") {
  const TempleCertificate both = with_phases("ferromagnet");
  const Rational kappa = rational_endpoint(onsager(2, 2), Round::down);
  count_sound_upper_bounds(with_only(both, {0}), kappa);
  CHECK(on_own_claim(with_only(both, {0})).verdict == Verdict::undecided);
  for (const std::vector<std::size_t>& picks : {std::vector<std::size_t>{0, 0}, {0, 1, 1}, {1, 0, 1}}) {
    CAPTURE(picks);
    TempleCertificate twice = with_only(both, picks);
    CHECK(count_sound_upper_bounds(twice, kappa) == 0);
    // A copy in disguise: at another scale, and slightly changed.
    scale_family(twice.proof.phases.back().F, 3);
    entry(twice.proof.phases.back().F.at({0, 0}), 0, 0) *= 1 + power_of_ten(-4);
    count_sound_upper_bounds(twice, kappa);
    CHECK(on_own_claim(twice).verdict == Verdict::undecided);
  }
}

TEST_CASE("where two phases nearly tie, the weaker one proves no false bound") {
  // The ferromagnet's phases are close to those in a small field, which breaks the tie.
  const TempleCertificate both = with_phases("ferromagnet");
  for (const long decimals : {1, 2, 3, 5}) {
    CAPTURE(decimals);
    TempleCertificate tilted = both;
    const Rational field = 1 + power_of_ten(-decimals);
    tilted.model = {"", both.model.faces(), {1, field}};
    // Jensen's inequality, in the phase where spin 1 has a density above 99% (Yang's magnetisation is
    // 0.9909).
    const Rational below_kappa =
        rational_endpoint(onsager(2, 2) * power(root(Ball(field, 128), 100), 99), Round::down);
    for (const std::vector<std::size_t>& picks : {std::vector<std::size_t>{0}, {1}, {0, 0}, {1, 1}})
      count_sound_upper_bounds(with_only(tilted, picks), below_kappa);
    CHECK(count_sound_upper_bounds(tilted, below_kappa) > 0);
    CHECK(count_sound_upper_bounds(with_only(tilted, {1, 0}), below_kappa) > 0);
  }
}

TEST_CASE("the steps between phases must lead back and commute") {
  TempleCertificate three = with_only(with_phases("ferromagnet"), {0, 0, 0});
  std::vector<Phase>& phases = three.proof.phases;
  for (Phase& phase : phases) phase.G = phase.F;
  for (std::size_t Phase::*step : {&Phase::along, &Phase::across}) {
    for (std::size_t i = 0; i < 3; ++i) phases[i].*step = (i + 1) % 3;
    CHECK_THAT(fault_of(three), Contains("must lead back"));
    for (std::size_t i = 0; i < 3; ++i) phases[i].*step = i;
  }
  std::swap(phases[0].along, phases[1].along);
  std::swap(phases[1].across, phases[2].across);
  CHECK_THAT(fault_of(three), Contains("must commute"));
}

TEST_CASE("F of each phase must be the transpose of the next along") {
  for (const std::string name : {"ferromagnet", "chessboard", "stripes", "stripes-across"}) {
    for (const std::size_t phase : {0, 1}) {
      TempleCertificate certificate = with_phases(name);
      certificate.proof.phases[phase].F.at({1, 0}).entries.back() += power_of_ten(-90);
      CHECK_THAT(fault_of(certificate), Contains("transpose of F"));
    }
  }
}

TEST_CASE("without G, a phase has one neighbour") {
  TempleCertificate certificate = with_phases("stripes");
  certificate.proof.phases[1].G = {};
  CHECK_THAT(fault_of(certificate), Contains("along and across must be one phase"));
}

TEST_CASE("a ladder that turns needs a G that can serve as F") {
  for (const std::size_t phase : {0, 1}) {
    TempleCertificate certificate = with_phases("stripes");
    certificate.proof.rungs = {20};
    certificate.proof.circumference = 40;
    certificate.claim.upper = *certificate.claim.upper + power_of_ten(-4);
    REQUIRE(on_own_claim(certificate).verdict == Verdict::verified);
    certificate.proof.phases[phase].G.at({1, 0}).entries.back() += power_of_ten(-90);
    CHECK_THAT(fault_of(certificate), Contains("transpose of G"));
    certificate.proof.rungs = {};
    CHECK(on_own_claim(certificate).verdict == Verdict::verified);
  }
  TempleCertificate isotropic = with_phases("ferromagnet");
  isotropic.proof.rungs = {20};
  CHECK(on_own_claim(isotropic).verdict == Verdict::verified);
  Faces faces = isotropic.model.faces();
  for (const Face& face : {Face{0, 0, 1, 1}, {1, 1, 0, 0}}) faces.at(face) += power_of_ten(-90);
  isotropic.model = {"", faces, {1, 1}};
  CHECK_THAT(fault_of(isotropic), Contains("rungs need G"));
}

TEST_CASE("each rung is even and long enough") {
  TempleCertificate certificate = with_phases("ferromagnet");
  TempleProof& proof = certificate.proof;
  proof.short_ring = 6;
  proof.cross_ring = 2;
  proof.circumference = 100;
  proof.rungs = {21};
  CHECK_THAT(fault_of(certificate), Contains("must be even"));
  proof.rungs = {8, 4};
  CHECK_THAT(fault_of(certificate), Contains("shorter than the short ring"));
  for (const std::vector<long>& rungs : {std::vector<long>{10, 20, 8}, {102, 20}}) {
    proof.rungs = rungs;
    CHECK_THAT(fault_of(certificate), Contains("last but one"));
  }
  proof.cross_ring = 10;
  proof.rungs = {20, 8};
  CHECK_THAT(fault_of(certificate), Contains("last but one"));
}

TEST_CASE("a ceiling must be above the growth at every spin") {
  const Rational step = power_of_ten(-20);
  CHECK(verify_claim(free_with_ceiling(2 + step), at_least(2 - 2 * step)).verdict == Verdict::verified);
  CHECK(verify_claim(free_with_ceiling(2 + step), at_least(2 - step / 2)).verdict == Verdict::rejected);
  for (const Rational& u : {Rational(2 - step), Rational(2), Rational(0), Rational(-5)})
    CHECK_THAT(verify_claim(free_with_ceiling(u), at_least(1)).message, Contains("does not hold"));
  // With R = 1 and 1/2, the image is 5/4 at both spins. That needs u > 5 at the second.
  for (const int light : {0, 1}) {
    for (const auto& [u, verdict] : {std::pair(4, Verdict::rejected), {6, Verdict::verified}}) {
      TempleCertificate certificate = free_with_ceiling(u);
      certificate.proof.phases[0].ceiling.value().R.at(light).entries = {Rational(1, 2)};
      CHECK(verify_claim(certificate, at_least(Rational(1, 2))).verdict == verdict);
    }
  }
  TempleCertificate tie = free_with_ceiling(2);
  for (auto& [spin, R] : tie.proof.phases[0].ceiling.value().R) R.entries = {Rational(1, 3)};
  CHECK(verify_claim(tie, at_least(1)).verdict == Verdict::undecided);
  TempleCertificate zero = free_with_ceiling(1);
  for (auto& [spin, R] : zero.proof.phases[0].ceiling.value().R) R = zeros(1, 1);
  CHECK(verify_claim(zero, at_least(3)).verdict == Verdict::rejected);
}

TEST_CASE("the ceilings of all four translates count") {
  // F = 1 and R = 1, 2, 3 and 4: the least u of a phase is 2 R′²/R², and κ = 2.
  TempleCertificate certificate = free_with_ceiling(0);
  std::vector<Phase>& phases = certificate.proof.phases;
  phases.resize(4, phases[0]);
  const Rational room = 1 + power_of_ten(-20);
  for (std::size_t i = 0; i < 4; ++i) {
    phases[i].along = i ^ 1U;
    phases[i].across = i ^ 2U;
    phases[i].G = phases[i].F;
    const Rational R = i + 1;
    const Rational next_R = phases[i].along + 1;
    phases[i].ceiling = {2 * room * next_R * next_R / (R * R), {{0, {1, 1, {R}}}, {1, {1, 1, {R}}}}};
  }
  CHECK(verify_claim(certificate, at_least(2 / (room * room))).verdict == Verdict::verified);
  for (std::size_t i = 0; i < 4; ++i) {
    CAPTURE(i);
    TempleCertificate changed = certificate;
    std::optional<Ceiling>& ceiling = changed.proof.phases[i].ceiling;
    ceiling.value().u *= 16;
    CHECK(verify_claim(changed, at_least(1 / (room * room))).verdict == Verdict::verified);
    CHECK(verify_claim(changed, at_least(1)).verdict == Verdict::rejected);
    ceiling.value().u /= 16 * room * room;
    CHECK_THAT(verify_claim(changed, at_least(1)).message, Contains("does not hold"));
    ceiling.reset();
    changed.claim = at_least(1);
    CHECK_THAT(fault_of(changed), Contains("every phase has a ceiling"));
  }
}

TEST_CASE("a ceiling that passes bounds the norm of psi") {
  int passed = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    TempleCertificate certificate = random_phases(random, 2);
    for (Phase& phase : certificate.proof.phases) {
      phase.ceiling = {exact_power(2, pick(random, 5, 12)), {}};
      for (const auto& [spin, corner] : phase.C)
        phase.ceiling->R[spin] = random_matrix(random, corner.rows, corner.rows, -9);
    }
    Resources resources({});
    try {
      const Ball growth = growth_under_ceiling(certificate.proof, 0, 128, resources);
      ++passed;
      // T_0 has at most 8 singular values, and the largest is at least the r-th root of their mean power.
      const Ball mean = short_ring_traces(certificate, 12, 128, resources)[0].entry(0, 0) / Ball(8, 128);
      REQUIRE(surely_at_most(mean, power(growth, 12)));
    } catch (const Rejected&) {
      continue;
    }
  }
  CHECK((passed > 5 && passed < 55));
}

TEST_CASE("version 1 holds no phase, rung or ceiling") {
  const TempleCertificate plain = with_only(with_phases("ferromagnet"), {0});
  const std::string text = certificate_text(plain);
  const std::size_t place = text.find("\"short_ring\"");
  REQUIRE(verify(text).verdict == Verdict::undecided);
  const Report report = verify(std::string(text).insert(place, "\"rungs\": [], "));
  CHECK(report.verdict == Verdict::invalid);
  CHECK_THAT(report.message, Contains("rungs"));
}

}  // namespace kappacert::testing
