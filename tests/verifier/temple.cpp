// Temple's method as a whole: it proves what its steps give, and nothing on the wrong side of κ.
#include "methods/temple/steps.hpp"

#include <bit>
#include <catch2/catch.hpp>

#include "common/certificates/by_method.hpp"
#include "methods/temple/moments.hpp"
#include "model/built_in.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"
#include "support/verdicts.hpp"

namespace kappacert::testing {
namespace {

using Catch::Contains;

/// Baxter's estimate for hard squares (OEIS A085850), cut to 40 decimals.
Rational hard_square_constant() { return parse_rational("1.5030480824753322643220663294755536893857"); }

/// The one phase's F, as a Collatz-Wielandt proof.
EnumerationCertificate as_enumeration(const TempleCertificate& temple) {
  return {temple.model, {}, {{temple.proof.ring, temple.proof.circumference, temple.proof.phases[0].F}, {}}};
}

TempleCertificate hard_squares() {
  return by_method<TempleProof>(load_certificate("tests/cases/verified-hard-squares-temple.json"));
}

Verdict verdict(const TempleCertificate& certificate, const Claim& claim) {
  return verify_claim(certificate, claim).verdict;
}

/// The bound of Step 3 or Step 4, a little outward, as the message of a hopeless claim quotes it.
std::optional<Rational> best_bound(const TempleCertificate& certificate, Round side) {
  const Rational tiny = power_of_ten(-45);
  const Report report =
      verify_claim(certificate, side == Round::up ? at_most(tiny) : at_least(1 / tiny + tiny));
  REQUIRE((report.verdict == Verdict::rejected || report.verdict == Verdict::undecided));
  if (report.verdict == Verdict::undecided) return std::nullopt;
  const std::size_t start = report.message.find(", ") + 2;
  return parse_rational(report.message.substr(start, report.message.rfind(", ") - start));
}

/// All matrices are 1 × 1 and hold 1, and m = r = p = 2.
TempleCertificate plain_certificate(const Model& model, Ring ring = Ring::row) {
  TempleCertificate certificate;
  certificate.model = model;
  certificate.proof.phases.resize(1);
  certificate.proof.ring = ring;
  certificate.proof.circumference = certificate.proof.short_ring = certificate.proof.cross_ring = 2;
  for (const Pair& pair : legal_pairs(model, ring))
    certificate.proof.phases[0].F[pair] = certificate.proof.phases[0].C[pair[0]] = identity(1);
  return certificate;
}

Model free_model(const Vector& site_weights) {
  return {"free", all_faces(static_cast<int>(site_weights.size())), site_weights};
}

/// Near a free model and its exact matrices, where the gaps open. For a wild model they seldom do.
TempleCertificate mild_certificate(Random& random, int spins) {
  Faces faces = all_faces(spins);
  const Model wild = random_model(random, spins);
  for (const auto& [face, weight] : wild.faces()) faces[face] += weight / 20;
  const Model model("mild", faces, Vector(spins, 1));
  TempleCertificate certificate =
      plain_certificate(model, pick(random, 0, 1) == 0 ? Ring::row : Ring::column);
  const std::set<Pair> pairs = legal_pairs(model, certificate.proof.ring);
  const Sizes sizes = random_sizes(random, pairs, 2);
  certificate.proof.phases[0].F = random_family(random, pairs, sizes, Style::mixed_signs);
  for (auto& [pair, matrix] : certificate.proof.phases[0].F) {
    for (Rational& value : matrix.entries) value /= 100;
    entry(matrix, 0, 0) += 1;
    if (pair[0] == pair[1]) certificate.proof.phases[0].C[pair[0]] = matrix;
  }
  return certificate;
}

/// Lemma 1 as first stated, in doubles.
struct Plain {
  Plain(double N0, double N1, double N2, double trace, double r)
      : rho(N1 / N0),
        beta(std::pow(trace - std::pow(rho, r), 1 / r)),
        u((N2 - beta * N1) / (N1 - beta * N0)) {}
  Plain(const Moments& N, const Ball& trace, double r)
      : Plain(estimate(N[0]), estimate(N[1]), estimate(N[2]), estimate(trace), r) {}
  [[nodiscard]] double trace(double m) const { return std::pow(u, m) + std::pow(beta, m); }
  double rho, beta, u;
};

/// W_p's spectrum from its whole matrix.
Plain plain_cross_ring(const TempleCertificate& certificate, Ring direction) {
  const RationalMatrix W = transfer_matrix(certificate.model, direction, certificate.proof.cross_ring);
  Vector x(W.rows, 1);
  for (int step = 0; step < 60; ++step) x = image(W, x);
  const double top = Rational(dot(x, image(W, x)) / dot(x, x)).get_d();
  const long r = certificate.proof.short_ring;
  return {1, top, top * top, trace_of_power(W, r).get_d(), static_cast<double>(r)};
}

Plain plain_strip(const TempleCertificate& certificate, long k) {
  Resources resources({});
  const long r = certificate.proof.short_ring;
  return {strip_moments(certificate, k, 64, resources)[0],
          short_ring_traces(certificate, r, 64, resources).at(k).entry(0, 0), static_cast<double>(r)};
}

/// Step 3 on m sites, after a ring of p.
Plain plain_long_ring(const TempleCertificate& certificate, double m, const Plain& below, double p) {
  return {plain_strip(certificate, 0).trace(m), std::pow(plain_strip(certificate, 1).rho, m),
          plain_strip(certificate, 2).trace(m), below.trace(m), p};
}

/// Poor matrices and short rings make every term count, and RWIM tells the two directions apart.
TempleCertificate rough_rwim() {
  TempleCertificate certificate = plain_certificate(*built_in_model("rwim"), Ring::column);
  certificate.model = {"", certificate.model.faces(), {1, Rational(16, 81)}};
  Phase& phase = certificate.proof.phases[0];
  phase.F[{0, 1}] = phase.F[{1, 0}] = phase.C[1] = {1, 1, {Rational(3, 5)}};
  phase.F[{1, 1}] = {1, 1, {Rational(1, 3)}};
  certificate.proof.circumference = 6;
  certificate.proof.short_ring = 4;
  return certificate;
}

}  // namespace

TEST_CASE("the bounds are those of Steps 1 to 4, term for term") {
  const TempleCertificate certificate = rough_rwim();
  const Plain V = plain_long_ring(certificate, 6, plain_cross_ring(certificate, Ring::row), 2);
  const Rational upper = std::pow(V.u, 1.0 / 6);
  const Rational lower = plain_strip(certificate, 1).rho / plain_strip(certificate, 0).u;
  const Rational step = power_of_ten(-11);
  CHECK(verdict(certificate, {lower - step, upper + step}) == Verdict::verified);
  CHECK(verdict(certificate, {lower + step, upper + step}) == Verdict::rejected);
  CHECK(verdict(certificate, {lower - step, upper - step}) == Verdict::rejected);
}

TEST_CASE("a ladder alternates in direction, term for term") {
  TempleCertificate columns = rough_rwim();
  columns.model = {"", columns.model.faces(), {1, Rational(1, 16)}};
  Phase& phase = columns.proof.phases[0];
  phase.F[{0, 1}] = phase.F[{1, 0}] = phase.C[1] = {1, 1, {Rational(9, 20)}};
  phase.F[{1, 1}] = {1, 1, {Rational(1, 5)}};
  phase.G = {{{0, 0}, identity(1)}, {{0, 1}, {1, 1, {Rational(3, 7)}}}, {{1, 0}, {1, 1, {Rational(3, 7)}}}};
  TempleCertificate rows = columns;
  rows.proof.ring = Ring::row;
  std::swap(rows.proof.phases[0].F, rows.proof.phases[0].G);
  columns.proof.circumference = 10;
  for (const std::vector<long>& rungs : {std::vector<long>{6}, {4, 8}}) {
    CAPTURE(rungs);
    columns.proof.rungs = rungs;
    bool is_row = rungs.size() % 2 == 0;
    Plain V = plain_cross_ring(columns, is_row ? Ring::row : Ring::column);
    long length = columns.proof.cross_ring;
    for (const long m : rungs) {
      is_row = !is_row;
      V = plain_long_ring(is_row ? rows : columns, m, V, std::exchange(length, m));
    }
    const Rational upper = std::pow(plain_long_ring(columns, 10, V, length).u, 0.1);
    CHECK(verdict(columns, at_most(upper + power_of_ten(-10))) == Verdict::verified);
    CHECK(verdict(columns, at_most(upper - power_of_ten(-10))) == Verdict::rejected);
  }
}

TEST_CASE("the long ring's moments carry the gaps' terms, and the overlaps") {
  const auto exactly = [](const Rational& value) { return Ball(value, 128); };
  const auto spectrum = [&](int u, int beta) {
    return Spectrum{{exactly(1)}, {exactly(u)}, exactly(beta), 2};
  };
  // With m = 4 the norms are √(2⁴ + 0) = 4 and √(3⁴ + 0) = 9, and an overlap on two sites is squared.
  const auto traces = [](int ab, int ba, int own) { return BallMatrix({2, 2, {own, ab, ba, own}}, 128); };
  for (const std::size_t across : {0, 1}) {
    const StripSpectra strips = {{{spectrum(2, 0), exactly(5), spectrum(7, 2), across},
                                  {spectrum(3, 0), exactly(6), spectrum(8, 1), 1 - across}},
                                 {traces(2, 2, 99), traces(3, 3, 1), traces(5, 5, 99)},
                                 2};
    const Moments first = long_ring_moments(strips, 4).at(0);
    const Rational own_2 = Rational(2401 + 16) / 16;
    CHECK(encloses(first[0], 1 + Rational(4) / 36, 100));
    if (across == 0) {
      CHECK(encloses(first[1], Rational(625) / 16 - Rational(9) / 36, 100));
      CHECK(encloses(first[2], own_2 + Rational(25) / 36, 100));
    } else {
      CHECK(encloses(first[1], Rational(625) / 36 - (Rational(1) / 16 + Rational(1) / 81) / 2, 100));
      CHECK(encloses(first[2], (own_2 + Rational(4096 + 1) / 81) / 2 + Rational(25) / 36, 100));
    }
  }
  const StripSpectra single = {{{spectrum(3, 1), exactly(5), spectrum(7, 2), 0}}, MomentMatrices(), 2};
  CHECK(encloses(long_ring_moments(single, 4).at(0)[1], Rational(625) / (81 + 1), 100));
}

TEST_CASE("the upper bound takes the largest u, wherever it stands") {
  const Ball small(2, 64);
  const Ball large(3, 64);
  CHECK(encloses(largest_u({{}, {small, large, small}, Ball(), 2}), 3, 60));
}

TEST_CASE("no perturbation proves a bound on the wrong side of the hard-square constant") {
  const TempleCertificate original = hard_squares();
  int bounds = 0;
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    TempleCertificate certificate = original;
    certificate.proof.short_ring = 2 * pick(random, 1, 4);
    certificate.proof.cross_ring = 2 * pick(random, 1, 5);
    certificate.proof.circumference =
        certificate.proof.short_ring + 2 * pick(random, 0, seed % 3 == 0 ? 300 : 15);
    certificate.proof.phases[0].G = certificate.proof.phases[0].F;
    const auto nudge = [&](RationalMatrix& matrix, RationalMatrix* transposed_too) {
      const long i = pick(random, 0, 2);
      const long j = pick(random, 0, 2);
      const Rational size = power_of_ten(-pick(random, 3, 18));
      entry(matrix, i, j) += pick(random, -9, 9) * size;
      if (transposed_too != nullptr) entry(*transposed_too, j, i) = matrix.at(i, j);
    };
    const int spin = seed / 4 % 2;
    if (seed % 4 == 0)
      nudge(certificate.proof.phases[0].F.at({0, spin}), &certificate.proof.phases[0].F.at({spin, 0}));
    if (seed % 4 == 1) nudge(certificate.proof.phases[0].C.at(spin), nullptr);
    if (seed % 4 == 2) nudge(certificate.proof.phases[0].G.at({0, spin}), nullptr);
    const std::optional<Rational> lower = best_bound(certificate, Round::down);
    const std::optional<Rational> upper = best_bound(certificate, Round::up);
    CHECK((!lower || *lower < hard_square_constant()));
    CHECK((!upper || *upper > hard_square_constant() + power_of_ten(-40)));
    if (lower && upper) ++bounds;
  }
  CHECK(bounds >= 10);
}

