#include "methods/temple/phase_search.hpp"

#include <algorithm>
#include <cmath>

#include "ctm/renormalise.hpp"
#include "ctm/rounding.hpp"
#include "methods/temple/ceiling_search.hpp"
#include "methods/temple/trial.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// Enough to tell phases apart, and to rank them.
constexpr long search_digits = 7;
/// Bounds on ln κ that are closer than the first are a tie. Beyond the second, a phase is no rival.
constexpr double tied_rates = 1e-5, rival_rates = 0.03;
constexpr std::size_t most_candidates = 3;
/// A mixture of two phases has a second eigenvalue of T_0 as large as the first. A pure phase shows less
/// than this on some short ring that is quick to list.
constexpr double most_pure_rest = 0.8, purity_seconds = 0.2;
constexpr long longest_purity_ring = 24;
/// A ceiling for ranking gets this share of the time for one kind of order.
constexpr double ceiling_effort_share = 0.02;
constexpr long early_steps = 2;
/// Each uniform phase has a spin of its own to favour, so all of those boundaries should get their turn.
constexpr double uniform_effort_factor = 4;

/// Reflections repeat any face over the plane, so each face suggests an order of period two.
std::vector<Boundaries> boundaries_by_kind(const Model& model) {
  std::vector<Boundaries> kinds = {{{{0, 0}}},
                                   {{{1, 1}, {0, 0}}},
                                   {{{1, 0}, {0, 1}}},
                                   {{{0, 1}, {1, 0}}},
                                   {{{2, 1}, {3, 0}, {0, 3}, {1, 2}}}};
  for (const Word& spin : paths(model.legal(), 0)) kinds[0].favourites.push_back(spin);
  std::vector<std::pair<Rational, Face>> faces;
  for (const auto& [face, weight] : model.faces())
    faces.emplace_back(-model.fourth_power_of_weight(face), face);
  std::ranges::sort(faces);
  for (const auto& [weight, face] : faces) {
    const auto [a, b, c, d] = face;
    if (face > Face{b, a, d, c} || face > Face{c, d, a, b} || face > Face{d, c, b, a}) continue;
    if (a == d && b == c) {
      if (a != b) kinds[1].favourites.push_back({a, b});
    } else if (a == b && c == d) {
      kinds[2].favourites.push_back({a, c});
    } else if (a == c && b == d) {
      kinds[3].favourites.push_back({a, b});
    } else {
      kinds[4].favourites.push_back({a, b, c, d});
      // Such a face can also melt into stripes, as where columns of particles slide freely.
      kinds[2].favourites.push_back(a != c ? Word{a, c} : Word{b, d});
      kinds[3].favourites.push_back(a != b ? Word{a, b} : Word{c, d});
    }
  }
  for (Boundaries& kind : kinds) {
    std::set<Word> seen;
    std::erase_if(kind.favourites, [&](const Word& word) { return !seen.insert(word).second; });
  }
  std::erase_if(kinds, [](const Boundaries& kind) { return kind.favourites.empty(); });
  return kinds;
}

bool is_pure(TempleTrial& trial) {
  for (long r = 2; r <= longest_purity_ring; r += 2) {
    if (trial.other_eigenvalues(Ring::column, 0, r) < most_pure_rest) return true;
    if (trial.short_ring_seconds(Ring::column, r + 2) > purity_seconds) break;
  }
  return false;
}

}  // namespace

PhaseSearch::PhaseSearch(const Model& model, double seconds, ListedRings& rings, Resources& resources)
    : model_(model),
      seconds_(seconds),
      rings_(rings),
      resources_(resources),
      kinds_(boundaries_by_kind(model)) {}

bool PhaseSearch::search_further() {
  const Boundaries& kind = kinds_.at(kind_);
  resources_.report("looking for phases", static_cast<double>(kind_) / static_cast<double>(kinds_.size()));
  try_boundary(kind_ == 0 ? PhaseLayout() : PhaseLayout{model_.spins(), kind.phases},
               kind.favourites.at(boundary_), boundary_ == 0);
  if (++boundary_ < kind.favourites.size() &&
      spent_on_kind_ < seconds_ * (kind_ == 0 ? uniform_effort_factor : 1))
    return false;
  ++kind_;
  spent_on_kind_ = boundary_ = 0;
  return true;
}

// A run that has not converged can estimate anything, so the runs are ranked by what they prove.
PhaseSearch::Orbit PhaseSearch::ranked(const Refinement& run) {
  TempleCertificate draft = draft_of(model_, run, Ring::column, search_digits, 0, resources_.threads());
  const std::optional<Rational> lower = add_ceilings(draft, ceiling_effort_share * seconds_, resources_);
  Orbit orbit{run, fingerprints(run.state), log_of(lower.value_or(0))};
  if (lower && (!leader_ || orbit.rate > leader_->rate + tied_rates)) leader_ = orbit;
  return orbit;
}

void PhaseSearch::try_boundary(const PhaseLayout& layout, const Word& favourites, bool is_heaviest) {
  Refinement run{boundary_state(model_, layout, favourites)};
  // Should the iteration swing, the nearly frozen first states still give a bound.
  if (is_heaviest) ranked(run);
  refine(model_, run, {.depth = depth_for_digits(search_digits), .seconds = seconds_ / 2},
         resources_.threads(), [&](const Refinement& now) {
           if (is_heaviest && now.steps <= early_steps) ranked(now);
         });
  spent_on_kind_ += run.seconds();
  rings_.spent += run.seconds();
  // An order of a shorter period than the layout's has had its own turn.
  std::vector<Fingerprint> others = fingerprints(run.state);
  const Fingerprint own = others.front();
  others.erase(others.begin());
  for (const Orbit& known : orbits_) others.insert(others.end(), known.prints.begin(), known.prints.end());
  if (std::ranges::any_of(others, [&](const Fingerprint& print) { return is_same_phase(print, own); }))
    return;
  Orbit orbit = ranked(run);
  TempleTrial trial(draft_of(model_, run, Ring::column, search_digits, 0, resources_.threads()),
                    2 * search_digits, rings_, resources_);
  if (orbit.rate == -HUGE_VAL || !is_pure(trial)) return;
  orbits_.push_back(std::move(orbit));
  std::ranges::stable_sort(orbits_, std::greater(), &Orbit::rate);
}

std::vector<Refinement> PhaseSearch::candidates() const {
  std::vector<Refinement> sets;
  std::vector<CornerState> states;
  long depth = depth_for_digits(search_digits);
  for (std::size_t i = 0; i < orbits_.size() && sets.size() < most_candidates; ++i) {
    if (leader_.value().rate - orbits_[i].rate > rival_rates) break;
    states.push_back(orbits_[i].run.state);
    depth = std::min(depth, orbits_[i].run.depth);
    if (i + 1 < orbits_.size() && orbits_[i].rate - orbits_[i + 1].rate < tied_rates) continue;
    Refinement all{united(states, model_.spins())};
    if (all.state.layout.count() > limits::phases) break;
    all.depth = depth;
    all.accuracy = converged_bits(all.state);
    sets.push_back(std::move(all));
  }
  return sets;
}

std::optional<Refinement> PhaseSearch::leader() const {
  if (!leader_) return std::nullopt;
  // A mixture of phases ties with each of them, and has larger matrices.
  return !orbits_.empty() && orbits_.front().rate > leader_->rate - tied_rates ? orbits_.front().run
                                                                               : leader_->run;
}

}  // namespace kappacert
