#include "methods/cones/ratios.hpp"

#include <numeric>

#include "methods/cones/multipliers.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// Strays are tried in steps of this factor.
constexpr double stray_step = 1.05;
/// Meetings are taken in batches of a fixed size, so that the threads do not change the result.
constexpr std::size_t meeting_batch = 16;
constexpr std::array<double, 2> widest_strays = {0.99, 8};

std::vector<Cone> cones_of_spins(const Word& spins) {
  std::vector<Cone> cones(spins.size());
  for (std::size_t i = 0; i < spins.size(); ++i) cones[i].spin = spins[i];
  return cones;
}

}  // namespace

Ratios::Ratios(const ByPair<Dense>& F, const ByPair<Dense>& residuals, const Word& left_spins,
               const FoundCones& left, const Word& right_spins, const FoundCones& right, const Model& model)
    : left_spins_(left_spins),
      left_(left),
      meetings_(list_meetings(model, cones_of_spins(left_spins), cones_of_spins(right_spins))) {
  for (const Meeting& meeting : meetings_) {
    const Pair pair = {left_spins[meeting.left], right_spins[meeting.right]};
    if (shared_.contains({pair[0], meeting.right})) continue;
    const Dense columns = right.bases[meeting.right].transpose();
    shared_[{pair[0], meeting.right}] = {times(F.at(pair), columns.topRows(F.at(pair).cols())),
                                         times(residuals.at(pair), columns)};
  }
}

std::array<Dense, 2> Ratios::between(const Meeting& meeting, int half) const {
  const auto& [weight, residual] = shared_.at({left_spins_[meeting.left], meeting.right});
  const Dense& rows = left_.bases[meeting.left];
  return {times(rows, weight), times(rows, residual) * (half == 0 ? 1 : -1)};
}

std::optional<double> Ratios::least_stray(int half, double least, unsigned threads) const {
  // With the largest residuals first, most meetings need only one test.
  std::vector<double> sizes(meetings_.size());
  team_for(std::ssize(sizes), threads, [&](std::size_t i) {
    const auto [weight, residual] = between(meetings_[i], half);
    sizes[i] = weight(0, 0) > 0 && residual.allFinite() ? residual.norm() / weight(0, 0) : HUGE_VAL;
  });
  std::vector<std::size_t> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t i, std::size_t j) { return sizes[i] > sizes[j]; });
  double stray = std::max(least, std::min(sizes[order.front()], 1.0) / 16);
  for (std::size_t first = 0; first < order.size(); first += meeting_batch) {
    std::vector<double> needed(std::min(meeting_batch, order.size() - first));
    team_for(std::ssize(needed), threads, [&](std::size_t i) {
      const std::array<Dense, 2> parts = between(meetings_[order[first + i]], half);
      const auto holds = [&](double trial) {
        return find_multiplier(trial * parts[0] + parts[1]).has_value();
      };
      double low = stray;
      double& high = needed[i] = stray;
      while (high < HUGE_VAL && !holds(high)) {
        low = high;
        high = high < widest_strays.at(half)
                   ? std::min(high * std::max(2.0, high / stray), widest_strays.at(half))
                   : HUGE_VAL;
      }
      while (high < HUGE_VAL && high > stray_step * low)
        (holds(std::sqrt(low * high)) ? high : low) = std::sqrt(low * high);
    });
    stray = std::ranges::max(needed);
    if (stray == HUGE_VAL) return std::nullopt;
  }
  return stray;
}

std::optional<std::vector<Rational>> Ratios::multipliers(int half, double stray, unsigned threads) const {
  std::vector<Rational> found(meetings_.size());
  std::atomic<bool> failed = false;
  team_for(std::ssize(found), threads, [&](std::size_t i) {
    const auto [weight, residual] = between(meetings_[i], half);
    const std::optional<Rational> multiplier = find_multiplier(stray * weight + residual);
    if (multiplier) found[i] = *multiplier;
    if (!multiplier) failed = true;
  });
  return failed ? std::nullopt : std::optional(found);
}

}  // namespace kappacert
