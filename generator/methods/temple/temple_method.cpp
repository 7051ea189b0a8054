// Temple's method in steps: pilot runs until some rings allow the digits, and then larger matrices.
#include "ctm/checkpoint.hpp"
#include "ctm/diagonalise.hpp"
#include "ctm/rounding.hpp"
#include "methods/temple/candidate.hpp"
#include "methods/temple/pilot.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// At the default budget, for refining a model that will get a lower bound only.
constexpr double gapless_seconds = 40;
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
/// Covers the rounding of κ's size in `goal`, which is half a digit, and the margin of the claim.
constexpr double digit_margin = 0.55;
/// Real matrices fall this far short of the digits that the gaps would allow to exact ones.
constexpr double gap_digit_loss = 0.45;
constexpr long most_digits = 1000;

/// The errors of many directions add up, so large matrices fall short at the depth that suits small ones. For
/// them, measuring that costs as much as going deeper.
long usual_added_depth(const CornerState& state) {
  return state.total_size() >= 1024 ? 3 : state.total_size() >= 256 ? 2 : 0;
}

Refinement start_from(const TempleCertificate& certificate) {
  const long digits = std::lround(std::clamp(relative_digits(certificate.claim), 4.0, 1000.0));
  Refinement run{state_of_certificate(certificate, 2 * depth_for_digits(digits) + guard_bits)};
  run.accuracy = converged_bits(run.state);
  // The claim is not trusted to say how good the matrices are.
  run.depth = std::min(depth_for_digits(digits), run.accuracy / 2);
  return run;
}

bool hold_same_phases(const Refinement& first, const Refinement& second) {
  return !first.state.C.empty() && are_same_phases(fingerprints(first.state), fingerprints(second.state));
}

class TempleMethod : public Method {
 public:
  explicit TempleMethod(Bench& bench)
      : Method(bench),
        request_(bench.request),
        model_(bench.spelling.rings().value_or(Model())),
        rings_(model_, bench.resources),
        pilots_(bench, model_, rings_),
        given_waits_(bench.given.has_value()) {
    if (!request_.start) return;
    try {
      Certificate earlier = read_certificate(*request_.start);
      TempleProof* const proof = std::get_if<TempleProof>(&earlier.proof);
      if (proof == nullptr) throw Invalid("it is not a Temple certificate, so it has no corners");
      if (!same_weights(model_, earlier.model)) throw Invalid("it is about another model");
      start_ = start_from({earlier.model, earlier.claim, std::move(*proof)});
    } catch (const Invalid& fault) {
      throw Invalid("--start-from: " + std::string(fault.what()));
    }
  }

  [[nodiscard]] bool applies() const override { return !model_.faces().empty(); }

  long resume(std::string_view bytes, const std::string& job) override {
    return checkpoint_.emplace(read_checkpoint(bytes, model_, job)).digits();
  }

  std::optional<Offer> offer() override {
    if (given_waits_) return plan_to(&TempleMethod::take_given, {0, 1});
    if (is_done_ || bench_.stays_with_given()) return std::nullopt;
    if (request_.digits == 0 && request_.size > 0 && sized_digits_ == 0)
      return plan_to(&TempleMethod::take_size, {0, 1, true});
    aim_ = next_aim();
    if (aim_ <= tried_) return std::nullopt;
    const std::optional<double> search = pilots_.next_seconds(aim_);
    const double allowed = pilots_.lead != nullptr ? pilots_.lead->plan.digits : 0;
    const long reach = std::min(aim_, std::lround(std::floor(allowed)) - 1);
    if (allowed >= least_gapped_digits && reach > tried_ &&
        (pilots_.lead->allows(aim_) || !search || (goes_gradually() && reach > tried_ + 1))) {
      is_last_ = goes_gradually() ? reach == goal() : true;
      for (target_ = reach; !goes_gradually() && is_worth_passing(std::lround(target_ / passing_stride));
           is_last_ = false)
        target_ = std::lround(target_ / passing_stride);
      const double gain = std::max(least_digit_gain, target_ - relative_digits(bench_.best));
      return plan_to(&TempleMethod::narrow, {std::min(forecast(target_), bench_.seconds_left), gain, true});
    }
    if (search) return plan_to(&TempleMethod::search, {*search, tried_ > 0 ? 1 : 2 * hoped_gain, true});
    if (tried_ > 0) return std::nullopt;
    // The lower bound of a pilot run is already far closer to κ than any upper bound.
    return plan_to(&TempleMethod::raise_lower_bound,
                   {std::min(bench_.allowance(gapless_seconds), bench_.seconds_left), 0.01});
  }

