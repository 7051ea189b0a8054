#include "rule/builder.hpp"

#include <algorithm>
#include <sstream>

#include "support/limits.hpp"

namespace kappacert {
namespace {

std::string symbol_text(const Json& json) {
  if (json.kind() == Json::Kind::number) return std::to_string(json.integer(-1'000'000, 1'000'000));
  json.require(json.kind() == Json::Kind::string, "expected a symbol: a string or an integer");
  return json.text();
}

/// The characters of UTF-8 text.
std::vector<std::string> characters_of(const std::string& text) {
  std::vector<std::string> characters;
  for (const char byte : text) {
    if (characters.empty() || (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U) characters.emplace_back();
    characters.back() += byte;
  }
  return characters;
}

}  // namespace

RuleBuilder::RuleBuilder(const Json& model) {
  for (const Json& entry : model.at("symbols").items(1, limits::spins)) {
    const std::string symbol = symbol_text(entry);
    entry.require(!symbol.empty() && std::ssize(symbol) <= limits::symbol_bytes,
                  "a symbol has 1 to " + std::to_string(limits::symbol_bytes) + " bytes");
    entry.require(symbol != "*", "\"*\" is the wildcard, and cannot be a symbol");
    entry.require(std::ranges::count(rule_.symbols, symbol) == 0, '"' + symbol + "\" is repeated");
    rule_.symbols.push_back(symbol);
  }
  rule_.site_weights.assign(rule_.symbols.size(), 1);
  if (const std::optional<Json> lattice = model.find("lattice")) rule_.lattice = read_lattice(*lattice);
}

int RuleBuilder::symbol_named(const std::string& symbol, const Json& place) const {
  const auto found = std::ranges::find(rule_.symbols, symbol);
  if (found != rule_.symbols.end()) return static_cast<int>(found - rule_.symbols.begin());
  std::string known;
  for (const std::string& name : rule_.symbols) known += (known.empty() ? "\"" : ", \"") + name + '"';
  place.fail('"' + symbol.substr(0, 60) + "\" is not one of the symbols " + known);
}

Cell RuleBuilder::cell_named(const std::string& symbol, const Json& place) const {
  if (symbol != "*") return {symbol_named(symbol, place)};
  Cell all;
  while (all.size() < rule_.symbols.size()) all.insert(static_cast<int>(all.size()));
  return all;
}

Cell RuleBuilder::read_cell(const Json& json) const {
  if (json.kind() != Json::Kind::array) return cell_named(symbol_text(json), json);
  Cell cell;
  for (const Json& entry : json.items(1, limits::spins)) cell.insert(symbol_named(symbol_text(entry), entry));
  return cell;
}

std::vector<Cell> RuleBuilder::read_row(const Json& json) const {
  std::vector<Cell> row;
  if (json.kind() == Json::Kind::array) {
    for (const Json& entry : json.items(1, limits::pattern_side)) row.push_back(read_cell(entry));
    return row;
  }
  json.require(json.kind() == Json::Kind::string,
               R"(expected a row, as text like "1*1" or as a list of cells)");
  json.require(std::ranges::none_of(rule_.symbols, [](auto& s) { return s.find(' ') != std::string::npos; }),
               "a symbol has a space in it, so a row must be a list of cells");
  const bool run_together = std::ranges::all_of(
      rule_.symbols, [](const auto& symbol) { return characters_of(symbol).size() == 1; });
  std::istringstream text(json.text());
  for (std::string word; std::getline(text, word, ' ');) {
    json.require(std::ssize(word) <= 4 * limits::pattern_side, "the row is too long");
    for (const std::string& symbol : run_together || word.empty() ? characters_of(word) : std::vector{word})
      row.push_back(cell_named(symbol, json));
    json.require(std::ssize(row) <= limits::pattern_side,
                 limits::exceeded("the length", limits::pattern_side));
  }
  json.require(!row.empty(), "the row is empty");
  return row;
}

std::vector<Symbols> RuleBuilder::matches(const std::vector<Cell>& cells, const Json& place) {
  place.require(std::ssize(cells) <= 2 * limits::pattern_side,
                limits::exceeded("the count of cells", 2 * limits::pattern_side));
  std::vector<Symbols> fillings = {""};
  for (const Cell& cell : cells) {
    place.require(
        matches_ + std::ssize(fillings) * std::ssize(cell) <= limits::pattern_matches,
        "the rules match more fillings than the limit of " + std::to_string(limits::pattern_matches));
    for (const Symbols& start : std::exchange(fillings, {})) {
      for (const int symbol : cell) fillings.push_back(start + static_cast<char>(symbol));
    }
  }
  matches_ += std::ssize(fillings);
  return fillings;
}

void RuleBuilder::multiply(const Shape& shape, const Symbols& filling, const Rational& weight,
                           const Json& place) {
  const auto [entry, is_new] = rule_.factors[shape].listed.try_emplace(filling, 1);
  entry->second *= weight;
  if (is_new && ++entries_ > limits::table_entries)
    place.fail(limits::exceeded("the count of fillings", limits::table_entries));
  require_few_digits(entry->second, place);
  if (weight != 0 && (bits_ += bit_size(weight)) > limits::table_bits)
    place.fail("the weights expand beyond the limit for a face table; write them with fewer digits");
}

void RuleBuilder::weigh(const Pattern& pattern, const Rational& weight, const Json& place) {
  Shape shape;
  std::vector<Cell> cells;
  for (const auto& [site, cell] : pattern) {
    // A wildcard says nothing, but a shape needs a site.
    if (cell.size() == rule_.symbols.size() && !(shape.empty() && site == pattern.rbegin()->first)) continue;
    shape.push_back(site);
    cells.push_back(cell);
  }
  for (const Symbols& filling : matches(cells, place)) multiply(shape, filling, weight, place);
}

void require_few_digits(const Rational& weight, const Json& place) {
  if (bit_size(weight) <= limits::number_characters) return;
  place.fail("a weight would have more than the limit of " + std::to_string(limits::number_characters) +
             " binary digits");
}

Rational read_weight(const Json& json) {
  Rational weight = json.rational();
  json.require(weight >= 0, "a weight must not be negative");
  require_few_digits(weight, json);
  return weight;
}

}  // namespace kappacert
