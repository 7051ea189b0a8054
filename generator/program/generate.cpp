#include "program/generate.hpp"

#include <filesystem>
#include <sstream>

#include "common/safe_file.hpp"
#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/finite_ring_bound.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "methods/temple/temple_certificate.hpp"
#include "model/built_in.hpp"
#include "process/process.hpp"
#include "program/long_run.hpp"
#include "program/outputs.hpp"
#include "reading/typed_number.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

constexpr long default_digits = 30;

std::string file_name_of(const std::string& path) { return std::filesystem::path(path).filename(); }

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
  if (request.method == Method::temple) {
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

/// The options that decide the matrices, in one spelling.
std::string deciding_options(const GenerateRequest& request) {
  std::string text = request.method == Method::temple ? "" : " --method collatz-wielandt";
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
  const std::optional<Model> built_in = built_in_model(request.model.name_or_path);
  std::ostringstream command;
  command << "kappa-generate --model "
          << (built_in ? built_in->name() : file_name_of(request.model.name_or_path));
  if (request.model.fugacity)
    command << " --fugacity " << positive_argument("--fugacity", *request.model.fugacity).get_str();
  command << deciding_options(request);
  if (request.options.budget_hours != Options().budget_hours)
    command << " --budget " << request.options.budget_hours;
  return {{"command", command.str()}, {"generator", "kappa-generate " KAPPACERT_VERSION}};
}

void generate_by_enumeration(const Model& model, const GenerateRequest& request) {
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
    text =
        certify_by_enumeration(matrices.draft, matrices.kappa_estimate, origin_of(request), request.options);
  } catch (const Rejected& reason) {
    if (request.upper) throw;
    throw Undecided("these matrices prove no bound: " + std::string(reason.what()) +
                    "; try another --size (1 is the safest), a smaller --circumference or the other --ring");
  }
  deliver(request.output, text, model, read_certificate(text).claim,
          "collatz-wielandt, " + name_of(ring) +
              " ring, n = " + std::to_string(std::lround(largest_side(matrices.draft.proof.F))) +
              ", m = " + std::to_string(m));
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

/// Returns a remark for the final message.
std::string add_finite_ring_bound(const Model& model, const GenerateRequest& request,
                                  const TempleResult& temple) {
  const bool beside = !temple.text.empty();
  const std::string path =
      beside ? std::string(std::filesystem::path(request.output).replace_extension(".upper.json"))
             : request.output;
  if (beside && !(has_a_folder(request.output) && may_hold_upper_bound(path, model))) {
    return "; --method collatz-wielandt gives an upper bound from a finite ring";
  }
  Meta meta = origin_of(request);
  meta["role"] = "the upper bound from a finite ring, for a model without a gap";
  const FiniteRingBound bound = finite_ring_bound(model, temple.claim.lower, meta, request.options);
  if (temple.claim.upper && *temple.claim.upper <= bound.upper) return "";
  deliver(path, bound.text, model, {std::nullopt, bound.upper},
          "collatz-wielandt, m = " + std::to_string(bound.circumference));
  return "; --method collatz-wielandt with a larger --circumference may lower the upper bound";
}

Refinement read_start(const Model& model, const std::string& path) {
  try {
    return start_from_certificate(
        model, by_method<TempleProof>(read_certificate(read_file(path)),
                                      "it is not a Temple certificate, so it has no corners"));
  } catch (const Invalid& fault) {
    throw Invalid("--start-from " + path + ": " + fault.what());
  }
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

void generate_by_temple(const Model& model, const GenerateRequest& request) {
  LongRun long_run(checkpoint_path(request), sha256(model_text(model) + deciding_options(request)),
                   std::chrono::seconds(request.checkpoint_seconds));
  TempleRequest temple{request.digits, request.size, request.precision, request.ring, request.lengths};
  temple.start = long_run.resume(model);
  if (!temple.start && request.start_from) temple.start = read_start(model, *request.start_from);
  temple.after_step = [&](const Refinement& run) { long_run.after_step(run); };
  temple.after_refining = [&](const Refinement& run) { long_run.after_refining(run); };
  const TempleResult result = generate_temple(model, temple, origin_of(request), request.options);
  if (!result.text.empty()) {
    const auto [m, r, p] = result.lengths;
    std::ostringstream details;
    details << "temple, " << name_of(result.ring) << " ring, n = " << result.size << ", ";
    if (result.claim.upper) details << "m = " << m << ", p = " << p << ", ";
    deliver(request.output, result.text, model, result.claim, details.str() + "r = " + std::to_string(r));
  }
  const std::string remark = result.gapless ? add_finite_ring_bound(model, request, result) : "";
  long_run.remove_checkpoint();
  if (result.shortfall.empty()) return;
  const std::string wanted =
      request.digits > 0 ? std::to_string(request.digits) + " digits were" : "two bounds were";
  throw Undecided(wanted + " not reached, and the best that could be proved is written: " + result.shortfall +
                  remark);
}

}  // namespace

void add_hints_to_file(const std::string& input, const std::string& output) {
  require_writable(output);
  const std::string text = with_hints(read_file(input));
  const Certificate hinted = read_certificate(text);
  replace_output(output, text, hinted.model, hinted.claim);
}

void generate(GenerateRequest request) {
  require_consistent(request);
  if (request.digits == 0 && request.size == 0) request.digits = default_digits;
  if (!built_in_model(request.model.name_or_path))
    require_not_an_input(request.output, {request.model.name_or_path});
  if (request.start_from) require_not_an_input(request.output, {*request.start_from});
  require_writable(request.output);
  const Model model = request.model.resolve().model;
  ProgressDisplay display;
  request.options.progress = [&](std::string_view stage, double fraction) { display.show(stage, fraction); };
  switch (request.method) {
    case Method::temple:
      return generate_by_temple(model, request);
    case Method::collatz_wielandt:
      return generate_by_enumeration(model, request);
  }
}

}  // namespace kappacert