  Step step() override {
    const double before = rings_.spent;
    std::vector<Proved> proofs = (this->*next_)();
    return {rings_.spent - before, std::move(proofs)};
  }

 private:
  using Task = std::vector<Proved> (TempleMethod::*)();

  Offer plan_to(Task task, const Offer& offer) {
    next_ = task;
    return offer;
  }

  [[nodiscard]] bool goes_gradually() const { return bench_.is_timed() && request_.size == 0; }

  /// In significant digits, like all others here. A width is absolute, so a large κ needs more of them.
  [[nodiscard]] long goal() const {
    if (request_.digits == 0) return request_.size > 0 ? sized_digits_ : most_digits;
    return request_.digits + std::max(0L, std::lround(-digits_below_one(guess.value_or(1))));
  }

  [[nodiscard]] double forecast(long digits) const {
    return ring_seconds_ + grown_seconds(last_seconds_, 1.0 * digits / last_digits_);
  }

  [[nodiscard]] long next_aim() const {
    if (!goes_gradually()) return goal();
    long aim = std::min(goal(),
                        std::max({least_planned_digits + 2, tried_ + 3, std::lround(timed_stride * tried_)}));
    // Every proof pays for its rings again, so each should do enough to earn that.
    while (aim < std::min(goal(), 2 * tried_) && forecast(aim) < 2 * ring_seconds_) ++aim;
    while (tried_ > 0 && aim > tried_ && forecast(aim) > bench_.seconds_left) --aim;
    return aim;
  }

  /// Whether a run for fixed digits should prove these on its way.
  [[nodiscard]] bool is_worth_passing(long digits) const {
    return request_.size == 0 &&
           digits > std::max({tried_ + 2, least_planned_digits, start_ ? start_->digits() : 0}) &&
           digits > relative_digits(bench_.best) + 2 && forecast(aim_) > 2;
  }

  std::vector<Proved> take_given() {
    given_waits_ = false;
    TempleCandidate best = candidate_from_given(bench_, model_, obstacle);
    const bool encloses = best.certificate.claim.upper.has_value();
    if (encloses && !bench_.stays_with_given()) start_ = start_from(best.certificate);
    return proof_of(std::move(best), !encloses);
  }

  /// The size says how many digits there can be.
  std::vector<Proved> take_size() {
    run_ = start_ && start_->state.layout.count() == 1 ? *start_ : Refinement{boundary_state(model_)};
    if (checkpoint_ && checkpoint_->state.layout.count() == 1)
      run_ = *std::exchange(checkpoint_, std::nullopt);
    refine_main(0, bench_.seconds_left);
    sized_digits_ = run_.digits() + sized_extra_digits;
    return {};
  }

  /// Now and then it also proves what the pilot runs can, so that there are bounds while the search goes on.
  std::vector<Proved> search() {
    pilots_.advance(aim_);
    Pilot& lead = *pilots_.lead;
    guess = lead.trial.kappa_estimate();
    obstacle = lead.allows(aim_) ? Obstacle() : lead.plan.obstacle;
    if (const auto [m, r, p] = request_.lengths; m + r + p > 0 && !obstacle.evidence.empty())
      obstacle = {Cause::options,
                  "with the ring lengths given, " + obstacle.evidence + "; leave them out or raise them"};
    if (tried_ == 0) last_seconds_ = lead.run.seconds() + lead.trial.moments_seconds();
    const bool is_due =
        rings_.spent > std::max(bench_.is_timed() ? 0 : 0.2, (bench_.is_timed() ? 2 : 5) * last_interim_);
    if (lead.allows(aim_) || tried_ > 0 || !(is_due || !pilots_.next_seconds(aim_))) return {};
    last_interim_ = rings_.spent;
    std::vector<Refinement> runs = pilots_.leaders();
    if (lead.plan.digits > 0) runs = {lead.run};
    TempleCandidate best;
    for (Refinement& run : runs) {
      TempleCandidate candidate =
          lower_bound_of(run, std::min(bench_.allowance(ceiling_seconds), rings_.spent / 20));
      if (candidate.certificate.claim.lower <= best.certificate.claim.lower) continue;
      best = std::move(candidate);
      best_run_ = std::move(run);
    }
    return proof_of(std::move(best), true);
  }

