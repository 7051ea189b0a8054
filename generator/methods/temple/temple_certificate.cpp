#include "methods/temple/temple_certificate.hpp"

#include <algorithm>
#include <cmath>

#include "common/certificates/claims.hpp"
#include "ctm/diagonalise.hpp"
#include "ctm/phases.hpp"
#include "ctm/renormalise.hpp"
#include "methods/temple/drafts.hpp"
#include "methods/temple/pilot.hpp"
#include "support/failure.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// The share of the budget for refining a model that will get a lower bound only: 40 s of the default.
constexpr double gapless_share = 1.0 / 360;
/// A size that is given fixes the digits, and its estimate may be low by this many.
constexpr long sized_extra_digits = 4;

/// Each attempt deepens by what the last one missed, so more than a few mean that depth is not what lacks.
constexpr int most_attempts = 8;
/// The most digits that one attempt aims to add. Near a critical point directions come in bursts, and
/// matrices that are larger than needed narrow the gaps.
constexpr double most_added_depth = 2;
/// An attempt that gains fewer digits than this is the last, unless the total size is small.
constexpr double least_digit_gain = 0.1;
/// Matrices up to this total size gain in jumps, and cost little to try again.
constexpr long small_total_size = 100;
/// Covers the rounding of κ's size in `excess_digits`, which is half a digit, and the margin of the claim.
constexpr double digit_margin = 0.55;
/// Real matrices fall this far short of the digits that the gaps would allow to exact ones.
constexpr double gap_digit_loss = 0.45;

/// The errors of many directions add up, so large matrices fall short at the depth that suits small ones. For
/// them, measuring that costs as much as going deeper.
long usual_added_depth(const CornerState& state) {
  return state.total_size() >= 1024 ? 3 : state.total_size() >= 256 ? 2 : 0;
}

std::string why_refining_ended(RefinementEnd end) {
  switch (end) {
    case RefinementEnd::stalled:
      return "the iteration stopped converging";
    case RefinementEnd::out_of_budget:
      return "the budget ran out; raise --budget, and go on with --start-from";
    case RefinementEnd::out_of_precision:
      return "the precision is too low; raise --precision or leave it out";
    case RefinementEnd::too_large:
      return "the matrices would be too large for a certificate";
    case RefinementEnd::reached:
      break;
  }
  return "larger matrices did not narrow the bounds; try a longer --short-ring and --cross-ring";
}

class TempleRun {
 public:
  TempleRun(const Model& model, const TempleRequest& request, const Options& options)
      : model_(model), request_(request), options_(options), resources_(options), rings_(model, resources_) {}

  TempleResult run(const Meta& meta) {
    TempleResult result = with_threads(resources_.threads(), [&] { return best_result(meta); });
    // Once our threads have ended, the verifier's can take over their memory.
    run_ = {};
    if (!result.text.empty()) require_verified(result.text, options_);
    return result;
  }

 private:
  TempleResult best_result(const Meta& meta) {
    plan();
    TempleResult result;
    TempleCandidate best;
    if (pilot_.plan.digits >= least_gapped_digits) best = narrow();
    result.gapless = !best.certificate.claim.upper;
    if (result.gapless) best = best_lower_bound();
    if (best.certificate.claim.lower) write_candidate(std::move(best), meta, request_.subject, result);
    if (!is_narrow_enough(result.claim)) result.shortfall = why_short(result);
    return result;
  }

  [[nodiscard]] double budget(double share) const { return 3600 * options_.budget_hours * share; }

  [[nodiscard]] bool is_narrow_enough(const Claim& claim) const {
    return request_.digits == 0 ? claim.lower && claim.upper
                                : is_within(claim, power_of_ten(-request_.digits));
  }

  void plan() {
    long digits = request_.digits;
    if (digits == 0) {
      // The size says how many digits there can be.
      run_ = {boundary_state(model_)};
      if (request_.start && request_.start->state.layout.count() == 1) run_ = *request_.start;
      refine_main(budget(1));
      digits = run_.digits() + sized_extra_digits;
    }
    pilot_ = run_pilots(model_, {request_.lengths, request_.ring, digits}, request_.digits > 0, budget(1),
                        rings_, resources_);
    if (request_.digits == 0 && pilot_.run.state.layout.count() == 1 &&
        are_same_phases(fingerprints(run_.state), fingerprints(pilot_.run.state)))
      return;
    run_ = start_for(pilot_.run);
  }

  /// The caller's start if it holds the pilot's phases, so that the result does not depend on it.
  Refinement start_for(const Refinement& pilot) {
    if (request_.start && are_same_phases(fingerprints(request_.start->state), fingerprints(pilot.state))) {
      has_used_start_ = true;
      return *request_.start;
    }
    if (request_.size == 0 && request_.precision == 0) return pilot;
    return {diagonalised(pilot.state, 1, 1, resources_.threads())};
  }

  void refine_main(double seconds, long digits = 0) {
    if (request_.start && !std::exchange(has_used_start_, true) && request_.digits > 0 && request_.remark)
      request_.remark(
          "the matrices to start from do not hold the phases that were found, so the run starts afresh");
    const RefinementGoal goal{depth_for_digits(digits) + run_.added_depth, request_.size, request_.precision,
                              seconds};
    end_ = refine(model_, run_, goal, resources_.threads(), [&](const Refinement& now) {
      if (request_.after_step) request_.after_step(now);
    });
    if (request_.after_refining) request_.after_refining(run_);
  }

