// The cone method in steps: pilot runs until one finds cones, and then lower levels.
#include "common/certificates/claims.hpp"
#include "methods/cones/cone_run.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// The width over the level grows about as this power of the level's digits. The aim is lower by a margin.
constexpr double loss_growth = 4, level_margin = 2;
/// Of the budget, for the run after the pilots.
constexpr double deep_share = 0.2;
/// Where Temple's method finds no gap, cones seldom exist, so they get only a short try.
constexpr double gapless_persistence = 0.05;
/// Beyond this, checking a certificate takes many minutes and gigabytes.
constexpr double most_cubes = 4e9;
constexpr long most_cone_attempts = 6;
/// At one level, a search for cones that takes this long is always worth trying.
constexpr double cheap_search_seconds = 10;
/// The width is about these many times the level, and seldom less than these many times the misfit of given
/// matrices.
constexpr double usual_loss = 1e3, least_given_loss = 30;

double depth_of(double level) { return std::max(3.0, -std::log10(level)); }

class ConeMethod : public Method {
 public:
  ConeMethod(Bench& bench, bool leads)
      : Method(bench),
        leads_(leads),
        persistence_(leads ? 1 : gapless_persistence),
        pilots_(bench, persistence_, obstacle),
        given_waits_(bench.given.has_value()) {}

  long resume(std::string_view bytes, const std::string& job) override {
    checkpoint_ = read_cone_checkpoint(bytes, bench_.rule(), job);
    return std::max(0L, std::lround(-std::log10(usual_loss * checkpoint_->deepening.boundary.level)));
  }

  std::optional<Offer> offer() override {
    const double digits = relative_digits(bench_.best);
    given_waits_ = given_waits_ &&
                   (digits == 0 || !(digits > -std::log10(least_given_loss * bench_.given.value().misfit)));
    if (given_waits_) return Offer{0, 0.5};
    if (bench_.stays_with_given() || (!leads_ && !run_ && digits > 4)) return std::nullopt;
    if (!run_) {
      const std::optional<double> seconds = pilots_.next_seconds();
      return seconds ? std::optional(Offer{*seconds, leads_ ? hoped_gain : hoped_gain / 5, leads_})
                     : std::nullopt;
    }
    const double level = goal_level();
    const double gain =
        relative_digits(run_->best.claim) + 0.8 * std::log10(run_->best_level / level) - digits;
    if (level > run_->best_level / level_margin || (gain <= 0 && !leads_)) return std::nullopt;
    return Offer{std::min(forecast(std::max(level, pause_before(level))), bench_.seconds_left),
                 std::max(gain, hoped_gain), leads_};
  }

  Step step() override {
    Step step;
    if (std::exchange(given_waits_, false)) {
      run_ = cones_from_given(bench_, obstacle);
      if (run_) step.proofs = {run_->best};
    } else if (run_) {
      step = go_deeper(*run_);
    } else {
      step = pilots_.advance();
      if (pilots_.kappa) note_estimate(*pilots_.kappa);
      run_ = std::exchange(pilots_.choice, std::nullopt);
      if (run_) obstacle = {};
      if (!step.proofs.empty()) last_seconds_ = 2 * step.seconds;
    }
    if (run_ && last_level_ == 0) last_level_ = run_->best_level;
    return step;
  }

 private:
  void note_estimate(const Rational& kappa) {
    guess = root_rounded_to(kappa, bench_.rule().lattice.sites(),
                            30 + std::lround(std::abs(digits_below_one(kappa))), Round::down);
  }

  [[nodiscard]] double forecast(double level) const {
    return grown_seconds(last_seconds_, depth_of(level) / depth_of(last_level_));
  }

  /// The level that should give the digits, or under a time limit the next that is worth a proof.
  [[nodiscard]] double goal_level() const {
    const ConeRun& run = run_.value();
    if (run.goal_level > 0) return run.goal_level;
    const double wanted =
        bench_.request.digits > 0 ? std::pow(10.0, -std::min(250L, bench_.request.digits)) : 1e-250;
    const double plain = std::max(1e-250, run.best_level * wanted / width_of(run.best.claim) / level_margin);
    double level = plain;
    for (int round = 0; round < 3; ++round)
      level = plain / std::pow(depth_of(level) / depth_of(run.best_level), loss_growth);
    level = std::max(level, 1e-250);
    if (run.failed_level > 0) level = std::max(level, std::sqrt(run.best_level * run.failed_level));
    if (!bench_.is_timed()) return level;
    level = std::max(
        level, std::pow(10.0, -timed_stride * depth_of(run.failed_level > 0 ? run.best_level : last_level_)));
    while (level < run.best_level && forecast(level) > bench_.seconds_left) level *= 1.5;
    return level;
  }

