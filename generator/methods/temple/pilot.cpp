#include "methods/temple/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <list>

#include "methods/temple/drafts.hpp"
#include "methods/temple/phase_search.hpp"

namespace kappacert {
namespace {

/// A pilot run is only for measuring gaps, which needs few digits.
constexpr long pilot_digits = 12;
/// 6 s for a pilot run, which a model without a gap would never finish.
constexpr double pilot_share = 1.0 / 2400;
/// 0.1 s for one choice of rings, before all phases are known.
constexpr double glance_share = 1.0 / 144000;
/// 3 s for each kind of order.
constexpr double phase_search_share = 1.0 / 4800;
/// Of the sets of phases that cheap rings do not settle, this many get dearer ones.
constexpr std::size_t most_thorough_plans = 2;

struct Contender {
  Refinement run;
  std::vector<Fingerprint> prints;
  TempleTrial trial;
  RingPlan plan{};
  long digits = 0;
};

class Pilots {
 public:
  Pilots(const Model& model, double budget, ListedRings& rings, Resources& resources)
      : model_(model), budget_(budget), rings_(rings), resources_(resources) {}

  Pilot run(RingRequest request, bool are_places) {
    Contender& first = enter({boundary_state(model_)});
    const long asked = request.digits;
    const auto suffices = [&](Contender& contender, double share) {
      // A width is absolute, so a large κ needs more significant digits.
      const std::optional<Rational> kappa = contender.trial.kappa_estimate();
      contender.digits =
          asked + (are_places && kappa ? std::max(0L, std::lround(-digits_below_one(*kappa))) : 0);
      request.digits = std::max(contender.digits, least_planned_digits);
      request.seconds = budget_ * std::min(share, quick_ring_share);
      request.hopeful_seconds = budget_ * share;
      contender.plan = plan_rings(contender.trial, request, resources_);
      return contender.plan.digits >= static_cast<double>(request.digits + 1);
    };
    if (suffices(first, glance_share)) return {first.run, first.plan, first.digits};

    PhaseSearch search(model_, budget_ * phase_search_share, rings_, resources_);
    std::vector<Contender*> standing;
    while (search.search_further()) {
      standing.clear();
      for (const Refinement& run : search.candidates()) {
        const std::vector<Fingerprint> prints = fingerprints(run.state);
        const auto known = std::ranges::find_if(
            contenders_, [&](const Contender& other) { return are_same_phases(other.prints, prints); });
        const bool is_new = known == contenders_.end();
        Contender& contender = *standing.emplace_back(is_new ? &enter(run) : &*known);
        if (!is_new) continue;
        contender.prints = prints;
        if (suffices(contender, glance_share)) return {contender.run, contender.plan, contender.digits};
      }
    }
    const std::optional<Refinement> leader = search.leader();
    const bool leads_apart = leader && !are_same_phases(fingerprints(leader->state), first.prints);
    if (standing.empty()) standing.push_back(leads_apart ? &enter(*leader) : &first);
    std::ranges::stable_sort(standing, std::greater(),
                             [](const Contender* each) { return each->plan.digits; });
    const Contender* best = &first;
    for (std::size_t i = 0; i < std::min(standing.size(), most_thorough_plans); ++i) {
      Contender& contender = *standing[i];
      if (suffices(contender, ring_share)) return {contender.run, contender.plan, contender.digits};
      if (contender.plan.digits > best->plan.digits || (i == 0 && best->plan.digits == 0)) best = &contender;
    }
    Pilot pilot{best->run, best->plan, best->digits, {first.run}};
    if (leads_apart) pilot.leaders.push_back(*leader);
    return pilot;
  }

 private:
  Contender& enter(Refinement run) {
    const RefinementGoal goal{.depth = depth_for_digits(pilot_digits), .seconds = budget_ * pilot_share};
    refine(model_, run, goal, resources_.threads(), [&](const Refinement& now) {
      resources_.report("pilot run", std::max(static_cast<double>(now.digits()) / (pilot_digits + 1),
                                              1e-6 * static_cast<double>(now.microseconds) / goal.seconds));
    });
    TempleTrial trial(draft_of(model_, run, Ring::column, pilot_digits, 0, resources_.threads()),
                      2 * pilot_digits, rings_, resources_);
    std::vector<Fingerprint> prints = fingerprints(run.state);
    contenders_.push_back({std::move(run), std::move(prints), std::move(trial)});
    return contenders_.back();
  }

  const Model& model_;
  double budget_;
  ListedRings& rings_;
  Resources& resources_;
  std::list<Contender> contenders_;
};

}  // namespace

Pilot run_pilots(const Model& model, RingRequest request, bool are_places, double budget_seconds,
                 ListedRings& rings, Resources& resources) {
  return Pilots(model, budget_seconds, rings, resources).run(request, are_places);
}

}  // namespace kappacert
