#include "program/generate.hpp"

#include "common/safe_file.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "models/rule_counts.hpp"
#include "models/tables.hpp"
#include "process/process.hpp"
#include "program/outputs.hpp"
#include "program/runs.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

void require_consistent(const GenerateRequest& request) {
  const auto [m, r, p] = request.lengths;
  if (request.model.name_or_path.empty())
    throw Invalid("--model is required; `kappa-generate models` lists the built-in ones");
  if (request.output.empty()) throw Invalid("-o FILE is required; - is standard output");
  for (const auto& [flag, length] :
       {std::pair("--circumference", m), {"--short-ring", r}, {"--cross-ring", p}}) {
    if (length % 2 != 0) throw Invalid(std::string(flag) + ": must be even");
  }
  if (m > 0 && r > m) throw Invalid("--short-ring: must be at most the circumference");
  if (request.method != Method::collatz_wielandt) {
    if (request.upper) throw Invalid("--upper: is only for --method collatz-wielandt");
    return;
  }
  if (request.size == 0 || m == 0)
    throw Invalid("--method collatz-wielandt needs --size and --circumference");
  const std::map<std::string, bool> given = {{"--digits", request.digits > 0},
                                             {"--short-ring", r > 0},
                                             {"--cross-ring", p > 0},
                                             {"--checkpoint", request.checkpoint.has_value()},
                                             {"--start-from", request.start_from.has_value()}};
  for (const auto& [flag, is_given] : given) {
    if (is_given) throw Invalid(flag + ": is only for --method temple");
  }
}

void require_no_ring_option(const GenerateRequest& request, const std::string& why_cones) {
  const std::map<std::string, bool> given = {{"--size", request.size > 0},
                                             {"--precision", request.precision > 0},
                                             {"--ring", request.ring.has_value()},
                                             {"--circumference", request.lengths.m > 0},
                                             {"--short-ring", request.lengths.r > 0},
                                             {"--cross-ring", request.lengths.p > 0},
                                             {"--start-from", request.start_from.has_value()}};
  for (const auto& [flag, is_given] : given) {
    if (is_given) throw Invalid(std::string(flag).append(": is not for the cone method").append(why_cones));
  }
}

}  // namespace

void add_hints_to_file(const std::string& input, const std::string& output) {
  require_writable(output);
  const std::string text = with_hints(read_file(input));
  const Certificate hinted = read_certificate(text);
  replace_output(output, text, hinted.rule, hinted.claim);
}

void generate(GenerateRequest request) {
  require_consistent(request);
  if (!built_in_rule(request.model.name_or_path))
    require_not_an_input(request.output, {request.model.name_or_path});
  if (request.start_from) require_not_an_input(request.output, {*request.start_from});
  require_writable(request.output);
  const Subject subject = request.model.resolve();
  ProgressDisplay display;
  request.options.progress = [&](std::string_view stage, double fraction) { display.show(stage, fraction); };
  if (request.method == Method::collatz_wielandt)
    return generate_by_enumeration(subject, ring_model_of(subject.rule), request);
  const std::optional<Model> faces =
      request.method == Method::cones ? std::nullopt : plain_faces(subject.rule);
  if (faces && faces->faces().empty() && count_arrays(subject.rule, 2, 2) == 0)
    throw Invalid("every face is forbidden, so the growth rate is 0");
  const std::string why_cones = why_no_rings(subject.rule, faces);
  const bool on_rings = request.method == Method::temple || (faces && why_cones.empty());
  if (request.digits == 0 && request.size == 0)
    request.digits = on_rings ? default_digits : default_cone_digits;
  if (on_rings) return generate_by_temple(subject, ring_model_of(subject.rule), request);
  require_no_ring_option(request, request.method ? "" : ", which this model gets because " + why_cones);
  generate_by_cones(subject, request);
}

}  // namespace kappacert
