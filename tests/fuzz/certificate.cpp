// A whole run of the verifier on a small budget, with each engine.
#include <algorithm>
#include <map>

#include "harness.hpp"
#include "kappacert/verify.hpp"
#include "numbers/rational.hpp"

namespace kappacert::fuzzing {
namespace {

void expect_true_bounds(const Report& report) {
  // Twelve digits of the bounds in Chan and Rechnitzer, arXiv:1411.7442, and of OEIS A085851, rounded
  // outward.
  static const std::map<std::string, std::pair<const char*, const char*>> known = {
      {"hard-squares", {"1.503048082475", "1.503048082476"}},
      {"rwim", {"1.448957371775", "1.448957372102"}},
      {"hard-hexagons", {"1.395485972479", "1.395485972480"}}};
  if (!report.model_is_built_in || !known.contains(report.model)) return;
  const auto [lower, upper] = known.at(report.model);
  // Only the leading digits are compared, because a printed bound can be too long to read back.
  const auto value = [](const std::string& bound) { return parse_rational(bound.substr(0, 1000)); };
  expect(report.upper.empty() || value(report.upper) >= value(lower), "a proved upper bound is true");
  expect(report.lower.empty() || value(report.lower) <= value(upper), "a proved lower bound is true");
}

Report checked_report(std::string_view bytes, Engine engine) {
  Options options;
  options.engine = engine;
  options.threads = 1;
  options.budget_hours = 0.02 / 3600;
  Report report = verify(bytes, options);
  expect(report.verdict != Verdict::undecided || !report.message.starts_with("the run failed"),
         report.message.c_str());
  expect((report.verdict == Verdict::verified) == report.message.empty(), "each other verdict has a message");
  const std::string output = to_text(report) + to_json(report);
  expect(std::none_of(output.begin(), output.end(),
                      [](unsigned char c) { return (c < ' ' && c != '\n') || c == 127; }),
         "no control character is printed");
  if (report.verdict == Verdict::verified) expect_true_bounds(report);
  return report;
}

void verify_with_both_engines(std::string_view bytes) {
  const Report reference = checked_report(bytes, Engine::reference);
  if (reference.method != "collatz-wielandt") return;
  const auto [best, worst] = std::minmax({reference.verdict, checked_report(bytes, Engine::fast).verdict});
  expect(best != Verdict::verified || worst != Verdict::rejected, "the engines agree");
}

}  // namespace
}  // namespace kappacert::fuzzing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return kappacert::fuzzing::feed(data, size, kappacert::fuzzing::verify_with_both_engines);
}
