#include "methods/temple/given_matrices.hpp"

#include "families.hpp"
#include "import/family.hpp"
#include "import/gauge.hpp"
#include "methods/temple/corners.hpp"
#include "methods/temple/pilot.hpp"
#include "models/tables.hpp"

namespace kappacert {
namespace {

/// An asymmetry up to this is taken for round-off, which single precision stays below. More is a gauge.
constexpr double most_round_off = 1e-5;
/// Entries are used to at most this many bits: for the corners, and for finding a gauge in doubles.
constexpr long most_corner_bits = 700, most_gauge_bits = 400;
/// Rings are first chosen for this many digits, and then for twice as many while the matrices have them.
constexpr long first_planned_digits = 12;
/// An hour of the default budget.
constexpr double corner_share = 0.25;
/// 0.1 s of it.
constexpr double brief_ring_share = 1.0 / 144000;
/// Corners that were given are worth a remark if they fall this many digits behind.
constexpr double notable_digits = 2;

class GivenRun {
 public:
  GivenRun(const Subject& subject, const GivenPhase& given, const Options& options)
      : model_(ring_model_of(subject.rule)),
        ring_(given.ring),
        lengths_(given.lengths),
        bits_(std::min(most_corner_bits, given_bits(given.phase.F))),
        budget_(3600 * options.budget_hours),
        ring_seconds_(budget_ * (given.deserves_long_rings ? ring_share : brief_ring_share)),
        resources_(options),
        rings_(model_, resources_) {}

  TempleCandidate best_for(Phase phase, const Listener& note) {
    return with_threads(resources_.threads(), [&] {
      make_symmetric(phase, note);
      TempleCertificate draft{model_, {}, {}};
      draft.proof.ring = ring_;
      draft.proof.phases = {std::move(phase)};
      const std::optional<TempleCertificate> as_given =
          draft.proof.phases[0].C.empty() ? std::nullopt : std::optional(draft);
      add_corners(draft, bits_ + 8, budget_ * corner_share, resources_);
      TempleCandidate ours = candidate_for(std::move(draft));
      if (!as_given || !ours.certificate.claim.upper) {
        note("C and G were found from F");
        return ours;
      }
      // The rings that suit the best corners suit any good ones, and a search would be long for bad ones.
      TempleTrial trial(*as_given, most_digits(), rings_, resources_);
      const Enclosure bounds = trial.enclose(footing_);
      const double loss =
          relative_digits(ours.certificate.claim) - relative_digits({bounds.lower, bounds.ladder.upper});
      if (loss > notable_digits) {
        note("the corners that were given prove " + std::to_string(std::lround(loss)) +
             " digits fewer than those found from F, and were set aside");
      }
      return loss < 0 ? TempleCandidate(std::move(trial), bounds, most_digits()) : ours;
    });
  }

  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }

 private:
  void make_symmetric(Phase& phase, const Listener& note) const {
    if (asymmetry_of(phase.F) > most_round_off) {
      note("F(a,b) is not the transpose of F(b,a), so the gauge was changed" +
           std::string(phase.C.empty() ? "" : ", and the corners were set aside"));
      const long bits = std::min(bits_, most_gauge_bits);
      const BalancedFamily balanced = balanced_gauge(phase.F, bits);
      phase = {};
      for (const auto& [pair, matrix] : balanced.F) phase.F[pair] = matrix.decimals(bits + 16);
    }
    for (const auto& [letter, family] : {std::pair("F", &phase.F), {"G", &phase.G}}) {
      const double asymmetry = asymmetry_of(*family);
      if (asymmetry == 0) continue;
      *family = symmetrised(std::move(*family));
      note(letter + std::string(" was symmetrised: (a,b) and the transpose of (b,a) differed by up to ") +
           one_figure(asymmetry) + " of the largest entry, and their mean is used");
    }
  }

  /// The bounds are of second order in the matrices, so they can have twice the digits.
  [[nodiscard]] long most_digits() const { return 2 * bits_to_digits(bits_) + 4; }

  TempleCandidate candidate_for(TempleCertificate draft) {
    const long most = most_digits();
    TempleTrial trial(std::move(draft), most, rings_, resources_);
    TempleCandidate best;
    RingPlan plan;
    for (long digits = first_planned_digits;; digits = std::min(most, 2 * digits)) {
      plan = plan_rings(
          trial,
          {lengths_, ring_, digits, std::min(ring_seconds_, budget_ * quick_ring_share), ring_seconds_},
          resources_);
      if (plan.digits == 0) break;
      const Enclosure bounds = trial.enclose(plan.footing);
      const double reached = relative_digits({bounds.lower, bounds.ladder.upper});
      if (!bounds.ladder.upper || (best.digits > 0 && reached <= relative_digits(best.certificate.claim)))
        break;
      best = {trial, bounds, most};
      footing_ = plan.footing;
      if (digits == most || plan.digits < static_cast<double>(digits) || reached < plan.digits - 2) break;
    }
    obstacle_ = plan.obstacle;
    if (best.digits > 0) return best;
    return lower_bound_candidate(std::move(trial), lengths_, plan, ceiling_bound_digits, budget_, resources_);
  }

  Model model_;
  Ring ring_;
  RingLengths lengths_;
  long bits_;
  double budget_, ring_seconds_;
  Resources resources_;
  ListedRings rings_;
  Footing footing_;
  std::string obstacle_;
};

}  // namespace

TempleResult temple_for_given(const Subject& subject, GivenPhase given, const Meta& meta,
                              const Options& options, const Listener& note) {
  TempleResult result;
  try {
    GivenRun run(subject, given, options);
    TempleCandidate best = run.best_for(std::move(given.phase), note);
    result.gapless = !best.certificate.claim.upper;
    if (best.certificate.claim.lower) write_candidate(std::move(best), meta, &subject, result);
    if (result.gapless)
      result.shortfall =
          run.obstacle().empty() ? "the matrices are too coarse for a gap to open" : run.obstacle();
  } catch (const Diverged&) {
    result.shortfall = "long words have no weight under these matrices";
  }
  return result;
}

}  // namespace kappacert
