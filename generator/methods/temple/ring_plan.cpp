#include "methods/temple/ring_plan.hpp"

#include <algorithm>
#include <cmath>

namespace kappacert {
namespace {

/// Up to this cost, rings are lengthened for a wider gap than needed, which magnifies errors less, or to do
/// without rungs, which version 1 cannot hold.
constexpr double cheap_ring_seconds = 1;
/// A choice that costs more than this is looked at only if it could help.
constexpr double trifling_seconds = 0.002;
/// Where the other eigenvalues' r-th powers add up to less than this share, a longer short ring gains little.
constexpr double wide_gap_rest = 0.2;
/// Ends the search for a model with so few states that no ring costs anything.
constexpr long longest_searched_ring = 40;
/// The moments and the shortest rings must be paid for in any case. So the cost of the first, and this many
/// times that of the second, do not count as effort.
constexpr double free_multiple = 4;
/// While rings are cheap, aim for this many times the digits needed, and this many more.
constexpr double ample_factor = 1.3, ample_digits = 2;
/// A choice is a gain if it promises this many times the digits of the last gain.
constexpr double least_gain = 1.25;
/// The search ends at choices that cost this many times as much as the last gain.
constexpr double fruitless_cost_factor = 10;
/// In balls, all tori together could cost this many times as much as one choice may. In doubles it is less.
constexpr double tori_per_limit = 10;
/// If no choice allows all the digits, this many of the most promising have their torus weighed.
constexpr std::size_t last_choices_weighed = 4;
/// Shorter rings say little about how longer ones behave.
constexpr long shortest_telling_ring = 6;
/// A ladder stalls unless p·ln(Λ(p)/κ^p) is below about half of this. At a critical point that tends to a
/// constant, and near one two more sites change it by less than the second share.
constexpr double hopeful_excess = 0.12, critical_change = 0.15;

struct RingChoice {
  Footing footing;
  double seconds = 0;
  /// The digits if the cross ring's own gap were no obstacle.
  double promise = 0;

  [[nodiscard]] double rank() const { return seconds + (footing.with_rungs ? cheap_ring_seconds : 0); }
};

class RingPlanner {
 public:
  RingPlanner(TempleTrial& trial, const RingRequest& request, Resources& resources)
      : trial_(trial),
        request_(request),
        resources_(resources),
        needed_(static_cast<double>(request.digits + 1)),
        ample_(ample_factor * needed_ + ample_digits) {}

  RingPlan run() {
    std::vector<RingChoice> choices = all_choices();
    best_.footing = choices.at(0).footing;
    for (const RingChoice& choice : choices)
      longest_p_[choice.footing.cross] = std::max(longest_p_[choice.footing.cross], choice.footing.lengths.p);
    RingChoice last_gain = choices[0];
    const double moments = trial_.moments_seconds();
    for (RingChoice& choice : choices) {
      const bool gapless = best_.digits < least_gapped_digits;
      const double extra = choice.seconds - free_multiple * choices[0].seconds - moments;
      if (best_.digits >= (extra > cheap_ring_seconds || choice.footing.with_rungs ? needed_ : ample_))
        return best_;
      // Something else limits the digits, such as a fixed circumference.
      if (!gapless && extra > std::max(2 * cheap_ring_seconds, fruitless_cost_factor * last_gain.seconds))
        continue;
      if (extra > request_.seconds && gapless && !is_hopeful(choice.footing.cross)) continue;
      if (!could_help(choice.footing, choice.seconds > trifling_seconds)) continue;
      resources_.report("choosing the rings",
                        std::min(1.0, choice.seconds / (choices.back().seconds + 1e-9)));
      choice.promise = promise_of(choice.footing);
      if (choice.promise >= ample_) ample_choices_.push_back(choice.footing);
      if (choice.promise > least_gain * last_gain.promise) last_gain = choice;
      // The torus is the costly part, so it is weighed only for a choice that promises enough.
      if (choice.promise >= (gapless ? least_gapped_digits : needed_) && choice.promise > best_.digits)
        weigh(choice);
    }
    if (best_.digits >= needed_) return best_;
    // No rings allow all that was asked. The second best need not be weighed if it cannot win.
    std::ranges::stable_sort(choices, std::greater(), &RingChoice::promise);
    choices.resize(std::min(choices.size(), last_choices_weighed));
    for (RingChoice& choice : choices) {
      if (choice.promise > best_.digits) weigh(choice);
    }
    best_.obstacle = obstacle();
    return best_;
  }

