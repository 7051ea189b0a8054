// The numbers that go into Temple's lemma, against matrices that are written out in exact rationals.
#include "methods/temple/moments.hpp"

#include <catch2/catch.hpp>

#include "model/built_in.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

/// One entry of a family X: the string, the row and the column.
using Coordinate = std::tuple<Word, long, long>;

/// Those of a family for two phases. Unlike the verifier, this keeps the strings whose spins do not face each
/// other.
std::vector<Coordinate> coordinates(int spins, long k, const Phase& left, const Phase& right) {
  std::vector<Coordinate> result;
  for (const Word& s : all_words(spins, k + 1)) {
    if (!left.C.contains(s.front()) || !right.C.contains(s.back())) continue;
    for (long i = 0; i < left.C.at(s.front()).rows; ++i) {
      for (long j = 0; j < right.C.at(s.back()).rows; ++j) result.emplace_back(s, i, j);
    }
  }
  return result;
}

/// T_k(φ,χ).
RationalMatrix strip_matrix(const TempleCertificate& certificate, long k, const Phase& left,
                            const Phase& right) {
  std::map<Face, Rational> weights = exact_weights(certificate.model, certificate.proof.ring);
  const std::vector<Phase>& phases = certificate.proof.phases;
  const auto F = [&](const Phase& phase, int a, int b, long i, long j) {
    return phase.F.contains({a, b}) ? phase.F.at({a, b}).at(i, j) : Rational();
  };
  const std::vector<Coordinate> rows = coordinates(certificate.model.spins(), k, left, right);
  const std::vector<Coordinate> columns =
      coordinates(certificate.model.spins(), k, phases[left.along], phases[right.along]);
  RationalMatrix T{std::ssize(rows), std::ssize(columns), {}};
  for (const auto& [s, i, j] : rows) {
    for (const auto& [t, i2, j2] : columns) {
      Rational& value =
          T.entries.emplace_back(F(left, s.front(), t.front(), i, i2) * F(right, s.back(), t.back(), j, j2));
      for (long step = 0; step < k; ++step) value *= weights[{s[step], t[step], s[step + 1], t[step + 1]}];
    }
  }
  return T;
}

const Phase& steps_across(const TempleCertificate& certificate, const Phase& phase, long steps) {
  return steps % 2 == 0 ? phase : certificate.proof.phases[phase.across];
}

Vector corner_vector(const TempleCertificate& certificate, long k, const Phase& phase) {
  const std::set<Pair> facing = legal_pairs(certificate.model, other(certificate.proof.ring));
  const Phase& last = steps_across(certificate, phase, k);
  const auto value = [&](const Word& s, long i, long j) -> Rational {
    RationalMatrix X = phase.C.at(s.front());
    for (long step = 0; step < k; ++step) {
      const Phase& here = steps_across(certificate, phase, step);
      const ByPair<RationalMatrix>& G = here.G.empty() ? here.F : here.G;
      const Pair pair = {s[step], s[step + 1]};
      if (!facing.contains(pair) || !G.contains(pair)) return 0;
      X = product(X, G.at(pair));
    }
    return product(X, transpose(last.C.at(s.back()))).at(i, j);
  };
  Vector x;
  for (const Coordinate& coordinate : coordinates(certificate.model.spins(), k, phase, last))
    x.push_back(std::apply(value, coordinate));
  return x;
}

Vector exact_psi(const TempleCertificate& certificate, const Phase& phase, long m) {
  Vector psi;
  for (const Word& state : legal_states(certificate.model, certificate.proof.ring, m)) {
    RationalMatrix X = identity(phase.C.at(state[0]).rows);
    for (long i = 0; i < m; ++i)
      X = product(
          X,
          (i % 2 == 0 ? phase : certificate.proof.phases[phase.along]).F.at({state[i], state[(i + 1) % m]}));
    psi.push_back(trace_of_power(X, 1));
  }
  return psi;
}

TempleCertificate one_or_more_phases(Random& random, int seed) {
  const int spins = 2 + seed % 2;
  return seed % 4 < 2 ? random_phases(random, spins)
                      : random_temple_certificate(random, spins, Style::mixed_signs, 4 - spins);
}

Resources on_threads(unsigned threads) {
  Options options;
  options.threads = threads;
  return Resources(options);
}

}  // namespace

