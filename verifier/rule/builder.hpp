// Adds the entries of a model file to a rule, within the limits.
#pragma once

#include "rule/rule.hpp"

namespace kappacert {

/// The symbols that one site may hold to match.
using Cell = std::set<int>;
using Pattern = std::map<Site, Cell>;

class RuleBuilder {
 public:
  explicit RuleBuilder(const Json& model);

  [[nodiscard]] Rule& rule() { return rule_; }
  [[nodiscard]] int symbol_named(const std::string& symbol, const Json& place) const;
  /// "*" is any symbol.
  [[nodiscard]] Cell cell_named(const std::string& symbol, const Json& place) const;
  /// A symbol, a list of alternatives, or the wildcard.
  [[nodiscard]] Cell read_cell(const Json& json) const;
  /// A list of cells, or text: symbols apart by spaces, or run together if each is one character.
  [[nodiscard]] std::vector<Cell> read_row(const Json& json) const;
  /// In drawing.cpp, like the two that draw.
  [[nodiscard]] std::string spelt(const Cell& cell) const;

  /// Every filling that the cells match. `place` is blamed beyond a limit, here and below.
  std::vector<Symbols> matches(const std::vector<Cell>& cells, const Json& place);
  void multiply(const Shape& shape, const Symbols& filling, const Rational& weight, const Json& place);
  /// Multiplies the weight of each occurrence.
  void weigh(const Pattern& pattern, const Rational& weight, const Json& place);
  void draw(const Pattern& pattern, const Rational& weight);
  void draw_in_a_row(const std::string& what, const Symbols& symbols, const Rational& weight);

 private:
  Rule rule_;
  long matches_ = 0, entries_ = 0, bits_ = 0;
};

void require_few_digits(const Rational& weight, const Json& place);
Rational read_weight(const Json& json);

// The lists of a model file (docs/models.md). `weighted` is for those under "weights".
void read_patterns(RuleBuilder& builder, const Json& list, bool weighted);
void read_offsets(RuleBuilder& builder, const Json& list, bool weighted);
void read_words(RuleBuilder& builder, const Json& list, bool weighted);
void read_runs(RuleBuilder& builder, const Json& list);
void read_neighbour_counts(RuleBuilder& builder, const Json& list);
/// The pairs under "weights" and under "forbid" together, since the second override the first.
void read_pairs(RuleBuilder& builder, const Json& model);
void read_tiles(RuleBuilder& builder, const Json& model);

}  // namespace kappacert