  TempleTrial trial_of(const Refinement& run, long digits) {
    const Ring ring = request_.ring.value_or(other(pilot_.plan.footing.cross));
    return {draft_of(model_, run, ring, digits, request_.size, resources_.threads()), digits, rings_,
            resources_};
  }

  /// Refines until the bounds are as close as was asked, or as the gaps allow.
  TempleCandidate narrow() {
    RingPlan& plan = pilot_.plan;
    const long digits = std::min(pilot_.significant_digits, std::lround(std::floor(plan.digits)) - 1);
    const double wanted = static_cast<double>(digits) + digit_margin;
    TempleCandidate best;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      refine_main(budget(1), digits);
      if (const long usual = usual_added_depth(run_.state); run_.added_depth < usual && request_.size == 0) {
        run_.added_depth = usual;
        refine_main(budget(1), digits);
      }
      TempleTrial trial = trial_of(run_, digits);
      Enclosure bounds = trial.enclose(plan.footing);
      const auto reached = [&] { return relative_digits({bounds.lower, bounds.ladder.upper}); };
      if (reached() < wanted && digits_from_gaps(trial, plan.footing, wanted + 1) < wanted + gap_digit_loss) {
        // The small matrices of the pilot run made the gaps look wider than they are.
        plan = plan_rings(
            trial, {request_.lengths, request_.ring, digits, budget(quick_ring_share), budget(ring_share)},
            resources_);
        if (plan.digits > 0) bounds = trial.enclose(plan.footing);
      }
      const double gain = reached() - relative_digits(best.certificate.claim);
      if (bounds.ladder.upper && gain >= 0) best = {std::move(trial), bounds, digits};
      if (!bounds.ladder.upper || reached() >= std::min(wanted, plan.digits - gap_digit_loss)) break;
      if (request_.size > 0 || end_ != RefinementEnd::reached) break;
      if (gain < least_digit_gain && run_.state.total_size() > small_total_size) break;
      run_.added_depth += 1 + std::lround(std::min(wanted - reached(), most_added_depth));
    }
    return best;
  }

  /// Refines the phase that starts with the best bound. An iteration that stalls can lose, so both are kept.
  TempleCandidate best_lower_bound() {
    if (pilot_.leaders.empty()) pilot_.leaders = {pilot_.run};
    TempleCandidate best;
    const Refinement* leader = &pilot_.leaders.front();
    for (const Refinement& run : pilot_.leaders) {
      TempleCandidate candidate = lower_bound_of(run);
      if (candidate.certificate.claim.lower <= best.certificate.claim.lower) continue;
      best = std::move(candidate);
      leader = &run;
    }
    if (!are_same_phases(fingerprints(run_.state), fingerprints(leader->state))) run_ = start_for(*leader);
    refine_main(budget(gapless_share), std::max(pilot_.significant_digits, ceiling_bound_digits));
    TempleCandidate refined = lower_bound_of(run_);
    return refined.certificate.claim.lower >= best.certificate.claim.lower ? refined : best;
  }

  TempleCandidate lower_bound_of(const Refinement& run) {
    const long most = std::max(pilot_.significant_digits, ceiling_bound_digits);
    const long digits = std::clamp(run.digits() + 2, least_planned_digits, most);
    return lower_bound_candidate(trial_of(run, most), request_.lengths, pilot_.plan, digits, budget(1),
                                 resources_);
  }

  [[nodiscard]] std::string why_short(const TempleResult& result) const {
    const RingLengths& fixed = request_.lengths;
    const bool overridden = fixed.m > 0 || fixed.r > 0 || fixed.p > 0;
    const RingPlan& plan = pilot_.plan;
    if (!plan.obstacle.empty() && (result.gapless || end_ == RefinementEnd::reached)) {
      return overridden ? "with the ring lengths given, " + plan.obstacle + "; leave them out or raise them"
                        : "with the rings that the budget allows, " + plan.obstacle;
    }
    if (request_.size > 0) return "the matrices are too small; raise --size or leave it out";
    return why_refining_ended(end_);
  }

  const Model& model_;
  const TempleRequest& request_;
  const Options& options_;
  Resources resources_;
  ListedRings rings_;
  Pilot pilot_;
  Refinement run_;
  RefinementEnd end_ = RefinementEnd::reached;
  bool has_used_start_ = false;
};

}  // namespace

TempleResult generate_temple(const Model& model, const TempleRequest& request, const Meta& meta,
                             const Options& options) {
  if (request.digits <= 0 && request.size <= 0) throw Invalid("give the digits or the size");
  return TempleRun(model, request, options).run(meta);
}

Refinement start_from_certificate(const Model& model, std::string_view bytes) {
  Certificate earlier = read_certificate(bytes);
  TempleProof* const proof = std::get_if<TempleProof>(&earlier.proof);
  if (proof == nullptr) throw Invalid("it is not a Temple certificate, so it has no corners");
  if (!same_weights(model, earlier.model)) throw Invalid("it is about another model");
  const TempleCertificate certificate{earlier.model, earlier.claim, std::move(*proof)};
  const long digits = std::lround(std::clamp(relative_digits(certificate.claim), 4.0, 1000.0));
  Refinement run;
  run.state = state_of_certificate(certificate, 2 * depth_for_digits(digits) + guard_bits);
  run.accuracy = converged_bits(run.state);
  // The claim is not trusted to say how good the matrices are.
  run.depth = std::min(depth_for_digits(digits), run.accuracy / 2);
  return run;
}

}  // namespace kappacert
