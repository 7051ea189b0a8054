#include "program/generate.hpp"

#include <filesystem>
#include <sstream>

#include "common/safe_file.hpp"
#include "program/outputs.hpp"
#include "program/run.hpp"
#include "reading/typed_number.hpp"
#include "support/input_file.hpp"
#include "text/decimals.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// For the file beside the output, which then takes a second or two.
constexpr double ring_bound_hours = 0.04;

std::string file_name_of(const std::string& path) { return std::filesystem::path(path).filename(); }

/// The options that decide the matrices, in one spelling.
std::string deciding_options(const GenerateRequest& request, long digits) {
  std::string text = request.method.value_or("temple") == "temple" ? "" : " --method " + *request.method;
  const std::vector<std::pair<std::string, long>> numbers = {{"digits", digits},
                                                             {"size", request.size},
                                                             {"precision", request.precision},
                                                             {"circumference", request.lengths.m},
                                                             {"short-ring", request.lengths.r},
                                                             {"cross-ring", request.lengths.p}};
  for (const auto& [flag, value] : numbers) {
    if (value > 0) text.append(" --").append(flag).append(" ").append(std::to_string(value));
  }
  if (request.upper) text += " --upper " + in_full(*request.upper);
  if (request.ring) text += " --ring " + name_of(*request.ring);
  if (request.start_from) text += " --start-from " + file_name_of(*request.start_from);
  return text;
}

/// Has no folder, thread count or time in it, so that the same command gives the same bytes anywhere.
Meta origin_of(const GenerateRequest& request, long digits) {
  const std::optional<Rule> built_in = built_in_rule(request.model.name_or_path);
  std::ostringstream command;
  command << "kappa-generate --model "
          << (built_in ? built_in->name : file_name_of(request.model.name_or_path));
  if (request.model.fugacity)
    command << " --fugacity " << positive_argument("--fugacity", *request.model.fugacity).get_str();
  command << deciding_options(request, digits);
  if (request.seconds > 0) command << " --time " << request.seconds;
  if (request.options.budget_hours != Options().budget_hours)
    command << " --budget " << request.options.budget_hours;
  return {{"command", command.str()}, {"generator", "kappa-generate " KAPPACERT_VERSION}};
}

std::string checkpoint_path(const GenerateRequest& request) {
  // A run against the clock cannot be repeated, and its checkpoint would only be in the way of the next.
  if (!request.checkpoint)
    return has_a_folder(request.output) && request.seconds == 0 ? request.output + ".checkpoint" : "";
  std::error_code ignored;
  const auto resolved = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  };
  if (!has_a_folder(*request.checkpoint) || resolved(*request.checkpoint) == resolved(request.output)) {
    throw Invalid("--checkpoint: must be a file of its own");
  }
  require_writable(*request.checkpoint);
  return *request.checkpoint;
}

/// Programs may expect a finite ring's upper bound beside the output of a model without a gap. That file is
/// not one that the user named, so it replaces only an earlier one of its kind.
void write_ring_bound(const Subject& subject, const GenerateRequest& request, Meta meta) {
  const std::string path = std::filesystem::path(request.output).replace_extension(".upper.json");
  try {
    if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
      const std::string bytes = read_file(path);
      const Certificate earlier = read_certificate(bytes);
      if (!same_rule(earlier.rule, subject.rule, earlier.block) ||
          !Json::parse(bytes).at("meta").find("role"))
        return;
    }
  } catch (const Invalid&) {
    return;
  }
  Request ring;
  ring.method = "collatz-wielandt";
  ring.options = request.options;
  ring.options.budget_hours = std::min(request.options.budget_hours, ring_bound_hours);
  meta["role"] = "the upper bound from a finite ring, for a model without a gap";
  try {
    write_result(path, subject.rule, Planner(subject, ring).run(meta));
  } catch (const Undecided& reason) {
    tell("did not write " + path + ": " + reason.what());
  }
}

}  // namespace

void generate(GenerateRequest request) {
  if (request.model.name_or_path.empty())
    throw Invalid("--model is required; `kappa-generate models` lists the built-in ones");
  if (request.output.empty()) throw Invalid("-o FILE is required; - is standard output");
  const bool has_checkpoints = request.method != "collatz-wielandt" && request.method != "strips";
  if (request.checkpoint && !has_checkpoints)
    throw Invalid("--checkpoint: is only for Temple's method and for cones");
  if (!built_in_rule(request.model.name_or_path))
    require_not_an_input(request.output, {request.model.name_or_path});
  if (request.start_from) require_not_an_input(request.output, {*request.start_from});
  require_writable(request.output);
  const std::string checkpoint = has_checkpoints ? checkpoint_path(request) : "";
  const Subject subject = request.model.resolve();
  if (request.start_from) request.start = read_file(*request.start_from);
  Run run(subject, request, request.output);
  const long digits = run.planner().request().digits;
  if (!checkpoint.empty())
    run.keep_checkpoint(checkpoint, deciding_options(request, digits), request.checkpoint_seconds);
  const Result result = run.write(origin_of(request, digits));
  const bool lacks_a_gap = result.cause == Cause::critical || (!result.is_complete && !result.is_by_temple);
  if (run.planner().leader() == "temple" && lacks_a_gap && request.seconds == 0 &&
      has_a_folder(request.output))
    write_ring_bound(subject, request, origin_of(request, digits));
  require_complete(result);
}

}  // namespace kappacert
