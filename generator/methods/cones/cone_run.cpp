#include "methods/cones/cone_run.hpp"

#include <cmath>
#include <list>

#include "common/certificates/claims.hpp"
#include "families.hpp"
#include "methods/cones/enclosing.hpp"

namespace kappacert {
namespace {

/// A round of pilot runs. At the default budget of four hours, a share of 1/1440 is 10 s.
struct PilotRound {
  long tier;
  double level, share;
};
/// Finer matrices usually have better cones. But they can hold spurious directions, so coarse ones get a try
/// too.
constexpr std::array<PilotRound, 5> pilot_rounds = {{{0, 1e-5, 3.0 / 1440},
                                                     {0, 3e-3, 0.5 / 1440},
                                                     {1, 1e-5, 1.0 / 1440},
                                                     {2, 1e-5, 1.0 / 1440},
                                                     {1, 3e-3, 0.5 / 1440}}};
constexpr std::size_t most_pilots = 6;
constexpr double most_pilot_cubes = 3e7;
/// After the first success, other views are tried if they cost at most this many times as much.
constexpr double rival_factor = 3;
/// A digit that the cones lose counts as 10 to this power in time. Loose cones also fail sooner at lower
/// levels.
constexpr double loss_exponent = 0.75;
/// The width over the level grows about as this power of the level's digits. The aim is lower by a margin.
constexpr double loss_growth = 4, level_margin = 2;
/// 48 core-minutes for the run after the pilots.
constexpr double deep_share = 0.2;
/// Beyond this, checking a certificate takes many minutes and gigabytes.
constexpr double most_cubes = 4e9;
constexpr long most_cone_attempts = 6;
/// At one level, a search for cones that takes this long is always worth trying.
constexpr double cheap_search_seconds = 10;
/// The width is about this many times the level, for a progress line.
constexpr double usual_loss = 1e3;

std::string why_deepening_ended(DeepeningEnd end, const Boundary& boundary) {
  const std::string size = std::to_string(boundary.largest_size());
  if (end == DeepeningEnd::too_large) return "matrices beyond size " + size + " would be too large to check";
  if (end == DeepeningEnd::out_of_budget) return "the budget ran out at size " + size + "; raise --budget";
  return "the matrices are at fault: their iteration does not converge beyond size " + size;
}

class ConePlanner {
 public:
  ConePlanner(const Rule& rule, const ConeRequest& request, const Options& options)
      : rule_(rule),
        request_(request),
        resources_(options),
        budget_(3600 * options.budget_hours),
        wanted_(power_of_ten(-request.digits)) {}

  ConeResult run() {
    if (request_.start) run_ = *request_.start;
    for (std::size_t round = 0; round < pilot_rounds.size() && run_.best.proof.empty(); ++round)
      run_pilots(pilot_rounds.at(round));
    if (run_.best.proof.empty()) return {std::nullopt, shortfall_};
    go_deeper();
    return {run_.best, is_narrow(run_.best) ? "" : shortfall_};
  }

 private:
  struct Pilot {
    long view;
    Deepening deepening;
    bool reached;
    std::unique_ptr<ConeDraft> draft;
    ByHand<long> memory{};

    [[nodiscard]] double seconds() const { return draft->usual_seconds(memory); }
  };

  const std::vector<View>& views(long tier) {
    if (!views_.contains(tier)) views_[tier] = views_of(rule_, tier);
    return views_[tier];
  }

  [[nodiscard]] bool is_narrow(const Part& part) const { return is_within(part.claim, wanted_); }

  /// Of the reasons for finding nothing, the one from the run that got furthest is kept.
  void note(int rank, const std::string& reason) {
    if (rank > std::exchange(shortfall_rank_, std::max(rank, shortfall_rank_))) shortfall_ = reason;
  }

  std::list<Pilot> start_pilots(const PilotRound& round, Effort& effort) {
    std::list<Pilot> pilots;
    const std::vector<View>& choices = views(round.tier);
    for (std::size_t i = 0, tried = 0;
         i < choices.size() && tried < most_pilots && effort.spent < effort.allowed / 2; ++i) {
      const Model& model = choices[i].model;
      if (model.faces().empty()) return {};
      if (has_dead_end(model)) {
        note(1, "there are no cones, since some rows that the rule allows have no next row");
        continue;
      }
      resources_.report("pilot runs", static_cast<double>(tried++) / most_pilots);
      try {
        Pilot pilot{static_cast<long>(i), {flat_boundary(model)}, false, {}};
        Effort own{effort.allowed / 5};
        const Deepened result =
            deepen(model, pilot.deepening, {round.level, most_pilot_cubes}, own, resources_.threads(), [] {});
        effort.spent += own.spent;
        pilot.reached = result.end == DeepeningEnd::reached;
        if (!pilot.reached) note(2, why_deepening_ended(result.end, pilot.deepening.boundary));
        if (!result.frames) continue;
        pilot.draft = std::make_unique<ConeDraft>(model, pilot.deepening.boundary, *result.frames,
                                                  resources_.threads());
        if (pilot.draft->stray_on_words() < 1) {
          pilots.push_back(std::move(pilot));
        } else {
          note(2, blame(*pilot.draft, ConeFailure::none, {}));
        }
      } catch (const Diverged&) {
        note(2, "the matrices are at fault: their iteration diverges");
      }
    }
    return pilots;
  }

