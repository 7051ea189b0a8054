#include "program/generate.hpp"

#include "common/safe_file.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "process/process.hpp"
#include "program/outputs.hpp"
#include "program/runs.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {

void add_hints_to_file(const std::string& input, const std::string& output) {
  require_writable(output);
  const std::string text = with_hints(read_file(input));
  const Certificate hinted = read_certificate(text);
  replace_output(output, text, hinted.rule, hinted.claim);
}

void generate(GenerateRequest request) {
  if (request.model.name_or_path.empty())
    throw Invalid("--model is required; `kappa-generate models` lists the built-in ones");
  if (request.output.empty()) throw Invalid("-o FILE is required; - is standard output");
  request.has_start = request.start_from.has_value();
  require_consistent(request);
  if (request.method == Method::collatz_wielandt && request.checkpoint)
    throw Invalid("--checkpoint: is only for --method temple");
  if (!built_in_rule(request.model.name_or_path))
    require_not_an_input(request.output, {request.model.name_or_path});
  if (request.start_from) require_not_an_input(request.output, {*request.start_from});
  require_writable(request.output);
  const Subject subject = request.model.resolve();
  ProgressDisplay display;
  request.options.progress = [&](std::string_view stage, double fraction) { display.show(stage, fraction); };
  const Method method = choose_method(subject.rule, request);
  if (method == Method::collatz_wielandt) return generate_by_enumeration(subject, request);
  if (method == Method::temple) return generate_by_temple(subject, request);
  generate_by_cones(subject, request);
}

}  // namespace kappacert
