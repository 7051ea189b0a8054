#include "program/runs.hpp"

#include <filesystem>
#include <sstream>

#include "common/safe_file.hpp"
#include "ctm/checkpoint.hpp"
#include "methods/cones/cone_checkpoint.hpp"
#include "models/tables.hpp"
#include "program/long_run.hpp"
#include "program/outputs.hpp"
#include "reading/typed_number.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

std::string file_name_of(const std::string& path) { return std::filesystem::path(path).filename(); }

/// The options that decide the matrices, in one spelling.
std::string deciding_options(const GenerateRequest& request) {
  std::string text = request.method == Method::collatz_wielandt ? " --method collatz-wielandt"
                     : request.method == Method::cones          ? " --method cones"
                                                                : "";
  const std::vector<std::pair<std::string, long>> numbers = {
      {"digits", request.digits},        {"size", request.size},
      {"precision", request.precision},  {"circumference", request.lengths.m},
      {"short-ring", request.lengths.r}, {"cross-ring", request.lengths.p}};
  for (const auto& [flag, value] : numbers) {
    if (value > 0) text.append(" --").append(flag).append(" ").append(std::to_string(value));
  }
  if (request.upper) text += " --upper " + in_full(*request.upper);
  if (request.ring) text += " --ring " + name_of(*request.ring);
  if (request.start_from) text += " --start-from " + file_name_of(*request.start_from);
  return text;
}

/// Has no folder, thread count or time in it, so that the same command gives the same bytes anywhere.
Meta origin_of(const GenerateRequest& request) {
  const std::optional<Rule> built_in = built_in_rule(request.model.name_or_path);
  std::ostringstream command;
  command << "kappa-generate --model "
          << (built_in ? built_in->name : file_name_of(request.model.name_or_path));
  if (request.model.fugacity)
    command << " --fugacity " << positive_argument("--fugacity", *request.model.fugacity).get_str();
  command << deciding_options(request);
  if (request.options.budget_hours != Options().budget_hours)
    command << " --budget " << request.options.budget_hours;
  return {{"command", command.str()}, {"generator", "kappa-generate " KAPPACERT_VERSION}};
}

/// The second file is not one that the user named, so it replaces only an earlier one of its kind.
bool may_hold_upper_bound(const std::string& path, const Model& model) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return true;
  try {
    const std::string bytes = read_file(path);
    const Certificate earlier = read_certificate(bytes);
    const std::optional<Json> meta = Json::parse(bytes).find("meta");
    return same_weights(earlier.model, model) && meta && meta->find("role");
  } catch (const Invalid&) {
    return false;
  }
}

/// Programs may expect this bound in a file beside the output.
void write_beside(const Subject& subject, const Model& model, const std::string& output,
                  const Outcome& ring) {
  const std::string path = std::filesystem::path(output).replace_extension(".upper.json");
  if (has_a_folder(output) && may_hold_upper_bound(path, model)) deliver(path, subject.rule, ring);
}

Refinement read_start(const Model& model, const std::string& path) {
  try {
    return start_from_certificate(model, read_file(path));
  } catch (const Invalid& fault) {
    throw Invalid("--start-from " + path + ": " + fault.what());
  }
}

std::string rule_text(const Subject& subject) {
  const Part none;
  return certificate_text(subject, none, none, {});
}

std::string checkpoint_path(const GenerateRequest& request) {
  if (!request.checkpoint) return has_a_folder(request.output) ? request.output + ".checkpoint" : "";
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

Milestone milestone_of(const Refinement& run) {
  std::ostringstream line;
  line << "step " << run.steps << ": about " << run.digits() << " digits, size " << run.state.largest_size()
       << ", " << run.state.bits << " bits";
  return {run.digits(), line.str(), [&](const std::string& job) { return checkpoint_text(run, job); }};
}

Milestone milestone_of(const ConeRun& run) {
  const Boundary& boundary = run.deepening.boundary;
  std::ostringstream line;
  line << "matrices for about " << run.digits() << " digits: step " << run.deepening.stage_steps << ", size "
       << boundary.largest_size() << ", "
       << (boundary.bits() == 0 ? "doubles" : std::to_string(boundary.bits()) + " bits");
  return {run.digits(), line.str(), [&](const std::string& job) { return checkpoint_text(run, job); }};
}

}  // namespace

void generate_by_enumeration(const Subject& subject, const GenerateRequest& request) {
  deliver(request.output, subject.rule, prove_by_enumeration(subject, request, origin_of(request), tell));
}

void generate_by_temple(const Subject& subject, const GenerateRequest& request) {
  const Model model = ring_model_of(subject.rule);
  // A face table cannot show the roots of pairs' weights.
  const std::string rule = model.side_weights().empty() ? model_text(model) : rule_text(subject);
  LongRun long_run(checkpoint_path(request), sha256(rule + deciding_options(request)),
                   std::chrono::seconds(request.checkpoint_seconds));
  TempleRequest temple = temple_request_for(subject, request);
  temple.remark = tell;
  long_run.resume([&](std::string_view bytes, const std::string& job) {
    return temple.start.emplace(read_checkpoint(bytes, model, job)).digits();
  });
  if (!temple.start && request.start_from) temple.start = read_start(model, *request.start_from);
  temple.after_step = [&](const Refinement& run) { long_run.after_step(milestone_of(run)); };
  temple.after_refining = [&](const Refinement& run) { long_run.after_refining(milestone_of(run)); };
  const Outcome outcome =
      prove_by_temple(subject, request, temple, origin_of(request),
                      [&](const Outcome& ring) { write_beside(subject, model, request.output, ring); });
  deliver(request.output, subject.rule, outcome);
  long_run.remove_checkpoint();
  report_shortfall(request.digits, outcome);
}

void generate_by_cones(const Subject& subject, const GenerateRequest& request) {
  LongRun long_run(checkpoint_path(request), sha256(rule_text(subject) + deciding_options(request)),
                   std::chrono::seconds(request.checkpoint_seconds));
  ConeRequest cones{request.digits};
  long_run.resume([&](std::string_view bytes, const std::string& job) {
    return cones.start.emplace(read_cone_checkpoint(bytes, subject.rule, job)).digits();
  });
  cones.after_step = [&](const ConeRun& run) { long_run.after_step(milestone_of(run)); };
  cones.after_refining = [&](const ConeRun& run) { long_run.after_refining(milestone_of(run)); };
  const Outcome outcome = prove_any_rule(subject, cones, {}, origin_of(request), request.options);
  deliver(request.output, subject.rule, outcome);
  long_run.remove_checkpoint();
  report_shortfall(request.digits, outcome);
}

}  // namespace kappacert