TEST_CASE("the two methods agree on random models") {
  int bounds = 0;
  for (int seed = 0; seed < 75; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int spins = 2 + seed % 2;
    TempleCertificate temple = seed % 3 == 0 ? mild_certificate(random, spins)
                                             : random_temple_certificate(random, spins, Style::symmetric);
    temple.proof.circumference = spins == 2 ? 6 : 4;
    temple.proof.short_ring = 2 * pick(random, 1, 2);
    temple.proof.cross_ring = 2 * pick(random, 1, 3);
    const std::optional<Rational> lower = best_bound(temple, Round::down);
    if (!lower) continue;
    const EnumerationCertificate enumeration = as_enumeration(temple);
    REQUIRE(verify_claim(enumeration, at_most(*lower - power_of_ten(-50))).verdict == Verdict::rejected);
    const std::optional<Rational> upper = best_bound(temple, Round::up);
    if (!upper) continue;
    ++bounds;
    // Any Rayleigh quotient is at most Λ(m), and Step 3 bounds Λ(m) from above.
    const RationalMatrix V = transfer_matrix(temple.model, temple.proof.ring, temple.proof.circumference);
    Vector x = ExactRing(enumeration).v_psi;
    for (int step = 0; step < 4; ++step) x = image(V, x);
    REQUIRE(*lower <= *upper);
    REQUIRE(dot(x, image(V, x)) <= exact_power(*upper, temple.proof.circumference) * dot(x, x));
  }
  CHECK(bounds >= 20);
}

