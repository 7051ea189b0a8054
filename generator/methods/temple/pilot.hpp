// Small runs that choose the phases and the rings (docs/generator.md, "Phases" and "The rings").
#pragma once

#include <list>

#include "methods/temple/phase_search.hpp"
#include "methods/temple/ring_plan.hpp"

namespace kappacert {

/// With fewer digits than this, rings are no cheaper and a lower bound is hardly worth writing.
constexpr long least_planned_digits = 6;

/// A set of phases, and the rings that were last chosen for it.
struct Pilot {
  Refinement run;
  std::vector<Fingerprint> prints;
  TempleTrial trial;
  RingPlan plan{};
  long planned_digits = 0;

  [[nodiscard]] bool allows(long digits) const {
    return plan.digits >= static_cast<double>(std::max(digits, least_planned_digits) + 1);
  }
};

/// First one uniform phase, then other phases, and then dearer rings. All digits are significant ones.
class Pilots {
 public:
  Pilots(const Bench& bench, const Model& model, ListedRings& rings)
      : bench_(bench), model_(model), rings_(rings) {}

  /// The time for the next piece of the search for these digits. Empty if there is none left.
  [[nodiscard]] std::optional<double> next_seconds(long digits) const;
  void advance(long digits);
  /// The cheapest rings that allow the digits, among those that the search has come to.
  RingPlan plan(TempleTrial& trial, long digits, double least_seconds = 0) const;
  /// The runs that could give the best lower bound.
  [[nodiscard]] std::vector<Refinement> leaders() const;

  /// The one with the best plan. It is null before the first piece.
  Pilot* lead = nullptr;

 private:
  /// Whether the lead should choose its rings again, for more digits.
  [[nodiscard]] bool needs_new_plan(long digits) const;
  [[nodiscard]] bool dearer_rings_are_due() const;
  Pilot& enter(Refinement run, double seconds);
  void weigh(Pilot& pilot, long digits);
  void search_phases(long digits);

  const Bench& bench_;
  const Model& model_;
  ListedRings& rings_;
  std::list<Pilot> pilots_;
  /// What the first pilot may take in its next piece, or 0 once it has ended.
  double first_seconds_ = 0.1;
  std::optional<PhaseSearch> phases_;
  /// Those that get dearer rings, the most promising first.
  std::vector<Pilot*> standing_;
  std::size_t ring_tier_ = 0, next_standing_ = 0;
};

}  // namespace kappacert
