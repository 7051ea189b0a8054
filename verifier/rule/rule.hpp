// A model as its author states it: local conditions and weights on a lattice (docs/rules.md).
#pragma once

#include <unordered_map>

#include "model/model.hpp"
#include "rule/lattice.hpp"

namespace kappacert {

/// One byte for the number of each symbol.
using Symbols = std::string;

/// A weight for each filling of a shape. An array weighs the product of this over all places of the shape.
struct Factor {
  std::unordered_map<Symbols, Rational> listed;
  Rational otherwise = 1;

  bool operator==(const Factor&) const = default;
  [[nodiscard]] const Rational& weight(const Symbols& filling) const {
    const auto found = listed.find(filling);
    return found == listed.end() ? otherwise : found->second;
  }
};

/// Where the first of `sites` holds one of `at`, the number of the others that hold one of `of` is allowed.
struct NeighbourCount {
  Shape sites;
  std::set<int> at, of, allowed;

  /// `filling` starts at the centre. It may leave out neighbours, as at the border of a grid.
  [[nodiscard]] bool holds(const Symbols& filling) const;
};

/// One entry of a rule, as it was understood.
struct Picture {
  std::string caption;
  std::vector<std::string> rows;
};

struct Rule {
  std::string name;
  std::vector<std::string> symbols;
  Lattice lattice = square_lattice();
  bool on_edges = false;
  std::vector<Rational> site_weights;
  /// Positive weights of horizontal and of vertical neighbours. Two faces share each such pair.
  std::array<ByPair<Rational>, 2> side_weights;
  std::map<Shape, Factor> factors;
  /// For a model that came as a face table: its faces stand in place of the factors.
  std::optional<Model> table;

  // The factors hold all that these say. They serve to show the rule.
  std::vector<NeighbourCount> counts;
  std::vector<Picture> pictures;

  /// The places in a cell that hold a symbol.
  [[nodiscard]] int kinds() const {
    return on_edges ? static_cast<int>(bonds(lattice).size()) : lattice.sites();
  }
};

/// The "model" of a certificate of version 2, or a model file: the short form or a face table.
Rule read_rule(const Json& json);

Rule rule_of(const Model& table);

/// Lines of text for a person. What came from the file is raw in them.
std::vector<std::string> draw_rule(const Rule& rule);

}  // namespace kappacert