TEST_CASE("a free model, where every matrix has rank one") {
  // κ is the sum of the site weights. F(a,b) = (z_a z_b)^(1/4) and C(a) = z_a^(1/4) are exact.
  TempleCertificate certificate = plain_certificate(free_model({Rational(1, 81), 16}));
  const Vector roots = {Rational(1, 3), 2};
  for (auto& [pair, matrix] : certificate.proof.phases[0].F) {
    matrix.entries = {roots[pair[0]] * roots[pair[1]]};
    certificate.proof.phases[0].C[pair[0]].entries = {roots[pair[0]]};
  }
  const Rational kappa = 16 + Rational(1, 81);
  const Rational step = power_of_ten(-70);
  CHECK(verdict(certificate, {kappa - step, kappa + step}) == Verdict::verified);
  CHECK(verdict(certificate, at_most(kappa - step)) == Verdict::rejected);
  CHECK(verdict(certificate, at_least(kappa + step)) == Verdict::rejected);
  for (const Claim& tie : {at_most(kappa), at_least(kappa)}) {
    const Report report = verify_claim(certificate, tie);
    CHECK(report.verdict == Verdict::undecided);
    CHECK_THAT(report.message, Contains("too close"));
  }
}

TEST_CASE("a trial vector without a positive Rayleigh quotient proves nothing") {
  TempleCertificate zero = plain_certificate(free_model({1}));
  zero.proof.phases[0].C[0] = zeros(1, 1);
  TempleCertificate zero_strip = plain_certificate(free_model({1, 1}));
  zero_strip.proof.phases[0].G = zero_strip.proof.phases[0].F;
  for (auto& [pair, matrix] : zero_strip.proof.phases[0].G) matrix = zeros(1, 1);
  for (const TempleCertificate& certificate : {zero, zero_strip}) {
    for (const Claim& claim : {at_most(100), at_least(Rational(1, 100))}) {
      const Report report = verify_claim(certificate, claim);
      CHECK(report.verdict == Verdict::undecided);
      CHECK_THAT(report.message, Contains("Rayleigh"));
    }
  }
}

