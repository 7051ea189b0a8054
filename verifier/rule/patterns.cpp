// The entries that are drawn on a lattice of one kind of site: patterns, offsets, words and runs.
#include <algorithm>

#include "rule/builder.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

std::vector<Json> drawn_entries(RuleBuilder& builder, const Json& list) {
  list.require(builder.rule().kinds() == 1, "this needs the square or the triangular lattice");
  return list.items(0, limits::rules);
}

/// A forbidden entry has no "weight".
Rational weight_of_entry(const Json& entry, bool weighted) {
  if (weighted) return read_weight(entry.at("weight"));
  entry.require(!entry.find("weight"), R"(an entry with a weight belongs under "weights")");
  return 0;
}

/// Moved so that it touches row 0 and column 0 from inside, which makes its translates equal.
Pattern placed(const Shape& shape, const std::vector<Cell>& cells) {
  const int top = std::ranges::min(shape, {}, &Site::row).row;
  const int left = std::ranges::min(shape, {}, &Site::column).column;
  Pattern pattern;
  for (std::size_t i = 0; i < shape.size(); ++i) pattern[shape[i].moved(-top, -left)] = cells[i];
  return pattern;
}

void add_pattern(RuleBuilder& builder, const Pattern& pattern, const Rational& weight, const Json& place) {
  builder.weigh(pattern, weight, place);
  builder.draw(pattern, weight);
}

/// Adds the pattern and the images that the entry asks for. Those that differ only by a shift count once.
void add_with_images(RuleBuilder& builder, const Pattern& pattern, const Json& entry, bool weighted) {
  Shape shape;
  std::vector<Cell> cells;
  for (const auto& [site, cell] : pattern) {
    if (cell.size() == builder.rule().symbols.size()) continue;
    shape.push_back(site);
    cells.push_back(cell);
  }
  const Rational weight = weight_of_entry(entry, weighted);
  const std::optional<Json> motions = entry.find("images");
  if (!motions) return add_pattern(builder, pattern, weight, entry);
  motions->require(!shape.empty(), "the pattern has only wildcards");
  std::set<Pattern> images;
  for (const Shape& image : images_of(shape, *motions, builder.rule().lattice))
    images.insert(placed(image, cells));
  for (const Pattern& image : images) add_pattern(builder, image, weight, entry);
}

Pattern read_rectangle(const RuleBuilder& builder, const std::vector<Json>& rows) {
  Pattern pattern;
  const std::size_t width = builder.read_row(rows.front()).size();
  for (int i = 0; i < std::ssize(rows); ++i) {
    const std::vector<Cell> row = builder.read_row(rows[i]);
    rows[i].require(row.size() == width, "expected " + std::to_string(width) + " cells, as in the first row");
    for (int j = 0; j < std::ssize(row); ++j) pattern[{i, j}] = row[j];
  }
  return pattern;
}

/// A name, or [rows down, columns right].
Site read_step(const Json& json) {
  if (json.kind() == Json::Kind::string) {
    const std::map<std::string, Site> named = {
        {"right", {0, 1}},      {"left", {0, -1}},      {"down", {1, 0}},      {"up", {-1, 0}},
        {"down-right", {1, 1}}, {"down-left", {1, -1}}, {"up-right", {-1, 1}}, {"up-left", {-1, -1}}};
    json.require(named.contains(json.keyword()),
                 "expected right, left, down, up, down-right or the like, or [rows, columns]");
    return named.at(json.keyword());
  }
  const std::vector<Json> parts = json.items(2, 2);
  const long most = limits::pattern_side - 1;
  const Site step = {static_cast<int>(parts[0].integer(-most, most)),
                     static_cast<int>(parts[1].integer(-most, most))};
  json.require(step != Site(), "a step must leave its site");
  return step;
}

/// Along each direction of the entry, and by default along each axis of the lattice.
void add_word(RuleBuilder& builder, const std::vector<Cell>& word, const Rational& weight,
              const Json& entry) {
  Shape steps;
  if (entry.kind() == Json::Kind::object && entry.find("along")) {
    for (const Json& step : entry.at("along").items(1, limits::pattern_side))
      steps.push_back(read_step(step));
  } else {
    for (const Shape& bond : bonds(builder.rule().lattice)) steps.push_back(bond.back());
  }
  for (const Site& step : steps) {
    Shape shape;
    for (int i = 0; i < std::ssize(word); ++i) shape.push_back({i * step.row, i * step.column});
    entry.require(std::max(std::abs(shape.back().row), std::abs(shape.back().column)) < limits::pattern_side,
                  limits::exceeded("the extent", limits::pattern_side));
    add_pattern(builder, placed(shape, word), weight, entry);
  }
}

}  // namespace

void read_patterns(RuleBuilder& builder, const Json& list, bool weighted) {
  for (const Json& entry : drawn_entries(builder, list)) {
    if (entry.kind() == Json::Kind::object) {
      entry.allow_only({"rows", "images", "weight"});
      add_with_images(builder, read_rectangle(builder, entry.at("rows").items(1, limits::pattern_side)),
                      entry, weighted);
      continue;
    }
    entry.require(entry.kind() == Json::Kind::array,
                  weighted ? R"(expected a pattern and its weight, like ["1*", "*1", "3/2"], within a list)"
                           : R"(expected a pattern as a list of rows, like ["1*", "*1"], within a list)");
    std::vector<Json> rows = entry.items(weighted ? 2 : 1, limits::pattern_side + (weighted ? 1 : 0));
    const Rational weight = weighted ? read_weight(rows.back()) : 0;
    if (weighted) rows.pop_back();
    add_pattern(builder, read_rectangle(builder, rows), weight, entry);
  }
}

void read_offsets(RuleBuilder& builder, const Json& list, bool weighted) {
  for (const Json& entry : drawn_entries(builder, list)) {
    entry.allow_only({"pair", "offset", "images", "weight"});
    const std::vector<Json> ends = entry.at("pair").items(2, 2);
    const Shape shape = {{}, read_step(entry.at("offset"))};
    add_with_images(builder, placed(shape, {builder.read_cell(ends[0]), builder.read_cell(ends[1])}), entry,
                    weighted);
  }
}

void read_words(RuleBuilder& builder, const Json& list, bool weighted) {
  for (const Json& entry : drawn_entries(builder, list)) {
    if (entry.kind() != Json::Kind::object && !weighted) {
      add_word(builder, builder.read_row(entry), 0, entry);
    } else {
      entry.allow_only({"word", "along", "weight"});
      add_word(builder, builder.read_row(entry.at("word")), weight_of_entry(entry, weighted), entry);
    }
  }
}

void read_runs(RuleBuilder& builder, const Json& list) {
  for (const Json& entry : drawn_entries(builder, list)) {
    entry.allow_only({"of", "min", "max", "along"});
    entry.require(entry.find("min") || entry.find("max"), R"(needs "min" or "max")");
    const Cell inside = builder.read_cell(entry.at("of"));
    Cell outside = builder.cell_named("*", entry);
    for (const int symbol : inside) outside.erase(symbol);
    const long least = entry.find("min") ? entry.at("min").integer(1, limits::pattern_side - 1) : 1;
    for (long length = 1; length < least && !outside.empty(); ++length) {
      std::vector<Cell> word(length + 2, inside);
      word.front() = word.back() = outside;
      add_word(builder, word, 0, entry);
    }
    if (const std::optional<Json> most = entry.find("max"))
      add_word(builder, std::vector(most->integer(least, limits::pattern_side - 1) + 1, inside), 0, entry);
  }
}

}  // namespace kappacert