  /// Tries views and memories, the cheapest first, and keeps the one that promises most.
  void run_pilots(const PilotRound& round) {
    Effort effort{budget_ * round.share * request_.persistence};
    std::list<Pilot> pilots = start_pilots(round, effort);
    double best_promise = HUGE_VAL;
    double first_success = HUGE_VAL;
    while (!pilots.empty() && !is_narrow(run_.best)) {
      const auto pilot = std::ranges::min_element(pilots, {}, [](const Pilot& each) {
        return std::pair(each.reached ? 0 : each.deepening.boundary.level, each.seconds());
      });
      const bool is_rival =
          first_success == HUGE_VAL || (pilot->reached && pilot->seconds() <= rival_factor * first_success);
      if (!is_rival || !is_affordable(*pilot->draft, pilot->memory, effort)) {
        if (pilot->draft->failure == ConeFailure::none)
          note(2, "the search for cones would take too long; raise --budget");
        if (pilot->draft->failure != ConeFailure::none)
          note(pilot->reached ? 3 : 2, blame(*pilot->draft, pilot->draft->failure, pilot->memory));
        pilots.erase(pilot);
        continue;
      }
      std::optional<ConeBounds> bounds = pilot->draft->enclose(pilot->memory, effort, resources_);
      if (!bounds) {
        pilot->memory = more_memory(pilot->memory, pilot->draft->failure);
        continue;
      }
      Part part = cone_part(rule_, views(round.tier)[pilot->view], pilot->deepening.boundary, pilot->memory,
                            std::move(*bounds));
      first_success = std::min(first_success, pilot->seconds());
      const double promise = pilot->seconds() * std::pow(width_of(part), loss_exponent);
      if (promise < best_promise || is_narrow(part)) {
        best_promise = promise;
        run_ = {round.tier, pilot->view,     pilot->memory,   0, 0, pilot->deepening.boundary.level, 0,
                0,          std::move(part), pilot->deepening};
        run_.deepening.setbacks = std::min(run_.deepening.setbacks, 1L);
      }
      pilots.erase(pilot);
    }
  }

  [[nodiscard]] double next_level() const {
    const double plain =
        run_.best_level * std::max(wanted_.get_d(), 1e-250) / width_of(run_.best) / level_margin;
    const auto depth = [](double level) { return std::max(3.0, -std::log10(level)); };
    double level = plain;
    for (int round = 0; round < 3; ++round)
      level = plain / std::pow(depth(level) / depth(run_.best_level), loss_growth);
    return run_.failed_level == 0 ? level : std::max(level, std::sqrt(run_.best_level * run_.failed_level));
  }

  /// Returns whether it found cones.
  bool enclose_at_level(const View& view, const Frames& frames, Effort& effort) {
    const Boundary& boundary = run_.deepening.boundary;
    ConeDraft draft(view.model, boundary, frames, resources_.threads());
    ByHand<long> memory = run_.memory;
    if (auto bounds = enclose_with_memory(draft, memory, cheap_search_seconds, effort, resources_)) {
      if (Part part = cone_part(rule_, view, boundary, memory, std::move(*bounds));
          width_of(part) < width_of(run_.best)) {
        run_.best = std::move(part);
        run_.best_level = boundary.level;
        run_.memory = memory;
        return true;
      }
    }
    shortfall_ = !(draft.stray_on_words() < 1) || draft.failure != ConeFailure::none
                     ? blame(draft, draft.failure, memory)
                     : "larger matrices did not narrow the bounds within the budget";
    return false;
  }

  void go_deeper() {
    const View& view = request_.view ? *request_.view : views(run_.tier).at(run_.view);
    Effort effort{budget_ * deep_share * request_.persistence, run_.seconds_spent};
    const auto tell = [&](const std::function<void(const ConeRun&)>& listener) {
      run_.seconds_spent = effort.spent;
      if (listener) return listener(run_);
      resources_.report("matrices for cones", std::min(1.0, effort.spent / effort.allowed));
    };
    shortfall_ = "larger matrices narrowed the bounds too slowly";
    for (; run_.attempts < most_cone_attempts && !is_narrow(run_.best);
         ++run_.attempts, run_.goal_level = 0) {
      if (run_.failed_level > run_.best_level / 8) return;
      if (run_.goal_level == 0) {
        run_.goal_level = next_level();
        if (run_.deepening.boundary.level < run_.goal_level) run_.deepening = {flat_boundary(view.model)};
      }
      // The cones and their check take about as long as the matrices.
      Effort for_matrices{(effort.allowed + effort.spent) / 2, effort.spent};
      const Deepened result = deepen(view.model, run_.deepening, {run_.goal_level, most_cubes}, for_matrices,
                                     resources_.threads(), [&] {
                                       effort.spent = for_matrices.spent;
                                       tell(request_.after_step);
                                     });
      tell(request_.after_refining);
      const double level = run_.deepening.boundary.level;
      bool found = false;
      try {
        found = result.frames && level < run_.best_level && enclose_at_level(view, *result.frames, effort);
      } catch (const Diverged&) {
        shortfall_ = why_deepening_ended(DeepeningEnd::diverged, run_.deepening.boundary);
      }
      if (!found) run_.failed_level = level;
      if (result.end == DeepeningEnd::reached || (!found && level < run_.best_level)) continue;
      shortfall_ = why_deepening_ended(result.end, run_.deepening.boundary);
      return;
    }
  }

  const Rule& rule_;
  const ConeRequest& request_;
  Resources resources_;
  double budget_;
  Rational wanted_;
  std::map<long, std::vector<View>> views_;
  ConeRun run_;
  std::string shortfall_ = "the rule allows no large array";
  int shortfall_rank_ = 0;
};

}  // namespace

long ConeRun::digits() const {
  return std::max(0L, std::lround(-std::log10(usual_loss * deepening.boundary.level)));
}

ConeResult find_cones(const Rule& rule, const ConeRequest& request, const Options& options) {
  ConePlanner planner(rule, request, options);
  return with_threads(Resources(options).threads(), [&] { return planner.run(); });
}

}  // namespace kappacert
