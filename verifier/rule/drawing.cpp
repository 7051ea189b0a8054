// A rule as text, made from what was understood and not from the file's own words.
#include <algorithm>
#include <iomanip>
#include <sstream>

#include "rule/builder.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::size_t most_pictures = 200;
constexpr std::size_t line_width = 48;
constexpr std::size_t widest_cell = 100;

/// In quotes if it could be taken for several symbols, or for none.
std::string shown(const std::string& symbol) {
  if (symbol.find_first_of(" |\"\\()") == std::string::npos) return symbol;
  std::ostringstream text;
  text << std::quoted(symbol);
  return text.str();
}

std::string caption_for(const Rational& weight) {
  return weight == 0 ? "forbidden" : "of weight " + weight.get_str();
}

std::vector<std::string> grid_of(const std::map<Site, std::string>& cells) {
  std::size_t width = 0;
  int columns = 0;
  for (const auto& [site, text] : cells) {
    width = std::max(width, std::min(widest_cell, printed_width(text)));
    columns = std::max(columns, site.column + 1);
  }
  std::vector<std::string> rows(cells.rbegin()->first.row + 1);
  for (int i = 0; i < std::ssize(rows); ++i) {
    for (int j = 0; j < columns; ++j) {
      const std::string text = cells.contains({i, j}) ? cells.at({i, j}) : "*";
      rows[i] +=
          text + std::string(j + 1 < columns ? width + 1 - std::min(width, printed_width(text)) : 0, ' ');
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
  std::ranges::stable_sort(pictures, {}, &Picture::caption);
  return pictures;
}

}  // namespace

std::string RuleBuilder::spelt(const Cell& cell) const {
  if (cell.size() == rule_.symbols.size()) return "*";
  std::string text;
  for (const int symbol : cell) text += (text.empty() ? "" : "|") + shown(rule_.symbols[symbol]);
  return text;
}

void RuleBuilder::draw_in_a_row(const std::string& what, const Symbols& symbols, const Rational& weight) {
  std::string text;
  for (const char symbol : symbols) text += (text.empty() ? "" : " ") + shown(rule_.symbols[symbol]);
  if (rule_.pictures.size() <= most_pictures)
    rule_.pictures.push_back({what + ' ' + caption_for(weight), {text}});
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
    symbols += ' ' + shown(rule.symbols[i]) +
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
    for (const std::string& row : rows) width = std::max(width, printed_width(row));
    const bool is_new = i == 0 || caption != pictures[i - 1].caption;
    if (is_new || left + width > line_width) {
      lines.push_back(is_new ? caption + ':' : "");
      top = lines.size();
      left = 2;
    }
    lines.resize(std::max(lines.size(), top + rows.size()));
    for (std::size_t k = 0; k < rows.size(); ++k)
      lines[top + k] += std::string(left - printed_width(lines[top + k]), ' ') + rows[k];
    left += width + 4;
  }
  if (pictures.size() > most_pictures) lines.emplace_back("and more, which only the file shows");
  if (rule.on_edges) lines.emplace_back("all other tiles forbidden");
  return lines;
}

}  // namespace kappacert