TEST_CASE("a closed gap names its remedy, and the lower bound does without the ring's") {
  TempleCertificate certificate = hard_squares();
  certificate.proof.cross_ring = 2;
  const Report report = verify_claim(certificate, at_most(2));
  CHECK(report.verdict == Verdict::undecided);
  CHECK_THAT(report.message, Contains("raise proof.cross_ring"));
  CHECK(verdict(certificate, at_least(*certificate.claim.lower)) == Verdict::verified);
  TempleCertificate sectors =
      by_method<TempleProof>(load_certificate("tests/cases/undecided-temple-no-gap.json"));
  sectors.proof.phases[0].F[{1, 1}] = identity(1);
  CHECK_THAT(verify_claim(sectors, at_least(1)).message, Contains("raise proof.short_ring"));
}

TEST_CASE("a change to any one entry of F breaks its symmetry") {
  Random random(3);
  TempleCertificate certificate = plain_certificate(*built_in_model("hard-squares"));
  certificate.proof.phases[0].F =
      random_family(random, legal_pairs(certificate.model, Ring::row), {{0, 3}, {1, 2}}, Style::symmetric);
  certificate.proof.phases[0].C = {{0, identity(3)}, {1, identity(2)}};
  for (auto& [pair, matrix] : certificate.proof.phases[0].F) {
    for (long i = 0; i < matrix.rows * matrix.columns; ++i) {
      matrix.entries[i] += power_of_ten(-100);
      const bool on_diagonal = pair[0] == pair[1] && i / matrix.columns == i % matrix.columns;
      CHECK((verdict(certificate, at_least(1)) == Verdict::invalid) == !on_diagonal);
      matrix.entries[i] -= power_of_ten(-100);
    }
  }
}

