// A rule as text, made from what was understood and not from the file's own words.
#include <algorithm>

#include "rule/builder.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::size_t most_pictures = 200;
constexpr std::size_t line_width = 80;

/// In its printed form, so that columns line up.
std::size_t width_of(const std::string& text) { return printable(text).size(); }

std::vector<std::string> grid_of(const std::map<Site, std::string>& cells) {
  std::size_t width = 0;
  int columns = 0;
  for (const auto& [site, text] : cells) {
    width = std::max(width, width_of(text));
    columns = std::max(columns, site.column + 1);
  }
  std::vector<std::string> rows(cells.rbegin()->first.row + 1);
  for (int i = 0; i < std::ssize(rows); ++i) {
    for (int j = 0; j < columns; ++j) {
      const std::string text = cells.contains({i, j}) ? cells.at({i, j}) : "*";
      rows[i] += text + std::string(j + 1 < columns ? width + 1 - width_of(text) : 0, ' ');
    }
  }
  return rows;
}

std::vector<Picture> pictures_of(const Rule& rule) {
  if (!rule.table) return rule.pictures;
  std::vector<Picture> pictures;
  for (const auto& [face, weight] : rule.table->faces()) {
    std::map<Site, std::string> cells;
    for (int corner = 0; corner < 4; ++corner)
      cells[{corner / 2, corner % 2}] = rule.symbols[face.at(corner)];
    pictures.push_back({"allowed faces " + caption_for(weight), grid_of(cells)});
    if (pictures.size() > most_pictures) break;
  }
  return pictures;
}

}  // namespace

std::string caption_for(const Rational& weight) {
  return weight == 0 ? "forbidden" : "of weight " + weight.get_str();
}

void RuleBuilder::draw(const Pattern& pattern, const Rational& weight) {
  if (rule_.pictures.size() > most_pictures) return;
  std::map<Site, std::string> cells;
  for (const auto& [site, cell] : pattern) cells[site] = spelt(cell);
  rule_.pictures.push_back({"patterns " + caption_for(weight), grid_of(cells)});
}

std::vector<std::string> draw_rule(const Rule& rule) {
  std::string symbols;
  for (std::size_t i = 0; i < rule.symbols.size(); ++i)
    symbols += ' ' + rule.symbols[i] +
               (rule.site_weights[i] == 1 ? "" : " (weight " + rule.site_weights[i].get_str() + ')');
  std::vector<std::string> lines = {rule.lattice.name + " lattice, each " +
                                    (rule.on_edges ? "edge" : "site") + " one of" + symbols};
  const std::vector<Picture> pictures = pictures_of(rule);
  // Pictures with one caption stand side by side, from the line `top` on.
  std::size_t top = 0;
  std::size_t left = 0;
  for (std::size_t i = 0; i < std::min(pictures.size(), most_pictures); ++i) {
    const auto& [caption, rows] = pictures[i];
    std::size_t width = 0;
    for (const std::string& row : rows) width = std::max(width, width_of(row));
    const bool is_new = i == 0 || caption != pictures[i - 1].caption;
    if (is_new || left + width > line_width) {
      lines.push_back(is_new ? caption + (rows.empty() ? "" : ":") : "");
      top = lines.size();
      left = 2;
    }
    lines.resize(std::max(lines.size(), top + rows.size()));
    for (std::size_t k = 0; k < rows.size(); ++k)
      lines[top + k] += std::string(left - width_of(lines[top + k]), ' ') + rows[k];
    left += width + 4;
  }
  if (pictures.size() > most_pictures) lines.emplace_back("and more, which only the file shows");
  return lines;
}

}  // namespace kappacert
