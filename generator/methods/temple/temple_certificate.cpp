#include "methods/temple/temple_certificate.hpp"

#include <algorithm>
#include <cmath>

#include "ctm/diagonalise.hpp"
#include "ctm/renormalise.hpp"
#include "ctm/rounding.hpp"
#include "methods/temple/ring_plan.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

/// The pilot run is only for measuring gaps, which needs few digits.
constexpr long pilot_digits = 12;

// Shares of the budget. The times are for its default of four hours.
/// 6 s for the pilot run, which a model without a gap would never finish.
constexpr double pilot_share = 1.0 / 2400;
/// 10 s for refining a model that will get a lower bound only.
constexpr double gapless_share = 1.0 / 1440;
/// 2 minutes for one choice of rings, since every check of the certificate pays that again.
constexpr double ring_share = 1.0 / 120;
/// 1.5 s for one choice of rings while no gap has shown, so that a critical model is recognised soon.
constexpr double gapless_ring_share = 1.0 / 9600;
/// 0.5 s for each of the many small tries at a lower bound.
constexpr double lower_bound_share = 1.0 / 28800;

/// Without a gap in V, that of T_0 has closed long before this size.
constexpr long largest_fallback_size = 32;
/// The gap narrows along each series of tries, so this many misses in a row end it.
constexpr int most_misses = 2;
/// A short ring that leaves β/ρ above this magnifies the error by over 5, so a longer one is worth trying.
constexpr double comfortable_gap_ratio = 0.8;
/// With fewer digits than this, rings are no cheaper and a lower bound is hardly worth writing.
constexpr long least_planned_digits = 6;
/// A size that is given fixes the digits, and its estimate may be low by this many.
constexpr long sized_extra_digits = 4;

/// Each attempt deepens by what the last one missed, so more than a few mean that depth is not what lacks.
constexpr int most_attempts = 5;
/// The most depth that one attempt adds, in case its bounds were spoilt by something else.
constexpr double most_added_depth = 12;
/// An attempt that gains fewer digits than this is the last, unless the total size is small.
constexpr double least_digit_gain = 0.1;
/// Matrices up to this total size gain in jumps, and cost little to try again.
constexpr long small_total_size = 100;
/// Covers the rounding of κ's size in `excess_digits`, which is half a digit, and the margin of the claim.
constexpr double digit_margin = 0.55;
/// Real matrices fall this far short of the digits that the gaps would allow to exact ones.
constexpr double gap_digit_loss = 0.45;

double relative_digits(const Enclosure& bounds) {
  return bounds.lower && bounds.upper ? digits_below_one(*bounds.upper / *bounds.lower - 1) : 0;
}

/// Rounds outward to about `digits` + 2 digits, and one unit further, so that the verdict does not hang on a
/// verifier's precision.
Claim claim_with_margin(const Enclosure& bounds, double digits) {
  const Rational& lower = bounds.lower.value();
  const long places = std::max(0L, std::lround(std::ceil(digits + digits_below_one(lower))) + 2);
  const Rational unit = power_of_ten(-places);
  Claim claim = {rounded_to(lower - unit, places, Round::down), std::nullopt};
  if (bounds.upper) claim.upper = rounded_to(*bounds.upper + unit, places, Round::up);
  return claim;
}

