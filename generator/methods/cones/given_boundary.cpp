// The best proof by cones that somebody's F supports (docs/importing.md, "Without mirrors").
#include "common/certificates/claims.hpp"
#include "import/family.hpp"
#include "import/gauge.hpp"
#include "methods/cones/cone_run.hpp"

namespace kappacert {
namespace {

/// Directions are cut at each of these steps in turn, since the lightest may be noise that no cone can hold.
constexpr double first_cut = 1e-3, cut_stride = 0.03;
/// Entries are used to at most this many bits, of which the last few are taken for noise.
constexpr long most_boundary_bits = 200, noisy_bits = 6;
constexpr int most_fruitless_cuts = 2, gramian_sweeps = 40;
/// For all cuts at the default budget, and for a search that is always worth trying.
constexpr double given_seconds = 720, cheap_cut_seconds = 1;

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

/// Returns whether it narrowed the bounds of `run`.
bool try_cut(const Bench& bench, Boundary boundary, std::optional<ConeRun>& run, Effort& effort,
             Obstacle& obstacle) {
  const View& view = bench.given.value().view;
  const Frames frames = find_frames(boundary, view.model, bench.resources.threads());
  boundary.level = std::clamp(frames.tail(), boundary.level, first_cut);
  ConeDraft draft(bench, view, boundary, frames, run ? run->memory : ByHand<long>{});
  const std::optional<Proved> proved = draft.enclose_patiently(cheap_cut_seconds, effort);
  if (!proved) obstacle.evidence = draft.obstacle().evidence;
  if (!proved || (run && !(width_of(proved->claim) < width_of(run->best.claim)))) return false;
  run = {.memory = draft.memory, .best_level = boundary.level, .best = *proved, .deepening = {boundary}};
  return true;
}

std::optional<ConeRun> try_cuts(const Bench& bench, const Reading& given, Obstacle& obstacle) {
  const long bits = std::min(given_bits(given.F), most_boundary_bits);
  const double noise = std::ldexp(1.0, static_cast<int>(noisy_bits - bits));
  const BalancedFamily family = balanced_gauge(given.F, bits);
  const std::optional<ByPair<double>> factors = positive_factors(family.F);
  Effort effort{bench.allowance(given_seconds)};
  std::optional<ConeRun> run;
  Sizes tried;
  int fruitless = 0;
  for (double cut = first_cut;
       factors && tried != sizes_above(family, noise) && fruitless < most_fruitless_cuts; cut *= cut_stride) {
    const Sizes sizes = sizes_above(family, std::max(cut, noise));
    if (std::exchange(tried, sizes) == sizes) continue;
    fruitless += run ? 1 : 0;
    try {
      const double level = sizes == sizes_above(family, noise) ? noise : cut;
      if (try_cut(bench, boundary_at(given.view.model, family, *factors, level, bench.resources), run, effort,
                  obstacle))
        fruitless = 0;
    } catch (const Diverged&) {
      continue;
    }
  }
  return run;
}

}  // namespace

std::optional<ConeRun> cones_from_given(const Bench& bench, Obstacle& obstacle) {
  obstacle = {Cause::matrices, "some rows that the rule allows have no next row"};
  if (has_dead_end(bench.given.value().view.model)) return std::nullopt;
  obstacle.evidence = "some legal words have no positive weight under them";
  try {
    std::optional<ConeRun> run = try_cuts(bench, bench.given.value(), obstacle);
    if (run) obstacle = {};
    if (run && width_of(run->best.claim) < width_of(bench.best))
      bench.listeners.note("the gauge was balanced, and the links and the cones were found from F");
    return run;
  } catch (const Diverged&) {
    obstacle.evidence = "long words have no weight under them";
    return std::nullopt;
  }
}

}  // namespace kappacert