 private:
  [[nodiscard]] double seconds_of(const Footing& footing) const {
    const auto [m, r, p] = footing.lengths;
    const ListedRings& rings = trial_.rings();
    const bool turns = footing.with_rungs && !rings.are_alike();
    return trial_.short_ring_seconds(other(footing.cross), r) +
           (turns ? trial_.short_ring_seconds(footing.cross, r) : 0) +
           rings.ring_seconds(footing.cross, p, trial_.phases()) + rings.torus_seconds(footing.cross, r, p);
  }

  /// Lengths that the user fixed are a choice whatever they cost.
  void add_choices(Footing footing, std::vector<RingChoice>& choices) const {
    const auto [m, fixed_r, fixed_p] = request_.fixed;
    const RingLengths first = footing.lengths = {m, std::max(fixed_r, 2L), std::max(fixed_p, 2L)};
    const double unavoidable = seconds_of(footing);
    const double moments = trial_.moments_seconds();
    if (!std::isfinite(unavoidable)) choices.push_back({footing, 0});
    const long last_r = fixed_r > 0 ? fixed_r
                        : m > 0     ? std::min(m, longest_searched_ring)
                                    : longest_searched_ring;
    for (long r = first.r; r <= last_r; r += 2) {
      const std::size_t before = choices.size();
      for (long p = first.p; p <= (fixed_p > 0 ? fixed_p : longest_searched_ring); p += 2) {
        footing.lengths = {m, r, p};
        const double seconds = seconds_of(footing);
        if (!(seconds - free_multiple * unavoidable - moments <= request_.hopeful_seconds)) break;
        choices.push_back({footing, seconds});
      }
      if (choices.size() == before) break;
    }
  }

  [[nodiscard]] std::vector<RingChoice> all_choices() const {
    const bool alike = trial_.rings().are_alike();
    std::vector<RingChoice> choices;
    for (const bool with_rungs : {false, true}) {
      for (const Ring cross : {Ring::row, Ring::column}) {
        const std::optional<Ring> ring = alike ? std::nullopt : request_.ring;
        if (alike ? cross == Ring::row : with_rungs || ring != cross)
          add_choices({cross, {}, with_rungs, ring}, choices);
      }
    }
    std::ranges::stable_sort(choices, {}, &RingChoice::rank);
    return choices;
  }

  /// Whether what was measured on shorter rings leaves this choice anything to gain.
  bool could_help(const Footing& footing, bool is_dear) {
    const long r = footing.lengths.r;
    const long p = footing.lengths.p;
    const auto has_shorter_cross_ring = [&](const Footing& other) {
      return other.cross == footing.cross && (footing.with_rungs || !other.with_rungs) &&
             other.lengths.r <= r && other.lengths.p < p;
    };
    if (!is_dear) return true;
    if (std::ranges::any_of(ample_choices_, has_shorter_cross_ring)) return false;
    const Ring ring = other(footing.cross);
    const auto is_wide = [&](long k) { return trial_.other_eigenvalues(ring, k, r - 2) < wide_gap_rest; };
    if (r > std::max(request_.fixed.r, 2L) && !narrow_tori_.contains({footing.cross, r - 2, p})) {
      if (!tried_.contains({ring, r - 2}) || (is_wide(0) && is_wide(2))) return false;
    }
    tried_.insert({ring, r});
    return trial_.strip_gaps_open(ring, r);
  }

  double promise_of(const Footing& footing) {
    const long r = footing.lengths.r;
    tried_.insert({other(footing.cross), r});
    const bool opens = trial_.strip_gaps_open(other(footing.cross), r);
    strips_opened_ = strips_opened_ || opens;
    const std::optional<Spectrum> W = measure_excess(footing);
    return opens && W ? trial_.ideal_digits(footing, *W, ample_) : 0;
  }

  /// Returns the cross ring's ideal spectrum.
  std::optional<Spectrum> measure_excess(const Footing& footing) {
    const auto [m, r, p] = footing.lengths;
    std::optional<Spectrum> W = trial_.rings().ideal_spectrum(footing.cross, r, p, trial_.phases());
    const std::optional<Rational> kappa = trial_.kappa_estimate();
    if (!W || !kappa) return std::nullopt;
    scaled_excess_[footing.cross][p] =
        static_cast<double>(p) * estimate(log(largest_u(*W) / power(Ball(*kappa, trial_gap_precision), p)));
    return W;
  }

