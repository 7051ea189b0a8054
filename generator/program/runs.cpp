#include "program/runs.hpp"

#include <filesystem>
#include <iomanip>
#include <sstream>

#include "common/safe_file.hpp"
#include "ctm/checkpoint.hpp"
#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/finite_ring_bound.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "methods/cones/cone_checkpoint.hpp"
#include "methods/temple/temple_certificate.hpp"
#include "models/tables.hpp"
#include "planning/any_rule.hpp"
#include "program/long_run.hpp"
#include "program/outputs.hpp"
#include "reading/typed_number.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// Where Temple's method finds no gap, cones seldom exist, so they get only a short try.
constexpr double gapless_persistence = 0.05;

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
  if (has_a_folder(output) && may_hold_upper_bound(path, model))
    deliver(path, ring.text, subject.rule, ring.claim, ring.details);
}

/// A Collatz-Wielandt proof for `table_at_least` a model holds for the model too, since ψ is positive.
std::string restated(const std::string& text, const Subject& subject, const Meta& meta,
                     const Options& options) {
  const Part part = part_of(text, "");
  std::string restatement = certificate_text(subject, part, part, meta);
  require_verified(restatement, options);
  return restatement;
}

Refinement read_start(const Model& model, const std::string& path) {
  try {
    Certificate earlier = read_certificate(read_file(path));
    TempleProof* const proof = std::get_if<TempleProof>(&earlier.proof);
    if (proof == nullptr) throw Invalid("it is not a Temple certificate, so it has no corners");
    return start_from_certificate(model, {earlier.model, earlier.claim, std::move(*proof)});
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

void report_shortfall(const GenerateRequest& request, const Claim& claim, const std::string& reason) {
  if (reason.empty()) return;
  const std::string wanted =
      request.digits > 0 ? std::to_string(request.digits) + " digits were" : "two bounds were";
  std::ostringstream width;
  if (claim.lower && claim.upper)
    width << std::setprecision(2) << ", " << Rational(*claim.upper - *claim.lower).get_d() << " wide";
  throw Undecided(wanted + " not reached, and the best that could be proved is written" + width.str() + ": " +
                  reason);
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

/// Without a gap, each bound comes from whichever method gives the best. `--method temple` keeps to that.
Outcome best_without_gap(const Subject& subject, const Model& model, const GenerateRequest& request,
                         const Outcome& temple) {
  Meta meta = origin_of(request);
  meta["role"] = "the upper bound from a finite ring, for a model without a gap";
  const FiniteRingBound bound =
      finite_ring_bound(table_at_least(model), temple.claim.lower, meta, request.options);
  const Outcome ring = {
      model.side_weights().empty() ? bound.text : restated(bound.text, subject, meta, request.options),
      {std::nullopt, bound.upper},
      "collatz-wielandt, m = " + std::to_string(bound.circumference),
      ""};
  const bool ring_helps = !temple.claim.upper || bound.upper < *temple.claim.upper;
  if (ring_helps && !temple.text.empty()) write_beside(subject, model, request.output, ring);
  Outcome outcome = temple.text.empty() ? ring : temple;
  if (!request.method) {
    std::vector<Part> parts = {part_of(outcome.text, outcome.details)};
    if (!temple.text.empty()) parts.push_back(part_of(ring.text, ring.details));
    const ConeRequest cones{request.digits > 0 ? request.digits : default_cone_digits, gapless_persistence};
    outcome = prove_any_rule(subject, cones, parts, origin_of(request), request.options);
    if (outcome.shortfall.empty()) return outcome;
  }
  outcome.shortfall =
      temple.shortfall +
      (ring_helps ? "; --method collatz-wielandt with a larger --circumference may lower the upper bound"
                  : "");
  return outcome;
}

}  // namespace

void generate_by_enumeration(const Subject& subject, const Model& exact, const GenerateRequest& request) {
  const Model model = table_at_least(exact);
  const long m = request.lengths.m;
  const Ring ring = request.ring.value_or(ring_with_fewer_states(model, m));
  ConvergedMatrices matrices =
      converge_at_size(model, ring, request.size, request.options, request.precision);
  if (!matrices.converged)
    tell("the iteration did not converge, so the bound may be poor; it is proved all the same");
  matrices.draft.proof.circumference = m;
  matrices.draft.claim.upper = request.upper;
  std::string text;
  try {
    text = certify_by_enumeration(matrices.draft, matrices.kappa_estimate, origin_of(request),
                                  request.options, tell);
  } catch (const Rejected& reason) {
    if (request.upper) throw;
    throw Undecided("these matrices prove no bound: " + std::string(reason.what()) +
                    "; try another --size (1 is the safest), a smaller --circumference or the other --ring");
  }
  if (!exact.side_weights().empty()) text = restated(text, subject, origin_of(request), request.options);
  deliver(request.output, text, subject.rule, read_certificate(text).claim,
          "collatz-wielandt, " + name_of(ring) +
              " ring, n = " + std::to_string(std::lround(largest_side(matrices.draft.proof.F))) +
              ", m = " + std::to_string(m));
}

void generate_by_temple(const Subject& subject, const Model& model, const GenerateRequest& request) {
  // A face table cannot show the roots of pairs' weights.
  const std::string rule = model.side_weights().empty() ? model_text(model) : rule_text(subject);
  LongRun long_run(checkpoint_path(request), sha256(rule + deciding_options(request)),
                   std::chrono::seconds(request.checkpoint_seconds));
  TempleRequest temple{request.digits, request.size,    request.precision,
                       request.ring,   request.lengths, &subject};
  temple.remark = tell;
  long_run.resume([&](std::string_view bytes, const std::string& job) {
    return temple.start.emplace(read_checkpoint(bytes, model, job)).digits();
  });
  if (!temple.start && request.start_from) temple.start = read_start(model, *request.start_from);
  temple.after_step = [&](const Refinement& run) { long_run.after_step(milestone_of(run)); };
  temple.after_refining = [&](const Refinement& run) { long_run.after_refining(milestone_of(run)); };
  const TempleResult result = generate_temple(model, temple, origin_of(request), request.options);
  Outcome outcome = {result.text, result.claim, result.details, result.shortfall};
  if (result.gapless) outcome = best_without_gap(subject, model, request, outcome);
  deliver(request.output, outcome.text, subject.rule, outcome.claim, outcome.details);
  long_run.remove_checkpoint();
  report_shortfall(request, outcome.claim, outcome.shortfall);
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
  deliver(request.output, outcome.text, subject.rule, outcome.claim, outcome.details);
  long_run.remove_checkpoint();
  report_shortfall(request, outcome.claim, outcome.shortfall);
}

}  // namespace kappacert
