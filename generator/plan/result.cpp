#include "plan/result.hpp"

#include "common/certificates/claims.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// Without a name for the model, the evidence says it all.
struct Diagnosis {
  const char *name, *model, *help;
};

/// In the order of `Cause`.
constexpr std::array<Diagnosis, 12> diagnoses = {{
    {"empty", "the rule allows no large array, so its growth rate is 0",
     "Look for a pattern that forbids more than you meant"},
    {"options", "", ""},
    {"matrices", "the matrices that were given are too coarse, or hold only one of several phases",
     "With --digits or --time the generator finds its own"},
    {"critical", "the model seems to be at or near a critical point",
     "Weights further from the transition get many digits. Here, more time or --method collatz-wielandt with "
     "a large --circumference lowers the upper bound a little"},
    {"long-correlations",
     "the model seems to have long correlations, many states, or an order that was not found",
     "More time may add digits, and --method collatz-wielandt with a large --circumference may lower the "
     "upper bound"},
    {"dead-ends",
     "the rule is so strict that some allowed rows cannot be continued, which leaves only narrow strips",
     "More time narrows those a little"},
    {"too-wide", "the rule reaches too far or has too many symbols, so only strips of cells apply",
     "Stating it with a shorter reach, as tiles that count runs, may give more digits"},
    {"unsettled", "the search did not settle, which usually means an ordered or a critical model",
     "More time helps only a little. Typing it on 2x2 cells with both mirror symmetries, if that can be "
     "done, often gives many digits"},
    {"irregular",
     "the model seems to have strong correlations, so the estimate is probably far better than the bounds",
     "More time may find a proof. Typing it on 2x2 cells with both mirror symmetries, if that can be done, "
     "often gives many digits"},
    {"too-large", "the model needs very large matrices for these digits", "Ask for fewer"},
    {"failed", "", ""},
    {"slow", "the model shows no obstacle but its size",
     "A longer --time or a larger --budget, which counts core-hours, should give more digits"},
}};

}  // namespace

void explain(const Request& request, const Obstacle& obstacle, Result& result) {
  const auto& [name, model, help] = diagnoses.at(static_cast<std::size_t>(result.cause = obstacle.cause));
  std::string& text = result.explanation = obstacle.evidence;
  result.cause_name = name;
  if (*model != '\0') text = model + (text.empty() ? "" : " (" + text + ')') + ". " + help;
  if (result.claim.lower == 1) text += ". The lower bound is 1, so the capacity may be 0";
  if (result.claim.upper && !result.claim.lower && obstacle.cause != Cause::empty &&
      request.method != "collatz-wielandt")
    text +=
        ". There is no lower bound because no periodic array was found, which does not show that there is "
        "none";
  result.miss =
      (request.digits > 0 ? std::to_string(request.digits) + " digits" : "two bounds") + " were not reached";
  if (request.seconds > 0) result.miss += " within " + figures(request.seconds, 6) + " s";
  if (request.seconds == 0 && request.options.budget_hours != Options().budget_hours)
    result.miss += " with a budget of " + figures(request.options.budget_hours, 6) + " core-hours";
}

std::string Result::shortfall(const std::string& fate) const {
  if (is_complete) return "";
  if (!text) return miss + ", and nothing was proved: " + explanation;
  return miss + ", and the best that could be proved is " + fate +
         (claim.lower && claim.upper ? ", " + figures(width_of(claim), 2) + " wide: " : ": ") + explanation;
}

std::string Result::summary() const {
  const auto& [lower, upper] = claim;
  const double scale = digits_below_one(
      lower && upper ? Rational(*upper - *lower) : Rational(lower.value_or(upper.value_or(1)) / 10'000));
  const long places =
      scale == HUGE_VAL ? decimal_places(lower.value()) : std::max(0L, std::lround(scale) + 2);
  const auto shown = [&](const Rational& bound, Round outward) {
    return decimal(bound, std::min(places, decimal_places(bound)), outward);
  };
  const std::string low = lower ? shown(*lower, Round::down) : "";
  const std::string high = upper ? shown(*upper, Round::up) : "";
  return "proved that kappa is " +
         (!lower   ? "at most " + high
          : !upper ? "at least " + low
                   : "in [" + low + ", " + high + "], " + figures(width_of(claim), 2) + " wide") +
         (estimate ? "; unproved estimate " + decimal(*estimate, places + 1, Round::down) : "");
}

}  // namespace kappacert