TEST_CASE("the singular values of T_k give the moments of psi") {
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    const TempleCertificate certificate = one_or_more_phases(random, seed);
    const std::vector<Phase>& phases = certificate.proof.phases;
    const long m = 2 * pick(random, 1, 3 - seed % 2);
    const RationalMatrix V = transfer_matrix(certificate.model, certificate.proof.ring, m);
    Resources resources = on_threads(1 + seed % 3);
    const MomentMatrices traces = short_ring_traces(certificate, m, 128, resources);
    const long a = pick(random, 0, std::ssize(phases) - 1);
    for (long b = 0; b < std::ssize(phases); ++b) {
      Vector image_of_psi = exact_psi(certificate, phases[b], m);
      for (long k = 0; k < 3; ++k, image_of_psi = image(V, image_of_psi)) {
        CAPTURE(seed, k, a, b);
        const Rational S = dot(exact_psi(certificate, phases[a], m), image_of_psi);
        const RationalMatrix T = strip_matrix(certificate, k, phases[a], phases[b]);
        REQUIRE(transpose(T).entries ==
                strip_matrix(certificate, k, phases[phases[a].along], phases[phases[b].along]).entries);
        REQUIRE(trace_of_power(product(T, transpose(T)), m / 2) == S);
        REQUIRE(encloses(traces.at(k).entry(a, b), S, 80));
      }
    }
  }
}

TEST_CASE("the moments of T_k are those of its matrix") {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const TempleCertificate certificate = one_or_more_phases(random, seed);
    Resources resources = on_threads(1 + seed % 3);
    for (long k = 0; k < 3; ++k) {
      const std::vector<Moments> moments = strip_moments(certificate, k, 128, resources);
      for (std::size_t i = 0; i < moments.size(); ++i) {
        CAPTURE(seed, k, i);
        const Phase& phase = certificate.proof.phases[i];
        const RationalMatrix T = strip_matrix(certificate, k, phase, steps_across(certificate, phase, k));
        const Vector x = corner_vector(certificate, k, phase);
        const Vector y = corner_vector(certificate, k, certificate.proof.phases[phase.along]);
        const Vector Ty = image(T, y);
        const Vector Tx = image(transpose(T), x);
        const Rational N0 = dot(x, x) * dot(y, y);
        REQUIRE(encloses(moments[i][0], N0, 90));
        REQUIRE(encloses(moments[i][1] * abs(moments[i][1]), dot(x, Ty) * ::abs(dot(x, Ty)) * N0, 80));
        REQUIRE(encloses(moments[i][2], (dot(Ty, Ty) * dot(x, x) + dot(Tx, Tx) * dot(y, y)) / 2, 90));
      }
    }
  }
}

TEST_CASE("the cross ring's pairs enclose its leading singular values") {
  // On two sites, hard squares at fugacity 16 have the eigenvalues −16 and (17 ± √353)/2.
  const Model model("", built_in_model("hard-squares")->faces(), {1, 16});
  Resources resources({});
  const Spectrum W = temple_lemma(cross_ring_moments(model, 2, 2, 128, resources),
                                  torus_weight(model, 2, 2, 128, resources), 2)
                         .value();
  const std::array expected = {(17 + std::sqrt(353.0)) / 2, 16.0};
  for (std::size_t a = 0; a < 2; ++a) {
    CHECK(estimate(W.rho[a]) == Approx(expected.at(a)).epsilon(1e-9));
    CHECK(estimate(W.u[a]) == Approx(expected.at(a)).epsilon(1e-9));
  }
}

TEST_CASE("the torus weighs the same from either direction") {
  for (int seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const TempleCertificate certificate = random_temple_certificate(random, 2 + seed % 2, Style::symmetric);
    const long r = 2 * pick(random, 1, 2 - seed % 2);
    const long p = 2 * pick(random, 1, 3 - seed % 2);
    const Rational weight = trace_of_power(transfer_matrix(certificate.model, certificate.proof.ring, r), p);
    Resources resources = on_threads(1 + seed % 3);
    const Model ring = certificate.model.along(certificate.proof.ring);
    REQUIRE(encloses(torus_weight(ring.along(Ring::column), r, p, 128, resources), weight, 100));
    REQUIRE(encloses(torus_weight(ring, p, r, 128, resources), weight, 100));
  }
}

}  // namespace kappacert::testing
