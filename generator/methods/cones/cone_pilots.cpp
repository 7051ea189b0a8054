#include "common/certificates/claims.hpp"
#include "methods/cones/cone_run.hpp"

namespace kappacert {
namespace {

/// The seconds are those of a full round at the default budget.
struct PilotRound {
  long tier;
  double level, seconds;
};
/// Finer matrices usually have better cones. But they can hold spurious directions, so coarse ones get a try
/// too.
constexpr std::array<PilotRound, 5> pilot_rounds = {
    {{0, 1e-5, 30}, {0, 3e-3, 5}, {1, 1e-5, 10}, {2, 1e-5, 10}, {1, 3e-3, 5}}};
constexpr std::size_t most_pilots = 6;
constexpr double most_pilot_cubes = 3e7;
/// After the first success, other views are tried if they cost at most this many times as much.
constexpr double rival_factor = 3;
/// A digit that the cones lose counts as 10 to this power in time. Loose cones also fail sooner at lower
/// levels.
constexpr double loss_exponent = 0.75;

}  // namespace

ConePilots::ConePilots(const Bench& bench, double persistence, Obstacle& obstacle)
    : bench_(bench), obstacle_(obstacle) {
  // A run for fixed digits has no use for rough results, beyond a quick first one.
  scales_ = bench.is_timed() ? std::vector{1.0 / 128, 1.0 / 25, 1.0 / 5} : std::vector{1.0 / 128};
  std::erase_if(scales_, [&](double scale) { return 2 * scale > bench.allowance(persistence); });
  scales_.push_back(bench.allowance(persistence));
  open_round();
}

void ConePilots::open_round() { round_ = {{pilot_rounds.at(index_).seconds * scales_.at(pass_)}}; }

std::optional<double> ConePilots::next_seconds() const {
  if (pass_ == scales_.size()) return std::nullopt;
  if (!round_.is_starting) return round_.pilots.front().draft->usual_seconds();
  return round_.effort.allowed / 5 + bench_.spelling.view_seconds(pilot_rounds.at(index_).tier);
}

Step ConePilots::advance() {
  Step step{round_.is_starting ? bench_.spelling.view_seconds(pilot_rounds.at(index_).tier) : 0};
  const double before = round_.effort.spent;
  if (round_.is_starting) {
    start_pilot();
  } else {
    step.proofs = try_pilot();
  }
  step.seconds += round_.effort.spent - before;
  move_on();
  return step;
}

/// Of the reasons for finding nothing, the one from the run that got furthest is kept.
void ConePilots::note(const Obstacle& found) {
  if (found.cause != Cause::slow && (obstacle_.cause == Cause::slow || found.cause > obstacle_.cause))
    obstacle_ = found;
}

void ConePilots::start_pilot() {
  const std::vector<View>& views = bench_.spelling.views(pilot_rounds.at(index_).tier);
  if (index_ == 0 && (views.empty() || views.front().model.faces().empty())) {
    obstacle_ =
        views.empty() ? Obstacle{Cause::too_wide, bench_.spelling.why_no_views} : Obstacle{Cause::empty};
    pass_ = scales_.size();
    return;
  }
  const auto has_no_cones = [](const View& view) {
    return view.model.faces().empty() || has_dead_end(view.model);
  };
  for (; round_.next_view < views.size() && has_no_cones(views[round_.next_view]); ++round_.next_view) {
    if (!has_piloted_) obstacle_ = {Cause::dead_ends};
  }
  if (round_.next_view < views.size()) {
    const View& view = views[round_.next_view];
    if (!std::exchange(has_piloted_, true)) obstacle_ = {};
    Effort own{round_.effort.allowed / 5};
    bench_.resources.report("pilot runs", static_cast<double>(round_.tried++) / most_pilots);
    try {
      Pilot pilot{static_cast<long>(round_.next_view++), {flat_boundary(view.model)}};
      const Boundary& boundary = pilot.deepening.boundary;
      const Deepened result =
          deepen(view.model, pilot.deepening, {pilot_rounds.at(index_).level, most_pilot_cubes}, own,
                 bench_.resources.threads(), [] {});
      pilot.reached = result.end == DeepeningEnd::reached;
      round_.was_cut_short |= result.end == DeepeningEnd::out_of_budget || !own.allows(0);
      if (result.end == DeepeningEnd::diverged) note({Cause::unsettled});
      if (result.frames && boundary.level < finest_level_) {
        finest_level_ = boundary.level;
        kappa = boundary.kappa * Enlarged::weight_unit(view.model);
      }
      if (result.frames) pilot.draft = std::make_unique<ConeDraft>(bench_, view, boundary, *result.frames);
      if (pilot.draft && pilot.reached) note(pilot.draft->obstacle());
      if (pilot.draft && pilot.draft->follows_words()) round_.pilots.push_back(std::move(pilot));
    } catch (const Diverged&) {
      note({Cause::unsettled});
    }
    round_.effort.spent += own.spent;
  }
  const bool has_more = round_.next_view < views.size() && round_.tried < most_pilots;
  round_.is_starting = has_more && round_.effort.spent < round_.effort.allowed / 2;
  round_.was_cut_short |= has_more && !round_.is_starting;
}

std::vector<Proved> ConePilots::try_pilot() {
  Pilot& pilot = round_.pilots.front();
  const double seconds = pilot.draft->usual_seconds();
  const std::optional<Proved> proved = pilot.draft->enclose(round_.effort);
  if (!proved) {
    if (pilot.reached) note(pilot.draft->obstacle());
    return {};
  }
  round_.first_success = std::min(round_.first_success, seconds);
  if (const double promise = seconds * std::pow(width_of(proved->claim), loss_exponent);
      promise < round_.best_promise) {
    round_.best_promise = promise;
    round_.best = {pilot_rounds.at(index_).tier,
                   pilot.view,
                   pilot.draft->memory,
                   0,
                   0,
                   pilot.deepening.boundary.level,
                   0,
                   0,
                   *proved,
                   pilot.deepening};
    round_.best->deepening.setbacks = std::min(pilot.deepening.setbacks, 1L);
  }
  round_.pilots.pop_front();
  return {*proved};
}

void ConePilots::move_on() {
  if (pass_ == scales_.size() || round_.is_starting) return;
  // Views and memories are tried the cheapest first.
  const auto rank = [](const Pilot& pilot) {
    return std::tuple(pilot.reached ? 0 : pilot.deepening.boundary.level, pilot.draft->usual_seconds(),
                      pilot.view);
  };
  round_.pilots.sort([&](const Pilot& first, const Pilot& second) { return rank(first) < rank(second); });
  for (; !round_.pilots.empty(); round_.pilots.pop_front()) {
    const Pilot& pilot = round_.pilots.front();
    const double seconds = pilot.draft->usual_seconds();
    if (!pilot.draft->is_checkable() ||
        (round_.best && (!pilot.reached || seconds > rival_factor * round_.first_success)))
      continue;
    if (round_.effort.allows(seconds)) return;
    round_.was_cut_short = true;
  }
  const bool is_full = pass_ + 1 == scales_.size();
  if (!round_.was_cut_short || is_full) finished_.insert(index_);
  // A choice from a round that was cut short may be a poor one.
  const bool is_sound = index_ == 0 ? finished_.contains(0) : is_full;
  if (round_.best &&
      (is_sound || (bench_.is_timed() && round_.best->best_level <= pilot_rounds.at(index_).level)))
    choice = round_.best;
  if (choice && !bench_.is_timed()) pass_ = scales_.size();
  // The first pass stays with the small blocks.
  while (pass_ < scales_.size()) {
    index_ = (index_ + 1) % pilot_rounds.size();
    if (index_ == 0) ++pass_;
    if (pass_ < scales_.size() && !finished_.contains(index_) &&
        (pass_ > 0 || is_full || pilot_rounds.at(index_).tier == 0))
      return open_round();
  }
}

}  // namespace kappacert
