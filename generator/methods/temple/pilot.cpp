#include "methods/temple/pilot.hpp"

#include "ctm/rounding.hpp"

namespace kappacert {
namespace {

/// A pilot run is only for measuring gaps, which needs few digits.
constexpr long pilot_digits = 12;
/// At the default budget: for a pilot run, which a model without a gap would never finish, and for each kind
/// of order.
constexpr double pilot_seconds = 6, phase_seconds = 3;
/// For one choice of rings. The first tier is all that they get before the phases are known.
constexpr std::array ring_tiers = {0.1, quick_ring_seconds, 12.0, most_ring_seconds};
/// Of the sets of phases that cheap rings do not settle, this many get dearer ones.
constexpr std::size_t most_thorough_plans = 2;

}  // namespace

bool Pilots::needs_new_plan(long digits) const {
  return lead->planned_digits < digits && lead->allows(lead->planned_digits);
}

// Most models have one phase, so under a time limit the rings do not wait for the search for others to end.
// It first gets as long as they would take, since no ring helps a model whose phases are missing.
bool Pilots::dearer_rings_are_due() const {
  return bench_.is_timed() && phases_ && !phases_->is_finished() && ring_tier_ + 2 < ring_tiers.size() &&
         rings_.spent > bench_.allowance(ring_tiers.at(ring_tier_ + 1));
}

std::optional<double> Pilots::next_seconds(long digits) const {
  if (first_seconds_ > 0)
    return first_seconds_ +
           (lead != nullptr ? lead->trial.moments_seconds() : face_seconds * model_.faces().size());
  if (needs_new_plan(digits)) return bench_.allowance(ring_tiers.at(ring_tier_)) / 4;
  if ((!phases_ || !phases_->is_finished()) && !dearer_rings_are_due())
    return std::min(pilots_.front().run.seconds(), bench_.allowance(phase_seconds) / 2);
  const std::size_t tier = ring_tier_ + (next_standing_ == 0 ? 1 : 0);
  return tier < ring_tiers.size() ? std::optional(bench_.allowance(ring_tiers.at(tier)) / 2) : std::nullopt;
}

void Pilots::advance(long digits) {
  if (first_seconds_ > 0) {
    Refinement run = pilots_.empty() ? Refinement{boundary_state(model_)} : pilots_.front().run;
    pilots_.clear();
    const double most = bench_.allowance(pilot_seconds);
    lead = &enter(std::move(run), std::min(first_seconds_, most));
    first_seconds_ =
        lead->run.seconds() > first_seconds_ && lead->run.seconds() < most ? 4 * first_seconds_ : 0;
    // Gaps mean little until the matrices have a few digits.
    if (first_seconds_ == 0 || lead->run.digits() >= least_planned_digits) weigh(*lead, digits);
  } else if (needs_new_plan(digits)) {
    weigh(*lead, digits);
  } else if (dearer_rings_are_due()) {
    ++ring_tier_;
    weigh(*lead, digits);
  } else if (!phases_ || !phases_->is_finished()) {
    search_phases(digits);
  } else {
    if (next_standing_ == 0) ++ring_tier_;
    weigh(*standing_.at(next_standing_), digits);
    next_standing_ = (next_standing_ + 1) % standing_.size();
  }
}

void Pilots::search_phases(long digits) {
  if (!phases_) phases_.emplace(model_, bench_.allowance(phase_seconds), rings_, bench_.resources);
  if (!phases_->search_further()) return;
  standing_.clear();
  for (const Refinement& run : phases_->candidates()) {
    const std::vector<Fingerprint> prints = fingerprints(run.state);
    const auto known = std::ranges::find_if(
        pilots_, [&](const Pilot& other) { return are_same_phases(other.prints, prints); });
    const bool is_new = known == pilots_.end();
    Pilot& pilot = *standing_.emplace_back(is_new ? &enter(run, bench_.allowance(pilot_seconds)) : &*known);
    if (!is_new) continue;
    pilot.prints = prints;
    weigh(pilot, digits);
    if (pilot.allows(digits)) break;
  }
  if (!phases_->is_finished()) return;
  if (const std::vector<Refinement> runs = leaders(); standing_.empty())
    standing_ = {runs.size() > 1 ? &enter(runs.back(), bench_.allowance(pilot_seconds)) : &pilots_.front()};
  std::ranges::stable_sort(standing_, std::greater(), [](const Pilot* each) { return each->plan.digits; });
  standing_.resize(std::min(standing_.size(), most_thorough_plans));
  if (lead->plan.digits == 0 && standing_.front()->planned_digits > 0) lead = standing_.front();
}

RingPlan Pilots::plan(TempleTrial& trial, long digits, double least_seconds) const {
  const double seconds = std::max(least_seconds, bench_.allowance(ring_tiers.at(ring_tier_)));
  return plan_rings(trial,
                    {bench_.request.lengths, bench_.request.ring, std::max(digits, least_planned_digits),
                     std::min(seconds, bench_.allowance(quick_ring_seconds)), seconds},
                    bench_.resources);
}

void Pilots::weigh(Pilot& pilot, long digits) {
  pilot.plan = plan(pilot.trial, pilot.planned_digits = digits);
  if (pilot.plan.digits > lead->plan.digits) lead = &pilot;
}

std::vector<Refinement> Pilots::leaders() const {
  std::vector<Refinement> runs = {pilots_.front().run};
  const std::optional<Refinement> leader = phases_ ? phases_->leader() : std::nullopt;
  if (leader && !are_same_phases(fingerprints(leader->state), pilots_.front().prints))
    runs.push_back(*leader);
  return runs;
}

Pilot& Pilots::enter(Refinement run, double seconds) {
  Resources& resources = bench_.resources;
  const double before = run.seconds();
  refine(
      model_, run, {.depth = depth_for_digits(pilot_digits), .seconds = seconds}, resources.threads(),
      [&](const Refinement& now) { resources.report("pilot run", std::min(1.0, now.seconds() / seconds)); });
  rings_.spent += run.seconds() - before;
  TempleTrial trial(draft_of(model_, run, Ring::column, pilot_digits, 0, resources.threads()),
                    2 * pilot_digits, rings_, resources);
  std::vector<Fingerprint> prints = fingerprints(run.state);
  pilots_.push_back({std::move(run), std::move(prints), std::move(trial)});
  return pilots_.back();
}

}  // namespace kappacert
