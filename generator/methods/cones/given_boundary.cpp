#include "methods/cones/given_boundary.hpp"

#include <cmath>

#include "families.hpp"
#include "import/family.hpp"
#include "import/gauge.hpp"
#include "methods/cones/enclosing.hpp"
#include "methods/cones/links.hpp"

namespace kappacert {
namespace {

/// Directions are cut at each of these steps in turn, since the lightest may be noise that no cone can hold.
constexpr double first_cut = 1e-3, cut_stride = 0.03;
/// Entries are used to at most this many bits, of which the last few are taken for noise.
constexpr long most_boundary_bits = 200, noisy_bits = 6;
constexpr int most_fruitless_cuts = 2, gramian_sweeps = 40;
/// 12 minutes of the default budget.
constexpr double given_cones_share = 0.05;
constexpr double cheap_cut_seconds = 1;

/// Cones need a positive corner in each F(a,b). The signs of the spins, and that of all F, may give it.
std::optional<ByPair<double>> positive_factors(const ByPair<Precise>& F) {
  ByPair<double> corners;
  double largest = 0;
  for (const auto& [pair, matrix] : F)
    largest = std::max(largest, std::abs(corners[pair] = matrix.block(0, 0, 1, 1).doubles()(0, 0)));
  for (const double overall : {1, -1}) {
    BySpin<double> signs;
    ByPair<double> factors;
    for (std::size_t known = 0; factors.size() < F.size(); known = factors.size()) {
      for (const auto& [pair, corner] : corners) {
        const auto [a, b] = pair;
        if (!signs.contains(a) && !signs.contains(b)) continue;
        const double sign = std::copysign(1, corner * overall);
        if (!signs.contains(a)) signs[a] = sign * signs.at(b);
        if (!signs.contains(b)) signs[b] = sign * signs.at(a);
        factors[pair] = overall * signs.at(a) * signs.at(b) / largest;
      }
      if (factors.size() > known) continue;
      const auto apart = [&](const auto& entry) { return !factors.contains(entry.first); };
      signs[std::ranges::find_if(corners, apart)->first[0]] = 1;
    }
    const auto is_positive = [&](const auto& entry) {
      return entry.second * factors.at(entry.first) > 1e-100;
    };
    if (largest > 0 && std::ranges::all_of(corners, is_positive)) return factors;
  }
  return std::nullopt;
}

Sizes sizes_above(const BalancedFamily& family, double cut) {
  Sizes sizes;
  for (const auto& [spin, weights] : family.weights) sizes[spin] = (weights.array() > cut).count();
  return sizes;
}

void sweep_gramians(Boundary& boundary, unsigned threads) {
  ByPair<Dense> letters;
  for (const auto& [pair, matrix] : boundary.F) letters[pair] = matrix.doubles();
  for (const Hand hand : {rightwards, leftwards}) {
    boundary.gramians[hand] = swept_gramians(hand == rightwards ? letters : reversed(letters),
                                             boundary.gramians[hand], gramian_sweeps, threads);
  }
}

Boundary boundary_at(const Model& model, const BalancedFamily& family, const ByPair<double>& factors,
                     double cut, Resources& resources) {
  Sizes sizes = sizes_above(family, cut);
  cap_by_enlarged_sizes(sizes, model);
  const long bits = bits_for_level(model, cut);
  Boundary boundary;
  boundary.level = cut;
  for (const auto& [pair, matrix] : family.F) {
    const Precise kept = matrix.block(0, 0, sizes.at(pair[0]), sizes.at(pair[1])).with_bits(bits);
    (boundary.F[pair] = Precise::zero(kept.rows(), kept.columns(), bits)).add(kept, factors.at(pair));
  }
  for (const auto& [spin, weights] : family.weights) {
    for (BySpin<Dense>& gramians : boundary.gramians)
      gramians[spin] = weights.head(sizes.at(spin)).asDiagonal();
  }
  sweep_gramians(boundary, resources.threads());
  find_links(boundary, model, resources);
  rebalance(boundary, model, resources.threads());
  sweep_gramians(boundary, resources.threads());
  rebalance(boundary, model, resources.threads());
  return boundary;
}

class CutSearch {
 public:
  CutSearch(const Rule& rule, const View& view, const Options& options)
      : rule_(rule),
        view_(view),
        resources_(options),
        effort_{3600 * options.budget_hours * given_cones_share} {}

  GivenCones run(const ByPair<RationalMatrix>& F) {
    result_.shortfall = "some legal words have no positive weight under these matrices";
    if (has_dead_end(view_.model)) return {{}, "there are no cones, since some legal rows have no next row"};
    return with_threads(resources_.threads(), [&] {
      try {
        const long bits = std::min(given_bits(F), most_boundary_bits);
        try_cuts(balanced_gauge(F, bits), std::ldexp(1.0, static_cast<int>(noisy_bits - bits)));
      } catch (const Diverged&) {
        result_.shortfall = "long words have no weight under these matrices";
      }
      return result_;
    });
  }

 private:
  void try_cuts(const BalancedFamily& family, double noise) {
    const std::optional<ByPair<double>> factors = positive_factors(family.F);
    if (!factors) return;
    Sizes tried;
    int fruitless = 0;
    for (double cut = first_cut; tried != sizes_above(family, noise) && fruitless < most_fruitless_cuts;
         cut *= cut_stride) {
      const Sizes sizes = sizes_above(family, std::max(cut, noise));
      if (std::exchange(tried, sizes) == sizes) continue;
      const bool is_last = sizes == sizes_above(family, noise);
      const bool gained = try_cut(family, *factors, is_last ? noise : cut);
      fruitless = gained || !result_.run ? 0 : fruitless + 1;
    }
  }

  /// Returns whether it narrowed the bounds.
  bool try_cut(const BalancedFamily& family, const ByPair<double>& factors, double cut) {
    try {
      Boundary boundary = boundary_at(view_.model, family, factors, cut, resources_);
      const Frames frames = find_frames(boundary, view_.model, resources_.threads());
      boundary.level = std::clamp(frames.tail(), cut, first_cut);
      ConeDraft draft(view_.model, boundary, frames, resources_.threads());
      ByHand<long> memory = result_.run ? result_.run->memory : ByHand<long>{};
      std::optional<ConeBounds> bounds =
          enclose_with_memory(draft, memory, cheap_cut_seconds, effort_, resources_);
      if (!bounds) {
        result_.shortfall = effort_.allows(draft.usual_seconds(memory))
                                ? blame(draft, draft.failure, memory)
                                : "the budget ran out; raise --budget";
        return false;
      }
      Part part = cone_part(rule_, view_, boundary, memory, std::move(*bounds));
      if (result_.run && !(width_of(part) < width_of(result_.run->best))) return false;
      result_.run = {
          .memory = memory, .best_level = boundary.level, .best = std::move(part), .deepening = {boundary}};
      return true;
    } catch (const Diverged&) {
      return false;
    }
  }

  const Rule& rule_;
  const View& view_;
  Resources resources_;
  Effort effort_;
  GivenCones result_;
};

}  // namespace

GivenCones cones_for_given(const Rule& rule, const View& view, const ByPair<RationalMatrix>& F,
                           const Options& options) {
  return CutSearch(rule, view, options).run(F);
}

}  // namespace kappacert
