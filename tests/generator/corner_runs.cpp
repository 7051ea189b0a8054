// The generator's own moments against the verifier's, and where a refinement stops.
#include <catch2/catch.hpp>

#include "checkpoints/words.hpp"
#include "ctm/rounding.hpp"
#include "methods/temple/fixed_moments.hpp"
#include "methods/temple/moments.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/paths.hpp"
#include "support/verdicts.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::testing {
namespace {

TempleCertificate shipped_temple(const std::string& name) {
  Certificate file = read_certificate(read_file(in_repository("certificates/temple/" + name + ".json")));
  return {file.model, file.claim, std::get<TempleProof>(file.proof)};
}

}  // namespace

TEST_CASE("approximate moments give the verifier's quotients to half the precision, and its variances") {
  constexpr long precision = 200;
  Resources resources({});
  for (const char* name : {"hard-squares-fugacity-half-30", "ising-anisotropic-30",
                           "ising-antiferromagnet-30", "potts-3-weight-4-20"}) {
    const TempleCertificate certificate = shipped_temple(name);
    for (long k = 0; k < 3; ++k) {
      const std::vector<Moments> proved = strip_moments(certificate, k, precision, resources);
      const std::vector<Moments> rough = approximate_moments(certificate, k, precision, resources);
      REQUIRE(rough.size() == proved.size());
      for (std::size_t phase = 0; phase < proved.size(); ++phase) {
        CAPTURE(name, k, phase);
        const auto rho = [](const Moments& N) { return N[1] / N[0]; };
        const auto variance = [](const Moments& N) { return N[0] * N[2] / (N[1] * N[1]) - Ball(1, 2); };
        CHECK(std::fabs(estimate(rho(rough[phase]) / rho(proved[phase]) - Ball(1, 2))) <
              std::ldexp(1, -precision / 2));
        CHECK(estimate(variance(rough[phase]) / variance(proved[phase])) == Approx(1).epsilon(1e-9));
      }
    }
  }
}

TEST_CASE("a refinement stops at the last stage whose certificate fits") {
  const Model model = shipped_temple("hard-squares-30").model;
  Refinement run{boundary_state(model)};
  const RefinementGoal goal{.depth = 80, .seconds = 100, .bytes = 200'000};
  REQUIRE(refine(model, run, goal, 1, [](const Refinement&) {}) == RefinementEnd::too_large);
  CHECK(run.accuracy >= 2 * run.depth);
  TempleCertificate draft = draft_of(model, run, Ring::column, 100, 0, 1);
  const auto bytes = static_cast<double>(certificate_text(draft).size());
  CHECK(bytes < goal.bytes);
  CHECK(bytes > goal.bytes / 3);
}

TEST_CASE("one long entry cannot make a small checkpoint fill the memory") {
  const auto read_with = [](const std::string& first_entry) {
    std::string text = checkpoint_header(1, "job") + first_entry;
    for (int i = 1; i < 100 * 100; ++i) text += " 0";
    text = with_checksum(text + '\n');
    return CheckpointWords(text, 1, "job").matrix(100, 100);
  };
  CHECK(read_with(std::string(100, 'f')).magnitude() == 400);
  CHECK_THROWS_AS(read_with(std::string(10'000, 'f')), Invalid);
}

}  // namespace kappacert::testing
