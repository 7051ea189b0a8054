// One failing orbit at a time. An ending that an envelope wrongly leaves out shows only if it is the one to
// fail.
#include <catch2/catch.hpp>

#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "model/built_in.hpp"
#include "support/exact.hpp"
#include "support/verdicts.hpp"

namespace kappacert::testing {
namespace {

/// Adds to F a block that lowers ψ by `amount` on the orbit of `state`, and changes it nowhere else.
EnumerationCertificate with_planted_state(EnumerationCertificate certificate, const Word& state,
                                          const Rational& amount) {
  const long m = std::ssize(state);
  const long symmetries = m / orbit_size(state, /*mirrors=*/false);
  for (auto& [pair, matrix] : certificate.proof.F) {
    RationalMatrix larger = zeros(matrix.rows + m, matrix.columns + m);
    for (long i = 0; i < std::ssize(matrix.entries); ++i) {
      entry(larger, i / matrix.columns, i % matrix.columns) = matrix.entries[i];
    }
    for (long i = 0; i < m; ++i) {
      if (pair != Pair{state[i], state[(i + 1) % m]}) continue;
      entry(larger, matrix.rows + i, matrix.columns + (i + 1) % m) =
          i == 0 ? Rational(-amount / symmetries) : 1;
    }
    matrix = larger;
  }
  return certificate;
}

/// A free model has every pattern of runs, and its exact ψ lets the engine settle the largest blocks.
Model model_to_plant_in(const std::string& name) {
  if (!name.starts_with("free")) return built_in_model(name).value();
  const int spins = name.back() - '0';
  return {name, all_faces(spins), Vector(spins, 1)};
}

}  // namespace

TEST_CASE("a failure is found on whichever orbit it is planted") {
  const auto [name, longest] = GENERATE(table<std::string, long>(
      {{"hard-squares", 14}, {"rwim", 8}, {"widom-rowlinson", 6}, {"free-2", 10}, {"free-3", 6}}));
  EnumerationCertificate good = converge_at_size(model_to_plant_in(name), Ring::column, 2).draft;
  for (long m = 2; m <= longest; m += 2) {
    good.proof.circumference = m;
    const ExactRing exact(good);
    const Rational upper = beside_root(*exact.largest_ratio() * Rational(101, 100), m, Round::up, 10);
    REQUIRE(
        verify_claim(with_planted_state(good, exact.states[0], 0), at_most(upper), Engine::fast).verdict ==
        Verdict::verified);
    for (std::size_t index = 0; index < exact.states.size(); ++index) {
      const Word& state = exact.states[index];
      if (orbit_size(state, /*mirrors=*/false) == 0) continue;
      // Lowering ψ lowers Vψ too, so no other state can fail. Half of it breaks the ratio, and all of it the
      // sign.
      for (const Rational& share : Vector{Rational(1, 2), 1}) {
        const EnumerationCertificate planted = with_planted_state(good, state, share * exact.psi[index]);
        const Report report = verify_claim(planted, at_most(upper), Engine::fast);
        CAPTURE(name, state, share);
        REQUIRE(report.verdict == Verdict::rejected);
        REQUIRE(report.witness == state);
      }
    }
  }
}

}  // namespace kappacert::testing