  /// The share of p·ln(Λ(p)/κ^p) that the last two sites left.
  double decay(Ring cross) {
    const std::map<long, double>& excess = scaled_excess_[cross];
    if (excess.size() < 2 || excess.rbegin()->first < shortest_telling_ring || excess.rbegin()->second < 1e-6)
      return 0;
    return excess.rbegin()->second / std::next(excess.rbegin())->second;
  }

  /// Whether, at that rate, the longest ring that can be listed would come close enough to κ.
  bool is_hopeful(Ring cross) {
    if (decay(cross) == 0) return true;
    const auto [p, excess] = *scaled_excess_[cross].rbegin();
    return excess * std::pow(decay(cross), static_cast<double>(longest_p_[cross] - p) / 2) < hopeful_excess;
  }

  void weigh(RingChoice& choice) {
    const Footing& footing = choice.footing;
    const auto [m, r, p] = footing.lengths;
    choice.promise = 0;
    // Unless the torus turns out to allow all that was asked, the search goes on to a longer exponent.
    narrow_tori_.insert({footing.cross, r, p});
    // A longer ring, or a shorter exponent, narrows a gap.
    if (std::ranges::any_of(closed_, [&](const Footing& other) {
          return other.cross == footing.cross && other.lengths.r >= footing.lengths.r &&
                 other.lengths.p <= footing.lengths.p;
        }))
      return;
    if (weighed_.insert({footing.cross, r, p}).second)
      torus_seconds_ += trial_.rings().torus_seconds(footing.cross, r, p);
    if (weighed_.size() > 1 && torus_seconds_ > tori_per_limit * request_.hopeful_seconds) return;
    const std::optional<Spectrum> W = trial_.rings().spectrum(footing.cross, r, p, trial_.phases());
    if (!W) return closed_.push_back(footing);
    torus_opened_ = true;
    if (const double reached = trial_.ideal_digits(footing, *W, ample_); reached > best_.digits)
      best_ = {footing, reached};
  }

  Obstacle obstacle() {
    std::string text;
    if (!strips_opened_ && !tried_.empty()) {
      text = "no gap shows on rings of up to " +
             std::to_string(std::ranges::max(tried_, {}, &std::pair<Ring, long>::second).second) + " sites";
    } else if (!closed_.empty() && !torus_opened_) {
      const auto [m, r, p] = closed_.back().lengths;
      text = "each torus up to " + std::to_string(r) + " x " + std::to_string(p) +
             " has more leading eigenvalues than the phases found, which number " +
             std::to_string(trial_.phases());
    } else {
      text = "the gaps on short rings are too narrow for more digits";
    }
    const Ring cross = best_.footing.cross;
    for (long p = 2; p <= longest_p_[cross] &&
                     trial_.rings().ring_seconds(cross, p, trial_.phases()) <= request_.seconds / 8;
         p += 2) {
      if (request_.fixed.p == 0) measure_excess({cross, {0, 2, p}});
    }
    if (is_hopeful(cross) || std::fabs(decay(cross) - 1) > critical_change) return {Cause::narrow_gap, text};
    const auto last = scaled_excess_[cross].rbegin();
    return {Cause::critical, "p ln(Lambda(p)/kappa^p) hardly changes, from " +
                                 figures(std::next(last)->second, 2) + " to " + figures(last->second, 2) +
                                 ", as a ring grows to p = " + std::to_string(last->first) + " sites"};
  }

  TempleTrial& trial_;
  const RingRequest& request_;
  Resources& resources_;
  double needed_, ample_;
  RingPlan best_;
  std::map<Ring, long> longest_p_;
  // What has been measured.
  std::map<Ring, std::map<long, double>> scaled_excess_;
  std::vector<Footing> closed_, ample_choices_;
  std::set<std::tuple<Ring, long, long>> weighed_, narrow_tori_;
  double torus_seconds_ = 0;
  std::set<std::pair<Ring, long>> tried_;
  bool strips_opened_ = false, torus_opened_ = false;
};

}  // namespace

double digits_from_gaps(TempleTrial& trial, const Footing& footing, double most) {
  const std::optional<Spectrum> W =
      trial.rings().spectrum(footing.cross, footing.lengths.r, footing.lengths.p, trial.phases());
  return W ? trial.ideal_digits(footing, *W, most) : 0;
}

RingPlan plan_rings(TempleTrial& trial, const RingRequest& request, Resources& resources) {
  return RingPlanner(trial, request, resources).run();
}

}  // namespace kappacert