  /// Goes on from the caller's start if that holds the pilot's phases, so that the result does not depend on
  /// it.
  void follow(const Refinement& pilot) {
    if (hold_same_phases(run_, pilot)) return;
    if (start_ && hold_same_phases(*start_, pilot)) {
      run_ = *start_;
      return;
    }
    if (start_ && request_.digits > 0)
      bench_.listeners.note(
          "the matrices to start from do not hold the phases that were found, so the run starts afresh");
    start_.reset();
    run_ = request_.size == 0 && request_.precision == 0
               ? pilot
               : Refinement{diagonalised(pilot.state, 1, 1, bench_.resources.threads())};
  }

  /// A run that resumes repeats its cheap steps, and takes up the checkpoint in the step that saved it.
  void refine_main(long digits, double seconds) {
    const double before = run_.seconds();
    if (checkpoint_ && (is_last_ || bench_.is_timed() ||
                        checkpoint_->depth <= depth_for_digits(digits) + checkpoint_->added_depth)) {
      if (hold_same_phases(run_, *checkpoint_) || request_.size > 0) run_ = *checkpoint_;
      checkpoint_.reset();
    }
    const RefinementGoal goal{depth_for_digits(digits) + run_.added_depth, request_.size, request_.precision,
                              before + seconds};
    end_ = refine(model_, run_, goal, bench_.resources.threads(), [&](const Refinement& now) {
      // The last digits take most of the time.
      const double share = request_.size > 0 ? 1.0 * now.state.largest_size() / request_.size
                                             : std::pow(1.0 * now.digits() / (digits + 2), 5);
      bench_.resources.report("corner matrices", std::min(1.0, share));
      if (!checkpoint_)
        bench_.listeners.milestone(
            [&] { return [now](const std::string& job) { return checkpoint_text(now, job); }; });
    });
    rings_.spent += run_.seconds() - before;
    if (end_ == RefinementEnd::stalled)
      obstacle = {Cause::unsettled, "the corner matrices stopped converging"};
    if (end_ == RefinementEnd::too_large)
      obstacle = {Cause::too_large, "larger matrices would not fit in a certificate"};
    if (end_ == RefinementEnd::out_of_precision)
      obstacle = {Cause::options, "the precision is too low; raise --precision or leave it out"};
  }

  TempleTrial trial_of(const Refinement& run, long digits) {
    const Ring ring = request_.ring.value_or(other(pilots_.lead->plan.footing.cross));
    return {draft_of(model_, run, ring, digits, request_.size, bench_.resources.threads()), digits, rings_,
            bench_.resources};
  }

