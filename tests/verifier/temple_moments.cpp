// The numbers that go into Temple's lemma, against matrices that are written out in exact rationals.
#include "methods/temple/moments.hpp"

#include <catch2/catch.hpp>

#include "support/exact.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

/// One entry of a family X: the string, the row and the column.
using Coordinate = std::tuple<Word, long, long>;

/// Unlike the verifier, this keeps the strings whose spins do not face each other.
std::vector<Coordinate> coordinates(const TempleCertificate& certificate, long k) {
  std::vector<Coordinate> result;
  for (const Word& s : all_words(certificate.model.spins(), k + 1)) {
    if (!certificate.proof.C.contains(s.front()) || !certificate.proof.C.contains(s.back())) continue;
    for (long i = 0; i < certificate.proof.C.at(s.front()).rows; ++i) {
      for (long j = 0; j < certificate.proof.C.at(s.back()).rows; ++j) result.emplace_back(s, i, j);
    }
  }
  return result;
}

RationalMatrix strip_matrix(const TempleCertificate& certificate, long k) {
  std::map<Face, Rational> weights = exact_weights(certificate.model, certificate.proof.ring);
  const auto F = [&](int a, int b, long i, long j) {
    return certificate.proof.F.contains({a, b}) ? certificate.proof.F.at({a, b}).at(i, j) : Rational();
  };
  const std::vector<Coordinate> all = coordinates(certificate, k);
  RationalMatrix T{std::ssize(all), std::ssize(all), {}};
  for (const auto& [s, i, j] : all) {
    for (const auto& [t, i2, j2] : all) {
      Rational& value = T.entries.emplace_back(F(s.front(), t.front(), i, i2) * F(s.back(), t.back(), j, j2));
      for (long step = 0; step < k; ++step) value *= weights[{s[step], t[step], s[step + 1], t[step + 1]}];
    }
  }
  return T;
}

Vector corner_vector(const TempleCertificate& certificate, long k) {
  const std::set<Pair> facing = legal_pairs(certificate.model, other(certificate.proof.ring));
  const ByPair<RationalMatrix>& G = certificate.proof.G.empty() ? certificate.proof.F : certificate.proof.G;
  const auto value = [&](const Word& s, long i, long j) -> Rational {
    RationalMatrix X = certificate.proof.C.at(s.front());
    for (long step = 0; step < k; ++step) {
      const Pair pair = {s[step], s[step + 1]};
      if (!facing.contains(pair) || !G.contains(pair)) return 0;
      X = product(X, G.at(pair));
    }
    return product(X, transpose(certificate.proof.C.at(s.back()))).at(i, j);
  };
  Vector x;
  for (const Coordinate& coordinate : coordinates(certificate, k)) x.push_back(std::apply(value, coordinate));
  return x;
}

Vector exact_moments(const Vector& x, const Vector& Tx) { return {dot(x, x), dot(x, Tx), dot(Tx, Tx)}; }

Resources on_threads(unsigned threads) {
  Options options;
  options.threads = threads;
  return Resources(options);
}

}  // namespace

TEST_CASE("the trace of a power of T_k is a moment of psi") {
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    const int spins = 2 + seed % 2;
    TempleCertificate certificate = random_temple_certificate(random, spins, Style::mixed_signs, 4 - spins);
    const long m = certificate.proof.circumference = 2 * pick(random, 1, 5 - spins);
    const ExactRing ring(certificate);
    const Vector S = exact_moments(ring.psi, ring.v_psi);
    Resources resources = on_threads(1 + seed % 3);
    const Moments traces = short_ring_traces(certificate, m, 128, resources);
    for (long k = 0; k < 3; ++k) {
      CAPTURE(seed, k);
      const RationalMatrix T = strip_matrix(certificate, k);
      REQUIRE(T.entries == transpose(T).entries);
      REQUIRE(trace_of_power(T, m) == S[k]);
      REQUIRE(encloses(traces[k], S[k], 90));
    }
  }
}

TEST_CASE("the moments of T_k are those of its matrix") {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const TempleCertificate certificate = random_temple_certificate(random, 2 + seed % 2, Style::mixed_signs);
    Resources resources = on_threads(1 + seed % 3);
    for (long k = 0; k < 3; ++k) {
      CAPTURE(seed, k);
      const Vector x = corner_vector(certificate, k);
      const Vector expected = exact_moments(x, image(strip_matrix(certificate, k), x));
      const Moments moments = strip_moments(certificate, k, 128, resources);
      for (long i = 0; i < 3; ++i) REQUIRE(encloses(moments[i], expected[i], 90));
    }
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
    REQUIRE(encloses(torus_weight(certificate, r, p, 128, resources), weight, 100));
    TempleCertificate turned = certificate;
    turned.proof.ring = other(certificate.proof.ring);
    REQUIRE(encloses(torus_weight(turned, p, r, 128, resources), weight, 100));
  }
}

}  // namespace kappacert::testing
