#include "planning/prove.hpp"

#include <iomanip>
#include <sstream>

#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/finite_ring_bound.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "models/rule_counts.hpp"
#include "models/tables.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// Where Temple's method finds no gap, cones seldom exist, so they get only a short try.
constexpr double gapless_persistence = 0.05;

void require_no_ring_option(const ProofRequest& request, const std::string& why_cones) {
  const std::map<std::string, bool> given = {{"--size", request.size > 0},
                                             {"--precision", request.precision > 0},
                                             {"--ring", request.ring.has_value()},
                                             {"--circumference", request.lengths.m > 0},
                                             {"--short-ring", request.lengths.r > 0},
                                             {"--cross-ring", request.lengths.p > 0},
                                             {"--start-from", request.has_start}};
  for (const auto& [flag, is_given] : given) {
    if (is_given) throw Invalid(std::string(flag).append(": is not for the cone method").append(why_cones));
  }
}

/// A Collatz-Wielandt proof for `table_at_least` a model holds for the model too, since ψ is positive.
std::string restated(const std::string& text, const Subject& subject, const Meta& meta,
                     const Options& options) {
  const Part part = part_of(text, "");
  std::string restatement = certificate_text(subject, part, part, meta);
  require_verified(restatement, options);
  return restatement;
}

/// Without a gap, each bound comes from whichever method gives the best. `--method temple` keeps to that.
Outcome best_without_gap(const Subject& subject, const Model& model, const ProofRequest& request,
                         const Outcome& temple, const Meta& origin,
                         const std::function<void(const Outcome&)>& offer_ring) {
  Meta meta = origin;
  meta["role"] = "the upper bound from a finite ring, for a model without a gap";
  const FiniteRingBound bound =
      finite_ring_bound(table_at_least(model), temple.claim.lower, meta, request.options);
  const Outcome ring = {
      model.side_weights().empty() ? bound.text : restated(bound.text, subject, meta, request.options),
      {std::nullopt, bound.upper},
      "collatz-wielandt, m = " + std::to_string(bound.circumference),
      ""};
  const bool ring_helps = !temple.claim.upper || bound.upper < *temple.claim.upper;
  if (ring_helps && !temple.text.empty()) offer_ring(ring);
  Outcome outcome = temple.text.empty() ? ring : temple;
  if (!request.method) {
    std::vector<Part> parts = {part_of(outcome.text, outcome.details)};
    if (!temple.text.empty()) parts.push_back(part_of(ring.text, ring.details));
    const ConeRequest cones{request.digits > 0 ? request.digits : default_cone_digits, gapless_persistence};
    outcome = prove_any_rule(subject, cones, parts, origin, request.options);
    if (outcome.shortfall.empty()) return outcome;
  }
  outcome.shortfall =
      temple.shortfall +
      (ring_helps ? "; --method collatz-wielandt with a larger --circumference may lower the upper bound"
                  : "");
  return outcome;
}

}  // namespace

Method method_named(const std::string& name) {
  if (name == "temple") return Method::temple;
  if (name == "cones") return Method::cones;
  if (name == "collatz-wielandt") return Method::collatz_wielandt;
  throw Invalid("--method: expected temple, cones or collatz-wielandt");
}

void require_consistent(const ProofRequest& request) {
  const auto [m, r, p] = request.lengths;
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
                                             {"--start-from", request.has_start}};
  for (const auto& [flag, is_given] : given) {
    if (is_given) throw Invalid(flag + ": is only for --method temple");
  }
}

Method choose_method(const Rule& rule, ProofRequest& request) {
  if (request.method == Method::collatz_wielandt) return Method::collatz_wielandt;
  const std::optional<Model> faces = request.method == Method::cones ? std::nullopt : plain_faces(rule);
  if (faces && faces->faces().empty() && count_arrays(rule, 2, 2) == 0)
    throw Invalid("every face is forbidden, so the growth rate is 0");
  const std::string why_cones = why_no_rings(rule, faces);
  const bool on_rings = request.method == Method::temple || (faces && why_cones.empty());
  if (request.digits == 0 && request.size == 0)
    request.digits = on_rings ? default_digits : default_cone_digits;
  if (on_rings) return Method::temple;
  require_no_ring_option(request, request.method ? "" : ", which this model gets because " + why_cones);
  return Method::cones;
}

