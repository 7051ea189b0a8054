#include "methods/temple/ring_plan.hpp"

#include <algorithm>
#include <cmath>

namespace kappacert {
namespace {

/// Up to this cost, rings are lengthened for a wider gap than needed, which magnifies errors less.
constexpr double cheap_ring_seconds = 1;
/// Ends the search for a model with so few states that no ring costs anything.
constexpr long longest_searched_ring = 64;
/// The pilot run's κ is no better than this, so a smaller excess of the cross ring would be noise.
constexpr double least_cross_excess = 1e-10;
/// Beyond the most digits that may be asked, and within the range of a long double.
constexpr long double least_relative_error = 1e-2000L;
/// The shortest rings must be paid for in any case, so this many times their cost does not count as effort.
constexpr double free_multiple = 4;
/// While rings are cheap, aim for this many times the digits needed, and this many more.
constexpr double ample_factor = 1.3, ample_digits = 2;
/// A choice is a gain if it promises this many times the digits of the last gain.
constexpr double least_gain = 1.25;
/// The search ends at choices that cost this many times as much as the last gain.
constexpr double fruitless_cost_factor = 10;
/// If no choice allows all the digits, this many of the most promising have their torus weighed.
constexpr std::size_t last_choices_weighed = 4;

struct RingChoice {
  std::size_t trial;
  RingLengths lengths;
  double seconds;
  /// The digits if the cross ring's own gap were no obstacle.
  double promise = 0;
};

/// Temple's upper bound over κ, less 1, for exact eigenvectors. The arguments are β/ρ of T_0, T_2 and W.
long double ideal_excess(long double ratio_0, long double ratio_2, long double ratio_W,
                         long double cross_excess, long m, long p) {
  const long double error_0 = std::pow(ratio_0, m);
  const long double others =
      std::expm1(m * cross_excess + std::log1p(std::pow(ratio_W, m)) + p * std::log1p(error_0));
  const long double ratio_V = std::pow(others, 1.0L / p);
  if (!(ratio_V < 1)) return 1;
  return (std::pow(ratio_2, m) + error_0) / (1 - ratio_V) / m;
}

double ideal_digits(TempleTrial& trial, const RingLengths& lengths, double ratio_W) {
  const std::optional<double> ratio_0 = trial.gap_ratio(0, lengths.r);
  if (!ratio_0 || !trial.gap_ratio(1, lengths.r)) return 0;
  const std::optional<double> ratio_2 = trial.gap_ratio(2, lengths.r);
  if (!ratio_2) return 0;
  const double excess = std::max(trial.cross_excess(lengths.p), least_cross_excess);
  long double least = 1;
  for (const long m : circumferences_to_try(lengths)) {
    least = std::min(least, ideal_excess(*ratio_0, *ratio_2, ratio_W, excess, m, lengths.p));
    if (static_cast<double>(m) * excess > 1 || least < least_relative_error) break;
  }
  return static_cast<double>(-std::log10(std::max(least, least_relative_error)));
}

/// Cheapest first. Lengths that the user fixed are a choice whatever they cost.
std::vector<RingChoice> ring_choices(const std::vector<TempleTrial>& trials, const RingLengths& fixed,
                                     double seconds) {
  const RingLengths first = {fixed.m, std::max(fixed.r, 2L), std::max(fixed.p, 2L)};
  const long last_r =
      fixed.r > 0 ? fixed.r : std::min(longest_searched_ring, fixed.m > 0 ? fixed.m : longest_searched_ring);
  const long last_p = fixed.p > 0 ? fixed.p : longest_searched_ring;
  std::vector<RingChoice> choices;
  for (std::size_t trial = 0; trial < trials.size(); ++trial) {
    const double unavoidable = gap_seconds(trials[trial].draft(), first.r, first.p);
    if (!std::isfinite(unavoidable)) choices.push_back({trial, first, 0});
    for (long r = first.r; r <= last_r; r += 2) {
      const std::size_t before = choices.size();
      for (long p = first.p; p <= last_p; p += 2) {
        const double cost = gap_seconds(trials[trial].draft(), r, p);
        if (!(cost - free_multiple * unavoidable <= seconds)) break;
        choices.push_back({trial, {fixed.m, r, p}, cost});
      }
      if (choices.size() == before) break;
    }
  }
  std::stable_sort(choices.begin(), choices.end(),
                   [](const RingChoice& x, const RingChoice& y) { return x.seconds < y.seconds; });
  return choices;
}

}  // namespace

double digits_from_gaps(TempleTrial& trial, const RingLengths& lengths) {
  if (ideal_digits(trial, lengths, 0) <= 0) return 0;
  const std::optional<double> ratio_W = trial.cross_gap_ratio(lengths.r, lengths.p);
  return ratio_W ? ideal_digits(trial, lengths, *ratio_W) : 0;
}

RingPlan plan_rings(std::vector<TempleTrial>& trials, const RingLengths& fixed, long digits,
                    const RingEffort& effort) {
  const auto needed = static_cast<double>(digits + 1);
  const double ample = ample_factor * needed + ample_digits;
  std::vector<RingChoice> choices = ring_choices(trials, fixed, effort.seconds);
  const double least_cost = choices.at(0).seconds;
  RingPlan best{choices[0].trial, choices[0].lengths, 0};
  // The torus is the costly part, so it is weighed only for a choice that promises enough.
  const auto measure = [&](const RingChoice& choice) {
    const double reached = digits_from_gaps(trials[choice.trial], choice.lengths);
    if (reached > best.digits) best = {choice.trial, choice.lengths, reached};
  };
  RingChoice last_gain = choices[0];
  for (RingChoice& choice : choices) {
    const bool gapless = best.digits < least_gapped_digits;
    const double extra_cost = choice.seconds - free_multiple * least_cost;
    if (best.digits >= (extra_cost > cheap_ring_seconds ? needed : ample)) return best;
    // Something else limits the digits, such as a fixed circumference.
    if (!gapless && extra_cost > std::max(cheap_ring_seconds, fruitless_cost_factor * last_gain.seconds))
      break;
    if (gapless && extra_cost > effort.gapless_seconds) break;
    if (gapless && choice.lengths.r > std::max(fixed.r, longest_gapless_ring)) continue;
    choice.promise = ideal_digits(trials[choice.trial], choice.lengths, 0);
    if (choice.promise > least_gain * last_gain.promise) last_gain = choice;
    if (choice.promise >= (gapless ? least_gapped_digits : needed) && choice.promise > best.digits) {
      measure(choice);
      choice.promise = 0;
    }
  }
  // No rings allow all that was asked. The second best need not be weighed if it cannot win.
  std::stable_sort(choices.begin(), choices.end(),
                   [](const RingChoice& x, const RingChoice& y) { return x.promise > y.promise; });
  choices.resize(std::min<std::size_t>(choices.size(), last_choices_weighed));
  for (const RingChoice& choice : choices) {
    if (choice.promise > best.digits) measure(choice);
  }
  return best;
}

}  // namespace kappacert
