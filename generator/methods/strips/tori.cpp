#include "methods/strips/tori.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace kappacert {
namespace {

constexpr int longest_period = 16;
constexpr int draws_of_each_size = 4;
/// A draw gives up when it has looked at each face of each cell this many times.
constexpr long looks_for_each_draw = 60;

/// Backtracking over the faces of a torus, with each choice followed through to the other cells.
class TorusSearch {
 public:
  explicit TorusSearch(const Model& model) {
    ByPair<int> numbers;
    for (const auto& [face, weight] : model.faces()) {
      const auto [a, b, c, d] = faces_.emplace_back(face);
      std::array<int, 4>& sides = sides_.emplace_back();
      std::ranges::transform(
          std::array<Pair, 4>{{{a, b}, {b, d}, {c, d}, {a, c}}}, sides.begin(),
          [&](const Pair& pair) { return numbers.try_emplace(pair, numbers.size()).first->second; });
    }
    marks_.resize(numbers.size());
  }

  std::optional<Tile> draw(int rows, int columns) {
    rows_ = rows;
    columns_ = columns;
    Word all(faces_.size());
    std::iota(all.begin(), all.end(), 0);
    choices_.assign(static_cast<std::size_t>(rows) * columns, all);
    counts_.assign(choices_.size(), std::ssize(all));
    last_step_ = steps + 10'000 + looks_for_each_draw * std::ssize(all) * std::ssize(choices_);
    Word cells(choices_.size());
    std::iota(cells.begin(), cells.end(), 0);
    if (!propagate(cells) || !choose_from(0)) return std::nullopt;
    Tile tile;
    for (int column = 0; column <= columns; ++column)
      tile.top.push_back(faces_[choices_[column % columns][0]][0]);
    for (int row = 0; row <= rows; ++row)
      tile.side.push_back(faces_[choices_[static_cast<std::size_t>(row % rows) * columns][0]][0]);
    return tile;
  }

  long steps = 0;

 private:
  /// Removes the faces that no face of a changed neighbour fits. They go behind the count, so undoing is
  /// cheap.
  bool propagate(Word changed) {
    while (!changed.empty()) {
      const int cell = changed.back();
      changed.pop_back();
      const int row = cell / columns_;
      const int column = cell % columns_;
      const std::array neighbours = {
          (row + rows_ - 1) % rows_ * columns_ + column, row * columns_ + (column + 1) % columns_,
          (row + 1) % rows_ * columns_ + column, row * columns_ + (column + columns_ - 1) % columns_};
      for (int side = 0; side < 4; ++side) {
        const int other = neighbours.at(side);
        const long mark = steps += 1 + counts_[cell] + counts_[other];
        for (long k = 0; k < counts_[cell]; ++k) marks_[sides_[choices_[cell][k]][side]] = mark;
        const auto first = choices_[other].begin();
        const long count =
            std::partition(first, first + counts_[other],
                           [&](int face) { return marks_[sides_[face][(side + 2) % 4]] == mark; }) -
            first;
        if (count == 0) return false;
        if (std::exchange(counts_[other], count) != count && std::ranges::count(changed, other) == 0)
          changed.insert(changed.begin(), other);
      }
    }
    return true;
  }

  bool choose_from(int cell) {
    if (cell == std::ssize(choices_)) return true;
    Word order(choices_[cell].begin(), choices_[cell].begin() + counts_[cell]);
    const std::vector<long> counts = counts_;
    for (; !order.empty() && steps < last_step_; order.pop_back()) {
      std::swap(order.back(), order[engine_() % order.size()]);
      std::swap(choices_[cell].front(), *std::ranges::find(choices_[cell], order.back()));
      counts_[cell] = 1;
      if (propagate({cell}) && choose_from(cell + 1)) return true;
      counts_ = counts;
    }
    return false;
  }

  std::vector<Face> faces_;
  /// Clockwise from the top.
  std::vector<std::array<int, 4>> sides_;
  std::vector<long> marks_;
  int rows_ = 1, columns_ = 1;
  /// For each cell, the first `counts_` of these faces are still possible.
  std::vector<Word> choices_;
  std::vector<long> counts_;
  long last_step_ = 0;
  std::mt19937 engine_;  // the same draws in every run
};

}  // namespace

std::vector<Tile> sample_tori(const Model& model, long steps) {
  std::vector<Tile> tiles;
  // Constant arrays are often the best borders, and a draw could miss them.
  for (int spin = 0; spin < model.spins(); ++spin) {
    if (model.faces().contains({spin, spin, spin, spin})) tiles.push_back({{spin, spin}, {spin, spin}});
  }
  std::vector<Pair> sizes;
  for (int period = 2; period <= longest_period; ++period) {
    sizes.insert(sizes.end(), {{period, period}, {period, 1}, {1, period}});
    if (period > 2) sizes.insert(sizes.end(), {{period, 2}, {2, period}});
  }
  TorusSearch search(model);
  for (int draw = 0; draw < draws_of_each_size; ++draw) {
    for (const auto& [rows, columns] : sizes) {
      if (search.steps > steps) return tiles;
      const std::optional<Tile> tile = search.draw(rows, columns);
      const auto is_same = [&](const Tile& other) {
        return other.top == tile->top && other.side == tile->side;
      };
      if (tile && std::ranges::none_of(tiles, is_same)) tiles.push_back(*tile);
    }
  }
  return tiles;
}

}  // namespace kappacert
