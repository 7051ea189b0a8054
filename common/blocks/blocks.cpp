#include "common/blocks/blocks.hpp"

#include <algorithm>

namespace kappacert {

Shape rectangular_block(const Rule& rule, int more_rows, int more_columns) {
  int rows = 1;
  int columns = 1;
  for (const auto& [shape, factor] : rule.factors) {
    const auto [top, bottom] = std::ranges::minmax(shape, {}, &Site::row);
    const auto [left, right] = std::ranges::minmax(shape, {}, &Site::column);
    rows = std::max(rows, bottom.row - top.row);
    columns = std::max(columns, right.column - left.column);
  }
  Shape block;
  for (int row = 0; row < rows + more_rows; ++row) {
    for (int column = 0; column < columns + more_columns; ++column) {
      for (const Site& site : single_cell(rule)) block.push_back(site.moved(row, column));
    }
  }
  return block;
}

Shape lean_block(const Rule& rule, int corner, WholeSide whole) {
  Shape block = rectangular_block(rule);
  const auto from_corner = [&](const Site& site) {
    return Site{corner / 2 == 0 ? site.row : -site.row, corner % 2 == 0 ? site.column : -site.column,
                site.kind};
  };
  const Site furthest = std::ranges::max(block, {}, from_corner);
  for (std::size_t before = 0; std::exchange(before, block.size()) != block.size();) {
    Shape order = block;
    std::ranges::sort(order, {}, from_corner);
    for (const Site& site : order) {
      if (whole == WholeSide::row ? site.row == furthest.row
                                  : whole == WholeSide::column && site.column == furthest.column)
        continue;
      Shape smaller = block;
      std::erase(smaller, site);
      if (why_unfit(rule, smaller).empty()) block = smaller;
    }
  }
  const int top = block.front().row;
  const int left = std::ranges::min(block, {}, &Site::column).column;
  for (Site& site : block) site = site.moved(-top, -left);
  return block;
}

}  // namespace kappacert