Outcome prove_by_enumeration(const Subject& subject, const ProofRequest& request, const Meta& meta,
                             const Listener& remark) {
  const Model exact = ring_model_of(subject.rule);
  const Model model = table_at_least(exact);
  const long m = request.lengths.m;
  const Ring ring = request.ring.value_or(ring_with_fewer_states(model, m));
  ConvergedMatrices matrices =
      converge_at_size(model, ring, request.size, request.options, request.precision);
  if (!matrices.converged)
    remark("the iteration did not converge, so the bound may be poor; it is proved all the same");
  matrices.draft.proof.circumference = m;
  matrices.draft.claim.upper = request.upper;
  std::string text;
  try {
    text = certify_by_enumeration(matrices.draft, matrices.kappa_estimate, meta, request.options, remark);
  } catch (const Rejected& reason) {
    if (request.upper) throw;
    throw Undecided("these matrices prove no bound: " + std::string(reason.what()) +
                    "; try another --size (1 is the safest), a smaller --circumference or the other --ring");
  }
  if (!exact.side_weights().empty()) text = restated(text, subject, meta, request.options);
  return {text, read_certificate(text).claim,
          "collatz-wielandt, " + name_of(ring) +
              " ring, n = " + std::to_string(std::lround(largest_side(matrices.draft.proof.F))) +
              ", m = " + std::to_string(m),
          ""};
}

TempleRequest temple_request_for(const Subject& subject, const ProofRequest& request) {
  return {request.digits, request.size, request.precision, request.ring, request.lengths, &subject};
}

Outcome prove_by_temple(const Subject& subject, const ProofRequest& request, const TempleRequest& temple,
                        const Meta& meta, const std::function<void(const Outcome&)>& offer_ring) {
  const Model model = ring_model_of(subject.rule);
  TempleResult result = generate_temple(model, temple, meta, request.options);
  Outcome outcome = {std::move(result.text), result.claim, result.details, result.shortfall};
  if (result.gapless) outcome = best_without_gap(subject, model, request, outcome, meta, offer_ring);
  return outcome;
}

Outcome prove_rule(const Subject& subject, ProofRequest request, std::string_view start, const Meta& meta,
                   const Listener& remark) {
  request.has_start = !start.empty();
  require_consistent(request);
  const Method method = choose_method(subject.rule, request);
  if (method == Method::collatz_wielandt) return prove_by_enumeration(subject, request, meta, remark);
  if (method == Method::cones) return prove_any_rule(subject, {request.digits}, {}, meta, request.options);
  TempleRequest temple = temple_request_for(subject, request);
  try {
    if (request.has_start) temple.start = start_from_certificate(ring_model_of(subject.rule), start);
  } catch (const Invalid& fault) {
    throw Invalid("--start-from: " + std::string(fault.what()));
  }
  temple.remark = remark;
  temple.after_step = [&](const Refinement& run) {
    // The last digits take most of the time.
    const double share = request.size > 0 ? 1.0 * run.state.largest_size() / request.size
                                          : std::pow(1.0 * run.digits() / (request.digits + 2), 5);
    if (request.options.progress) request.options.progress("corner matrices", std::min(1.0, share));
  };
  return prove_by_temple(subject, request, temple, meta, [](const Outcome&) {});
}

std::string shortfall_message(long digits, const Outcome& outcome, const std::string& fate) {
  if (outcome.shortfall.empty()) return "";
  const std::string wanted = digits > 0 ? std::to_string(digits) + " digits were" : "two bounds were";
  const auto& [lower, upper] = outcome.claim;
  std::ostringstream width;
  if (lower && upper) width << std::setprecision(2) << ", " << Rational(*upper - *lower).get_d() << " wide";
  return wanted + " not reached, and the best that could be proved is " + fate + width.str() + ": " +
         outcome.shortfall;
}

}  // namespace kappacert