  /// Refines until the bounds are as close as the target, or as the gaps allow. Only the last step insists.
  std::vector<Proved> narrow() {
    Pilot& lead = *pilots_.lead;
    const double before = rings_.spent;
    const double seconds =
        goes_gradually() ? std::min(bench_.seconds_left, 1 + 4 * forecast(target_)) : bench_.seconds_left;
    RingPlan plan =
        target_ < lead.planned_digits && !is_last_ ? pilots_.plan(lead.trial, target_) : lead.plan;
    follow(lead.run);
    const double wanted = static_cast<double>(target_) + digit_margin;
    TempleCandidate best;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      refine_main(target_, seconds);
      if (const long usual = usual_added_depth(run_.state); run_.added_depth < usual && request_.size == 0) {
        run_.added_depth = usual;
        refine_main(target_, seconds);
      }
      TempleTrial trial = trial_of(run_, target_);
      Enclosure bounds = trial.enclose(plan.footing);
      const auto reached = [&] { return relative_digits({bounds.lower, bounds.ladder.upper}); };
      if ((is_last_ || goes_gradually()) && reached() < wanted &&
          digits_from_gaps(trial, plan.footing, wanted + 1) < wanted + gap_digit_loss) {
        // The small matrices of the pilot run made the gaps look wider than they are.
        plan = pilots_.plan(trial, target_,
                            goes_gradually() ? std::min(seconds / 4, bench_.allowance(most_ring_seconds))
                                             : bench_.allowance(most_ring_seconds));
        if (plan.digits > 0) bounds = trial.enclose(plan.footing);
      }
      const double gain = reached() - relative_digits(best.certificate.claim);
      rings_.spent += trial.moments_seconds();
      if (bounds.ladder.upper && gain >= 0) best = {std::move(trial), bounds, target_};
      if (!is_last_ || !bounds.ladder.upper || reached() >= std::min(wanted, plan.digits - gap_digit_loss))
        break;
      if (request_.size > 0 || end_ != RefinementEnd::reached) break;
      if (gain < least_digit_gain && run_.state.total_size() > small_total_size) break;
      run_.added_depth += 1 + std::lround(std::min(wanted - reached(), most_added_depth));
    }
    if (best.certificate.claim.lower) guess = best.certificate.claim.lower;
    if (end_ == RefinementEnd::reached && !plan.obstacle.evidence.empty() && obstacle.cause != Cause::options)
      obstacle = plan.obstacle;
    if (request_.size > 0 && obstacle.cause != Cause::options)
      obstacle = {Cause::options, "the matrices are too small; raise --size or leave it out"};
    conclude(relative_digits(best.certificate.claim), rings_.spent - before);
    const auto [m, r, p] = plan.footing.lengths;
    if (best.certificate.claim.upper) {
      ring_seconds_ = rings_.ring_seconds(plan.footing.cross, p, lead.trial.phases()) +
                      rings_.torus_seconds(plan.footing.cross, r, p);
      rings_.spent += ring_seconds_;
    }
    return proof_of(std::move(best), false);
  }

  /// After a step that took `seconds` and proved these digits, or none.
  void conclude(double digits, double seconds) {
    const bool was_cut_short = end_ == RefinementEnd::out_of_budget && goes_gradually();
    if (digits <= 0 && tried_ == 0 && !was_cut_short) {
      // The pilot's gap was not real, so the search goes on.
      pilots_.lead->plan.digits = 0;
      return;
    }
    tried_ = was_cut_short ? std::max(tried_, std::lround(digits)) : target_;
    last_seconds_ = seconds;
    last_digits_ = std::max(tried_, least_planned_digits);
    fruitless_steps_ = digits < relative_digits(bench_.best) + least_digit_gain && digits < target_ - 1.0
                           ? fruitless_steps_ + 1
                           : 0;
    is_done_ = (!was_cut_short && (is_last_ || end_ != RefinementEnd::reached)) || fruitless_steps_ > 2;
    // The verifier can use the memory.
    if (is_done_) run_ = {};
  }

  /// Refines the phase that starts with the best bound.
  std::vector<Proved> raise_lower_bound() {
    is_done_ = is_last_ = true;
    const Obstacle gap = obstacle;
    follow(best_run_.value_or(pilots_.lead->run));
    refine_main(std::max(aim_, ceiling_bound_digits),
                std::min(bench_.allowance(gapless_seconds), 0.7 * bench_.seconds_left));
    if (!gap.evidence.empty()) obstacle = gap;
    return proof_of(lower_bound_of(run_, bench_.allowance(ceiling_seconds)), true);
  }

  TempleCandidate lower_bound_of(const Refinement& run, double seconds) {
    const long most = std::max(std::min(aim_, run.digits() + 2), ceiling_bound_digits);
    return lower_bound_candidate(trial_of(run, most), request_.lengths, pilots_.lead->plan,
                                 std::clamp(run.digits() + 2, least_planned_digits, most), seconds,
                                 bench_.resources);
  }

  const Request& request_;
  Model model_;
  ListedRings rings_;
  Pilots pilots_;
  /// The caller's matrices, those of a checkpoint, and the pilot run with the best lower bound.
  std::optional<Refinement> start_, checkpoint_, best_run_;
  Refinement run_;
  RefinementEnd end_ = RefinementEnd::reached;
  Task next_ = nullptr;
  /// The digits that the rings should allow, those of the next proof, and those of the last.
  long aim_ = 0, target_ = 0, tried_ = 0;
  long sized_digits_ = 0, last_digits_ = 12, fruitless_steps_ = 0;
  /// What the last proof took: for its matrices, and for checking its rings.
  double last_seconds_ = 0, ring_seconds_ = 0;
  double last_interim_ = 0;
  bool given_waits_, is_last_ = false, is_done_ = false;
};

}  // namespace

std::unique_ptr<Method> temple_method(Bench& bench) { return std::make_unique<TempleMethod>(bench); }

}  // namespace kappacert
