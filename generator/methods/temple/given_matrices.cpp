// The best Temple certificate that somebody's F supports (docs/importing.md, "With mirrors").
#include "import/family.hpp"
#include "import/gauge.hpp"
#include "methods/temple/candidate.hpp"
#include "methods/temple/corners.hpp"

namespace kappacert {
namespace {

/// An asymmetry up to this is taken for round-off, which single precision stays below. More is a gauge.
constexpr double most_round_off = 1e-5;
/// Entries are used to at most this many bits: for the corners, and for finding a gauge in doubles.
constexpr long most_corner_bits = 700, most_gauge_bits = 400;
/// Rings are first chosen for this many digits, and then for twice as many while the matrices have them.
constexpr long first_planned_digits = 12;
/// At the default budget: the time for the corners, and that for rings if the misfit is above the third.
constexpr double corner_seconds = 3600, brief_ring_seconds = 0.1, long_ring_misfit = 1e-4;
/// Corners that were given are worth a remark if they fall this many digits behind.
constexpr double notable_digits = 2;

/// Throws `Invalid` unless the corners are all there, and fit F.
Phase with_corners(const Model& ring, const Tensors& tensors, Phase phase, const Listener& note) {
  if (tensors.G.empty() && !has_quarter_turn(ring))
    throw Invalid("a quarter turn changes this model, so they need a G beside them");
  if (!tensors.G.empty()) phase.G = complete_family('G', tensors.G, ring.across(), tensors.names, note);
  for (const auto& [pair, F] : phase.F) {
    const int spin = pair[0];
    const long columns = (phase.G.empty() ? phase.F : phase.G).lower_bound({spin, 0})->second.rows;
    const auto found = tensors.C.find(spin);
    if (found == tensors.C.end() || found->second.matrix.rows != F.rows ||
        found->second.matrix.columns != columns)
      throw Invalid("C(" + tensors.names.spins.at(spin) + ") should be " + shape_text({F.rows, columns}));
    phase.C[spin] = found->second.matrix;
  }
  return phase;
}

class GivenRun {
 public:
  GivenRun(const Bench& bench, const Model& model, Obstacle& obstacle)
      : bench_(bench),
        given_(bench.given.value()),
        model_(model),
        bits_(std::min(most_corner_bits, given_bits(given_.F))),
        ring_seconds_(
            bench.allowance(given_.misfit < long_ring_misfit ? most_ring_seconds : brief_ring_seconds)),
        resources_(bench.resources),
        rings_(model_, resources_),
        obstacle_(obstacle) {}

  TempleCandidate best(const Listener& note) {
    TempleCertificate draft{model_, {}, {}};
    draft.proof.ring = given_.ring();
    Phase& phase = draft.proof.phases.emplace_back();
    phase.F = given_.F;
    try {
      if (const Tensors& tensors = bench_.request.tensors.value(); !tensors.C.empty() || !tensors.G.empty())
        phase = with_corners(model_.along(given_.ring()), tensors, phase, note);
    } catch (const Invalid& fault) {
      bench_.listeners.doubt("the corners that were given were set aside: " + std::string(fault.what()));
    }
    make_symmetric(phase, note);
    const std::optional<TempleCertificate> as_given = phase.C.empty() ? std::nullopt : std::optional(draft);
    add_corners(draft, bits_ + 8, bench_.allowance(corner_seconds), resources_);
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
  }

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
    const RingLengths& lengths = bench_.request.lengths;
    TempleCandidate best;
    RingPlan plan;
    for (long digits = first_planned_digits;; digits = std::min(most, 2 * digits)) {
      plan = plan_rings(trial,
                        {lengths, given_.ring(), digits,
                         std::min(ring_seconds_, bench_.allowance(quick_ring_seconds)), ring_seconds_},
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
    if (best.digits > 0) return best;
    obstacle_ = {Cause::matrices, plan.obstacle.evidence};
    return lower_bound_candidate(std::move(trial), lengths, plan, ceiling_bound_digits,
                                 bench_.allowance(ceiling_seconds), resources_);
  }

  const Bench& bench_;
  const Reading& given_;
  const Model& model_;
  long bits_;
  double ring_seconds_;
  Resources& resources_;
  ListedRings rings_;
  Footing footing_;
  Obstacle& obstacle_;
};

}  // namespace

TempleCandidate candidate_from_given(const Bench& bench, const Model& model, Obstacle& obstacle) {
  try {
    return GivenRun(bench, model, obstacle).best(bench.listeners.note);
  } catch (const Diverged&) {
    obstacle = {Cause::matrices, "long words have no weight under them"};
    return {};
  }
}

}  // namespace kappacert
