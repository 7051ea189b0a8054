#include "methods/strips/cell_rates.hpp"

#include <algorithm>
#include <cmath>

namespace kappacert {
namespace {

/// The growth is measured over this many rows at least, so that periods of 2 and 3 do no harm.
constexpr long measured_rows = 6;
constexpr long least_lead_rows = 18, most_lead_rows = 600;
constexpr double settled_rate = 1e-8;
constexpr int most_pruning_rounds = 12;

struct OutOfRange : std::exception {};

/// Its entries are `values` times e^`scale`.
struct ScaledVector {
  std::vector<long double> values;
  long double scale = 0;
};

class ApproxTransfer {
 public:
  ApproxTransfer(const Automaton& automaton, long periods) : automaton_(automaton), periods_(periods) {
    for (const Ball& weight : automaton.weights) {
      if (std::abs(estimate(log(weight))) > 600) throw OutOfRange();
      weights_.push_back(estimate(weight));
    }
  }

  /// T^b y. An entry that is not 0 must never be taken for 0.
  [[nodiscard]] ScaledVector times(ScaledVector y) const {
    std::vector<long double> later;
    for (long period = 0; period < periods_; ++period) {
      for (auto step = automaton_.steps.rbegin(); step != automaton_.steps.rend(); ++step) {
        later.swap(y.values);
        y.values.assign(step->states, 0);
        for (const auto& [from, to, weight] : step->edges) y.values[from] += weights_[weight] * later[to];
        normalise(y);
      }
    }
    return y;
  }

  /// The least and the largest logarithm of image / y, where y is not 0.
  static std::pair<double, double> log_ratios(const ScaledVector& y, const ScaledVector& image) {
    long double least = HUGE_VALL;
    long double most = 0;
    for (std::size_t s = 0; s < y.values.size(); ++s) {
      if (y.values[s] == 0) continue;
      least = std::min(least, image.values[s] / y.values[s]);
      most = std::max(most, image.values[s] / y.values[s]);
    }
    return {std::log(least) + image.scale - y.scale, std::log(most) + image.scale - y.scale};
  }

  /// The least such logarithm once the states below `floor` are given up, as the verifier does it.
  [[nodiscard]] double pruned_growth(ScaledVector y, ScaledVector image, double floor) const {
    for (int round = 0; round < most_pruning_rounds; ++round) {
      const long double ratio = std::exp(floor + y.scale - image.scale);
      bool changed = false;
      for (std::size_t s = 0; s < y.values.size(); ++s) {
        if (y.values[s] == 0 || image.values[s] >= ratio * y.values[s]) continue;
        y.values[s] = 0;
        changed = true;
      }
      if (std::ranges::max(y.values) == 0) break;
      if (!changed) return log_ratios(y, image).first;
      image = times(y);
    }
    return -HUGE_VAL;
  }

 private:
  static void normalise(ScaledVector& y) {
    const long double largest = y.values.empty() ? 0 : std::ranges::max(y.values);
    if (largest == 0) return;
    const long double inverse = 1 / largest;
    for (long double& value : y.values) {
      if (value != 0 && (value *= inverse) < smallest) throw OutOfRange();
    }
    y.scale += std::log(largest);
  }

  static inline const long double smallest = std::sqrt(std::numeric_limits<long double>::min());
  const Automaton& automaton_;
  long periods_;
  std::vector<double> weights_;
};

}  // namespace

std::optional<CellRate> approx_cell_rate(const CellStrip& strip, const Automaton& automaton, long products) {
  const long cells = std::ssize(strip.mask) / strip.kinds;
  const long rows = cells / strip.width;
  CellRate result{0, 0, (measured_rows + rows - 1) / rows};
  const auto measured_cells = static_cast<double>(cells * result.periods);
  long edges = 0;
  for (const Automaton::Step& step : automaton.steps) edges += 1 + std::ssize(step.edges);
  try {
    const ApproxTransfer transfer(automaton, result.periods);
    ScaledVector y{std::vector<long double>(automaton.steps[0].states, 1)};
    ScaledVector image = transfer.times(y);
    for (double before = HUGE_VAL;; result.lead += result.periods) {
      const double growth = ApproxTransfer::log_ratios(y, image).second;
      result.rate = growth / measured_cells;
      if (growth == -HUGE_VAL) return result;
      const bool is_settled = std::exchange(before, result.rate) - result.rate < settled_rate;
      const bool is_spent =
          result.lead * rows >= most_lead_rows || (result.lead + result.periods) * edges >= products;
      if (result.lead * rows >= least_lead_rows && (is_settled || is_spent)) break;
      y = std::exchange(image, transfer.times(image));
    }
    if (strip.side == Round::up) return result;
    // The largest entry shows what the best states can do, and the others may lag behind by any amount.
    const auto growth = static_cast<double>(image.scale - y.scale);
    double best = -HUGE_VAL;
    for (double lag = 4; lag > 1e-6 && growth - best > 1e-6 * measured_cells; lag /= 8) {
      if (growth - lag <= best) continue;
      const double pruned = transfer.pruned_growth(y, image, growth - lag);
      if (pruned == -HUGE_VAL && lag < 0.1) break;
      best = std::max(best, pruned);
    }
    result.rate = best / measured_cells;
    return result;
  } catch (const OutOfRange&) {
    return std::nullopt;
  }
}

}  // namespace kappacert