TEST_CASE("the precision rises until cancellation is overcome") {
  // C's two columns cancel in C G Cᵀ to 60 digits.
  TempleCertificate certificate = plain_certificate(free_model({1}));
  const Rational third(1, 3);
  certificate.proof.phases[0].C[0] = {1, 2, {third + power_of_ten(-60), third}};
  certificate.proof.phases[0].G[{0, 0}] = {2, 2, {1, 0, 0, -1}};
  CHECK(verdict(certificate, {Rational(99, 100), Rational(101, 100)}) == Verdict::verified);
}

TEST_CASE("Temple's verdict is the same for any thread count") {
  const TempleCertificate certificate = hard_squares();
  const Claim short_claim = at_most(*certificate.claim.lower);
  const std::string message = verify_claim(certificate, short_claim).message;
  REQUIRE_THAT(message, Contains("falls short"));
  for (const unsigned threads : {2U, 3U, 16U}) {
    CHECK(verify_claim(certificate, certificate.claim, Engine::automatic, threads).verdict ==
          Verdict::verified);
    CHECK(verify_claim(certificate, short_claim, Engine::automatic, threads).message == message);
  }
}

TEST_CASE("Temple's method on dense matrices beyond 60 rows") {
  // An isometry into 64 dimensions changes no trace and no moment.
  TempleCertificate certificate = hard_squares();
  std::map<int, RationalMatrix> isometry;
  for (auto& [spin, corner] : certificate.proof.phases[0].C) {
    RationalMatrix& Q = isometry[spin] = zeros(64, corner.rows);
    for (long i = 0; i < 64; ++i) {
      for (long j = 0; j < corner.rows; ++j)
        entry(Q, i, j) = Rational(std::popcount(static_cast<unsigned long>(i & j)) % 2 == 0 ? 1 : -1, 8);
    }
    corner = product(Q, product(corner, transpose(Q)));
  }
  for (auto& [pair, matrix] : certificate.proof.phases[0].F)
    matrix = product(isometry[pair[0]], product(matrix, transpose(isometry[pair[1]])));
  CHECK(verdict(certificate, certificate.claim) == Verdict::verified);
  CHECK(verdict(certificate, at_least(*certificate.claim.upper)) == Verdict::rejected);
}

}  // namespace kappacert::testing