  /// Where a run for fixed digits should next prove what it has, or 0.
  [[nodiscard]] double pause_before(double goal) const {
    double pause = 0;
    for (double depth = depth_of(goal) / passing_stride;
         !bench_.is_timed() && forecast(goal) > 2 && depth > depth_of(last_level_) + 1.5;
         depth /= passing_stride)
      pause = std::pow(10.0, -depth);
    return pause;
  }

  /// A run that resumes repeats its cheap steps, and takes up the checkpoint in the step that saved it.
  void take_up_checkpoint(ConeRun& run, double pause, Step& step) {
    if (!checkpoint_ || (!bench_.is_timed() && (checkpoint_->attempts > run.attempts ||
                                                checkpoint_->deepening.boundary.level <= pause)))
      return;
    if (checkpoint_->seconds_spent >= run.seconds_spent) {
      run = *checkpoint_;
      run.best.view = bench_.spelling.views(run.tier).at(run.view);
      step.proofs = {run.best};
    }
    checkpoint_.reset();
  }

  Step go_deeper(ConeRun& run) {
    Step step{-run.seconds_spent};
    const double pause = pause_before(run.goal_level = goal_level());
    if (run.deepening.boundary.level < run.goal_level) run.deepening = {flat_boundary(run.best.view.model)};
    take_up_checkpoint(run, pause, step);
    const View view = run.best.view;
    Effort effort{3600 * bench_.request.options.budget_hours * deep_share * persistence_, run.seconds_spent};
    // The cones and their check take about as long as the matrices.
    Effort for_matrices{(effort.allowed + effort.spent) / 2, effort.spent};
    const Boundary& boundary = run.deepening.boundary;
    const Deepened result =
        deepen(view.model, run.deepening, {run.goal_level, most_cubes, pause}, for_matrices,
               bench_.resources.threads(), [&] {
                 run.seconds_spent = effort.spent = for_matrices.spent;
                 bench_.resources.report(
                     "matrices for cones",
                     std::min(1.0, std::pow(depth_of(boundary.level) / depth_of(run.goal_level), 6)));
                 if (leads_ && !checkpoint_)
                   bench_.listeners.milestone(
                       [&] { return [run](const std::string& job) { return checkpoint_text(run, job); }; });
               });
    const double level = last_level_ = boundary.level;
    const bool is_passing = result.end == DeepeningEnd::paused;
    std::optional<Proved> proved;
    ByHand<long> memory = run.memory;
    try {
      if (result.frames && level < run.best_level) {
        note_estimate(boundary.kappa * Enlarged::weight_unit(view.model));
        ConeDraft draft(bench_, view, boundary, *result.frames, memory);
        proved = is_passing ? draft.enclose(effort)
                            : draft.enclose_patiently(bench_.is_timed() ? 0 : cheap_search_seconds, effort);
        memory = draft.memory;
        obstacle = proved ? Obstacle() : draft.obstacle();
      }
    } catch (const Diverged&) {
      obstacle = {Cause::unsettled};
    }
    last_seconds_ = step.seconds += effort.spent;
    if (proved) step.proofs.push_back(*proved);
    if (is_passing) return step;
    const bool found = proved && width_of(proved->claim) < width_of(run.best.claim);
    const bool may_go_on = result.end == DeepeningEnd::reached || (!found && level < run.best_level);
    if (found) std::tie(run.best, run.best_level, run.memory) = std::tie(*proved, level, memory);
    if (!found) run.failed_level = level;
    if (result.end == DeepeningEnd::diverged) obstacle = {Cause::unsettled};
    if (result.end == DeepeningEnd::too_large)
      obstacle = {Cause::too_large, "larger matrices would take too long to check"};
    run.seconds_spent = effort.spent;
    run.goal_level = 0;
    if (!may_go_on || (++run.attempts == most_cone_attempts && !bench_.is_timed()) ||
        run.failed_level > run.best_level / 8) {
      run_.reset();
      last_level_ = 0;
    }
    return step;
  }

  bool leads_;
  double persistence_;
  ConePilots pilots_;
  std::optional<ConeRun> run_, checkpoint_;
  /// The last step, for forecasts.
  double last_level_ = 0, last_seconds_ = 0.1;
  bool given_waits_;
};

}  // namespace

std::unique_ptr<Method> cone_method(Bench& bench, bool leads) {
  return std::make_unique<ConeMethod>(bench, leads);
}

}  // namespace kappacert