std::string why_refining_ended(RefinementEnd end) {
  switch (end) {
    case RefinementEnd::stalled:
      return "the iteration stopped converging, as it may near a critical point";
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

/// Matrices and what they prove.
struct TempleCandidate {
  TempleCertificate draft;
  Enclosure bounds;
  long digits = 0;
};

class TempleRun {
 public:
  TempleRun(const Model& model, const TempleRequest& request, const Options& options)
      : model_(model), request_(request), options_(options), resources_(options) {}

  TempleResult run(const Meta& meta) {
    run_pilot();
    TempleResult result;
    TempleCandidate best;
    if (request_.size > 0) refine_main(budget(1));
    goal_digits_ =
        request_.digits > 0 ? request_.digits + excess_digits() : run_.digits() + sized_extra_digits;
    plan_ = plan_rings(pilots_, request_.lengths, std::max(goal_digits_, least_planned_digits),
                       {budget(ring_share), budget(gapless_ring_share)});
    if (plan_.digits >= least_gapped_digits) best = narrow();
    result.gapless = !best.bounds.upper;
    if (result.gapless) best = best_lower_bound();
    if (best.bounds.lower) write(std::move(best), meta, result);
    if (!is_narrow_enough(result.claim)) result.shortfall = why_short(result);
    return result;
  }

 private:
  [[nodiscard]] double budget(double share) const { return 3600 * options_.budget_hours * share; }

  [[nodiscard]] bool is_narrow_enough(const Claim& claim) const {
    return claim.lower && claim.upper &&
           (request_.digits == 0 || *claim.upper - *claim.lower <= power_of_ten(-request_.digits));
  }

  /// A width is absolute, so a large κ needs more significant digits.
  long excess_digits() {
    const std::optional<Ball> kappa = pilots_.front().kappa_estimate();
    if (!kappa) return 0;
    return std::max(0L, std::lround(-digits_below_one(rational_endpoint(*kappa, Round::up))));
  }

  /// Early states have gaps that a later one may lack.
  void keep_snapshot(const Refinement& now) {
    if (now.steps <= 4 || (now.steps & (now.steps - 1)) == 0) snapshots_.push_back(now);
  }

  void run_pilot() {
    run_ = {boundary_state(model_)};
    keep_snapshot(run_);
    const RefinementGoal goal{.depth = depth_for_digits(pilot_digits), .seconds = budget(pilot_share)};
    refine(model_, run_, goal, resources_.threads(), [&](const Refinement& now) { keep_snapshot(now); });
    for (const Ring ring : {Ring::column, Ring::row}) {
      const bool wanted =
          request_.ring ? ring == *request_.ring : ring == Ring::column || !run_.state.isotropic();
      if (wanted) pilots_.emplace_back(draft_of(run_, ring, pilot_digits), 2 * pilot_digits, resources_);
    }
    if (request_.size > 0 || request_.precision > 0) run_ = {boundary_state(model_)};
    if (request_.start) run_ = *request_.start;
  }

  void refine_main(double seconds, long digits = 0) {
    const RefinementGoal goal{depth_for_digits(digits) + run_.added_depth, request_.size, request_.precision,
                              seconds};
    end_ = refine(model_, run_, goal, resources_.threads(), [&](const Refinement& now) {
      if (request_.after_step) request_.after_step(now);
    });
    if (request_.after_refining) request_.after_refining(run_);
  }

  /// Leaves out the directions and the decimals that `digits` do not need.
  [[nodiscard]] TempleCertificate draft_of(const Refinement& run, Ring ring, long digits,
                                           long size = 0) const {
    if (size == 0) size = run.state.largest_size();
    const long depth =
        run.sized ? run.depth + 4 : std::min(run.depth, depth_for_digits(digits) + run.added_depth);
    const CornerState state =
        diagonalised(run.state, size, run.sized ? run.state.bits / 2 : depth + 1, resources_.threads());
    const long bits = 2 * std::max(depth, 4L) + bit_length(state.total_size()) + 2;
    return rounded_draft(model_, ring, state, bits, Rounding::graded);
  }

  TempleTrial trial_of(const Refinement& run, long digits) {
    const TempleTrial& pilot = pilots_.at(plan_.trial);
    TempleTrial trial(draft_of(run, pilot.draft().proof.ring, digits, request_.size), digits, resources_);
    trial.reuse_cross_rings(pilot);
    return trial;
  }

  /// Refines until the bounds are as close as was asked, or as the gaps allow.
  TempleCandidate narrow() {
    const long digits = std::min(goal_digits_, std::lround(std::floor(plan_.digits)) - 1);
    const double wanted = static_cast<double>(digits) + digit_margin;
    TempleCandidate best;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      if (request_.size == 0) refine_main(budget(1), digits);
      std::vector<TempleTrial> trials;
      TempleTrial& trial = trials.emplace_back(trial_of(run_, digits));
      Enclosure bounds = trial.enclose(plan_.lengths);
      if (plan_.digits > static_cast<double>(goal_digits_) && relative_digits(bounds) < wanted &&
          digits_from_gaps(trial, plan_.lengths) < wanted + gap_digit_loss) {
        // The small matrices of the pilot run made the gaps look wider than they are.
        const RingPlan plan =
            plan_rings(trials, request_.lengths, digits, {budget(ring_share), budget(ring_share)});
        plan_ = {plan_.trial, plan.lengths, plan.digits};
        pilots_.at(plan_.trial).reuse_cross_rings(trial);
        bounds = trial.enclose(plan_.lengths);
      }
      const double reached = relative_digits(bounds);
      const double gain = reached - relative_digits(best.bounds);
      if (bounds.upper && gain >= 0) best = {trial.draft(), bounds, digits};
      if (!bounds.upper || reached >= std::min(wanted, plan_.digits - gap_digit_loss)) break;
      if (request_.size > 0 || end_ != RefinementEnd::reached) break;
      if (gain < least_digit_gain && run_.state.total_size() > small_total_size) break;
      run_.added_depth += 1 + std::lround(std::min(wanted - reached, most_added_depth));
    }
    return best;
  }

  /// Without the gap of V there may still be that of T_0: for the best matrices if the model is ordered,
  /// and otherwise for small or unconverged ones.
  TempleCandidate best_lower_bound() {
    TempleCandidate best = lower_bound_of(run_);
    const auto consider = [&](const Refinement& run) {
      TempleCandidate candidate = lower_bound_of(run);
      const bool gap_opens = candidate.bounds.lower.has_value();
      if (candidate.bounds.lower > best.bounds.lower) best = std::move(candidate);
      return gap_opens;
    };
    if (best.bounds.lower && request_.size == 0) {
      refine_main(budget(gapless_share), goal_digits_);
      if (consider(run_) && end_ == RefinementEnd::reached) return best;
    }
    int misses = 0;
    for (std::size_t i = 0; i < snapshots_.size() && misses < most_misses; ++i)
      misses = consider(snapshots_[i]) ? 0 : misses + 1;
    misses = 0;
    const long largest = request_.size > 0 ? request_.size : largest_fallback_size;
    for (long size = 1; size <= largest && misses < most_misses; size += 1 + size / 4) {
      Refinement run{boundary_state(model_)};
      refine(model_, run, {.size = size, .seconds = budget(lower_bound_share)}, resources_.threads(),
             [](const Refinement&) {});
      misses = consider(run) ? 0 : misses + 1;
    }
    return best;
  }

  TempleCandidate lower_bound_of(const Refinement& run) {
    TempleTrial trial = trial_of(run, goal_digits_);
    RingLengths lengths = request_.lengths;
    if (lengths.r == 0) {
      const long longest = std::min(lengths.m > 0 ? lengths.m : longest_gapless_ring, longest_gapless_ring);
      lengths.r = 2;
      while (lengths.r < longest && trial.gap_ratio(0, lengths.r).value_or(1) > comfortable_gap_ratio &&
             gap_seconds(trial.draft(), lengths.r + 2, 0) <= budget(lower_bound_share)) {
        lengths.r += 2;
      }
    }
    // Where some gap opened, a small circumference gives an upper bound too.
    Enclosure bounds = plan_.digits > 0 ? trial.enclose(plan_.lengths) : Enclosure();
    if (!bounds.upper) bounds = trial.enclose(lengths);
    return {trial.draft(), bounds,
            std::clamp(run.digits() + 2, least_planned_digits, std::max(least_planned_digits, goal_digits_))};
  }

  void write(TempleCandidate best, const Meta& meta, TempleResult& result) const {
    TempleCertificate& certificate = best.draft;
    const auto most = static_cast<double>(best.digits + 1);
    certificate.claim =
        claim_with_margin(best.bounds, result.gapless ? most : std::min(most, relative_digits(best.bounds)));
    certificate.proof.circumference = best.bounds.lengths.m;
    certificate.proof.short_ring = best.bounds.lengths.r;
    certificate.proof.cross_ring = best.bounds.lengths.p;
    result.text = certificate_text(certificate, meta);
    result.claim = certificate.claim;
    result.ring = certificate.proof.ring;
    result.lengths = best.bounds.lengths;
    result.size = std::lround(largest_side(certificate.proof.F));
    certificate = {};  // The verifier is about to read a copy of its own.
    if (const Report report = verify(result.text, options_); report.verdict != Verdict::verified) {
      throw Undecided("the verifier did not accept the certificate, so it was not written: " +
                      report.message);
    }
  }

  [[nodiscard]] std::string why_short(const TempleResult& result) const {
    const RingLengths& fixed = request_.lengths;
    const bool overridden = fixed.m > 0 || fixed.r > 0 || fixed.p > 0;
    const std::string rings = overridden ? "the ring lengths given" : "the rings that the budget allows";
    if (result.gapless) {
      return "with " + rings + ", no gap shows that is wide enough for Temple's method" +
             (overridden ? "; leave them out or raise them"
                         : ": the model is critical, ordered or reducible, or close to that");
    }
    if (plan_.digits < static_cast<double>(goal_digits_ + 1) && end_ == RefinementEnd::reached) {
      return "with " + rings + ", the gaps are too narrow for more; " +
             (overridden ? "leave them out or raise them" : "raise --budget");
    }
    if (request_.size > 0) return "the matrices are too small; raise --size or leave it out";
    return why_refining_ended(end_);
  }

  const Model& model_;
  const TempleRequest& request_;
  const Options& options_;
  Resources resources_;
  Refinement run_;
  RefinementEnd end_ = RefinementEnd::reached;
  std::vector<Refinement> snapshots_;
  /// One for each ring that may be chosen.
  std::vector<TempleTrial> pilots_;
  RingPlan plan_;
  /// Significant digits.
  long goal_digits_ = 0;
};

}  // namespace

TempleResult generate_temple(const Model& model, const TempleRequest& request, const Meta& meta,
                             const Options& options) {
  if (request.digits <= 0 && request.size <= 0) throw Invalid("give the digits or the size");
  return TempleRun(model, request, options).run(meta);
}

Refinement start_from_certificate(const Model& model, const TempleCertificate& certificate) {
  if (!same_weights(model, certificate.model)) throw Invalid("it is about another model");
  const Enclosure claimed{{}, certificate.claim.lower, certificate.claim.upper};
  const long digits = std::lround(std::clamp(relative_digits(claimed), 4.0, 1000.0));
  Refinement run;
  run.state = state_of_certificate(certificate, 2 * depth_for_digits(digits) + guard_bits);
  run.accuracy = converged_bits(run.state);
  // The claim is not trusted to say how good the matrices are.
  run.depth = std::min(depth_for_digits(digits), run.accuracy / 2);
  return run;
}

}  // namespace kappacert
