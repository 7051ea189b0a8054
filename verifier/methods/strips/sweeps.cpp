#include "methods/strips/sweeps.hpp"

#include <unordered_map>

#include "support/limits.hpp"

namespace kappacert {
namespace {

static_assert(limits::block_spins <= 1L << 16, "a spin is held in 16 bits");

/// After i faces of a row, a line is the new spins 0 … i followed by the old spins i … width.
using Line = std::u16string;
/// A line that is not listed has weight 0.
using Weights = std::unordered_map<Line, Ball>;

/// Maps that grow are metered in steps of this size, so that they cannot outrun a limit by much.
constexpr long metered_states = 1 << 16;

class Sweep {
 public:
  Sweep(const Model& model, long precision, const Meter& meter) : model_(model), meter_(meter) {
    for (auto& [face, weight] : model.weights(precision))
      corners_[key(face[2], face[0], face[1])].emplace_back(face[3], std::move(weight));
  }

  /// Every legal word of `width` steps, with weight 1.
  [[nodiscard]] Weights legal_rows(long width) const {
    Weights rows;
    for (const Pair& pair : model_.legal()) rows[Line(1, pair[0])] = Ball(1, 2);
    for (long step = 0; step < width; ++step) {
      for (const auto& [row, one] : std::exchange(rows, {})) {
        for (const int spin : successors(model_.legal(), row.back()))
          entry(rows, row + static_cast<char16_t>(spin)) = one;
      }
      meter_(std::ssize(rows), std::ssize(rows));
    }
    return rows;
  }

  /// Adds a row of faces, and sums over all old spins but the last, which ends each line of the result.
  /// With a `wall`, the new row starts and ends with that spin.
  [[nodiscard]] Weights add_row(const Weights& rows, std::optional<int> wall) const {
    Weights lines;
    for (const auto& [row, weight] : rows) {
      for (const int spin : wall ? Word{*wall} : successors(model_.across(), row.front()))
        entry(lines, static_cast<char16_t>(spin) + row) = weight;
    }
    const std::size_t width = rows.empty() ? 0 : rows.begin()->first.size() - 1;
    for (std::size_t i = 0; i < width; ++i) {
      meter_(std::ssize(lines), std::ssize(lines));
      long products = 0;
      for (const auto& [line, weight] : std::exchange(lines, {})) {
        const auto found = corners_.find(key(line[i], line[i + 1], line[i + 2]));
        if (found == corners_.end()) continue;
        Line next = line;
        for (const auto& [spin, face] : found->second) {
          if (wall && i + 1 == width && spin != *wall) continue;
          next[i + 1] = spin;
          entry(lines, next).add_product(weight, face);
          if (++products % metered_states == 0) meter_(std::ssize(lines), metered_states);
        }
      }
      meter_(std::ssize(lines), products % metered_states);
    }
    return lines;
  }

 private:
  static long key(long bottom_left, long top_left, long top_right) {
    return (bottom_left << 32) + (top_left << 16) + top_right;
  }

  Ball& entry(Weights& weights, const Line& line) const {
    const auto [place, is_new] = weights.try_emplace(line);
    if (is_new && std::ssize(weights) % metered_states == 0) meter_(std::ssize(weights), 0);
    return place->second;
  }

  const Model& model_;
  const Meter& meter_;
  /// By three spins of a face: the fourth, and the weight.
  std::unordered_map<long, std::vector<std::pair<char16_t, Ball>>> corners_;
};

void keep_larger(Ball& largest, const Ball& other) {
  Ball result(std::max(largest.precision(), other.precision()));
  arb_max(result.get(), largest.get(), other.get(), result.precision());
  largest = std::move(result);
}

/// Takes the maximum over the last old spin. Beside a wall it has only one value.
Weights largest_over_last_spin(const Weights& lines) {
  Weights rows;
  for (const auto& [line, weight] : lines) keep_larger(rows[line.substr(0, line.size() - 1)], weight);
  return rows;
}

}  // namespace

Ball strip_growth(const Model& model, const Strip& strip, long precision, const Meter& meter) {
  const Sweep sweep(model, precision, meter);
  const auto advance = [&](Weights rows, long steps) {
    for (long step = 0; step < steps; ++step)
      rows = largest_over_last_spin(sweep.add_row(rows, std::nullopt));
    return rows;
  };
  const Weights before = advance(sweep.legal_rows(strip.width), strip.lead);
  Ball growth(precision);
  // The rows that can be reached only get fewer, so each was there before.
  for (const auto& [row, weight] : advance(before, strip.rows)) keep_larger(growth, weight / before.at(row));
  return growth;
}

Ball tile_weight(const Model& model, const Tile& tile, long precision, const Meter& meter) {
  const Sweep sweep(model, precision, meter);
  const Line top(tile.top.begin(), tile.top.end());
  Weights rows = {{top, Ball(1, precision)}};
  for (std::size_t row = 1; row < tile.side.size(); ++row)
    rows = largest_over_last_spin(sweep.add_row(rows, tile.side[row]));
  return rows[top];
}

}  // namespace kappacert
