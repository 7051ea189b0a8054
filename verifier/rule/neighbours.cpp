// The entries that make sense on every lattice: pairs of neighbours, counts of neighbours, and tiles.
#include <algorithm>

#include "rule/builder.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

std::vector<Shape> shapes_of_pair(const std::string& key, const Json& list, const Lattice& lattice) {
  if (key == "adjacent") return bonds(lattice);
  list.require(lattice.name == "square", R"(this needs the square lattice; write "adjacent")");
  if (key == "diagonal") return {{{0, 0}, {1, 1}}, {{0, 1}, {1, 0}}};
  return {{{0, 0}, key == "horizontal" ? Site{0, 1} : Site{1, 0}}};
}

/// A pair stands for both of its orders.
void read_pair(RuleBuilder& builder, const Json& entry, bool weighted, ByPair<Rational>& weights) {
  const long size = weighted ? 3 : 2;
  entry.require(entry.kind() == Json::Kind::array && std::ssize(entry.items(0, limits::values)) == size,
                std::string(R"(expected a rule like ["a", "b")") + (weighted ? R"(, "3/2"])" : "]") +
                    ", within a list of such rules");
  const std::vector<Json> fields = entry.items(size, size);
  const Rational weight = weighted ? read_weight(fields[2]) : 0;
  for (const Symbols& match :
       builder.matches({builder.read_cell(fields[0]), builder.read_cell(fields[1])}, entry)) {
    const Pair pair = {match[0], match[1]};
    if (!weighted) weights[pair] = 0;
    const Rational& known = weights.try_emplace(pair, weight).first->second;
    if (known != weight) {
      const std::vector<std::string>& symbols = builder.rule().symbols;
      entry.fail("the pair \"" + symbols[pair[0]] + "\", \"" + symbols[pair[1]] + "\" already weighs " +
                 known.get_str().substr(0, 60) +
                 "; a pair stands for both of its orders, and a pattern for one");
    }
    weights[{pair[1], pair[0]}] = known;
  }
}

void add_pairs(RuleBuilder& builder, const Shape& shape, const ByPair<Rational>& weights, const Json& place) {
  Rule& rule = builder.rule();
  const bool is_side = rule.kinds() == 1 && shape[0] == Site() && shape[1].row + shape[1].column == 1;
  for (const auto& [pair, weight] : weights) {
    const Symbols both = {static_cast<char>(pair[0]), static_cast<char>(pair[1])};
    if (is_side && weight > 0) {
      rule.side_weights.at(shape[1].row)[pair] = weight;
    } else {
      builder.multiply(shape, both, weight, place);
    }
    if (rule.kinds() == 1) {
      builder.draw({{shape[0], {pair[0]}}, {shape[1], {pair[1]}}}, weight);
    } else if (shape == bonds(rule.lattice).front()) {
      builder.draw_in_a_row("neighbours", both, weight);
    }
  }
}

std::set<int> read_allowed_counts(const Json& entry, long neighbours) {
  std::set<int> allowed;
  entry.require(entry.find("count").has_value() != (entry.find("min") || entry.find("max")),
                R"(needs either "count", or "min" or "max")");
  if (const std::optional<Json> counts = entry.find("count")) {
    for (const Json& count :
         counts->kind() == Json::Kind::array ? counts->items(1, neighbours + 1) : std::vector{*counts})
      allowed.insert(static_cast<int>(count.integer(0, neighbours)));
    return allowed;
  }
  const long least = entry.find("min") ? entry.at("min").integer(0, neighbours) : 0;
  const long most = entry.find("max") ? entry.at("max").integer(least, neighbours) : neighbours;
  for (long count = least; count <= most; ++count) allowed.insert(static_cast<int>(count));
  return allowed;
}

/// Calls `add` with the edges and the weight of each entry of a tensor that has `legs` indices left.
template <class Add>
void read_tensor(const Json& json, long legs, long symbols, const Symbols& edges, const Add& add) {
  if (legs == 0) return add(edges, json, read_weight(json));
  char symbol = 0;
  for (const Json& part : json.items(symbols, symbols))
    read_tensor(part, legs - 1, symbols, edges + symbol++, add);
}

}  // namespace

bool NeighbourCount::holds(const Symbols& filling) const {
  const auto count =
      std::count_if(filling.begin() + 1, filling.end(), [&](char symbol) { return of.contains(symbol); });
  return !at.contains(filling.front()) || allowed.contains(static_cast<int>(count));
}

void read_pairs(RuleBuilder& builder, const Json& model) {
  std::map<Shape, ByPair<Rational>> weights;
  for (const std::string section : {"weights", "forbid"}) {
    if (!model.find(section)) continue;
    for (const auto& [key, list] : model.at(section).members()) {
      if (key != "horizontal" && key != "vertical" && key != "adjacent" && key != "diagonal") continue;
      for (const Shape& shape : shapes_of_pair(key, list, builder.rule().lattice)) {
        for (const Json& entry : list.items(0, limits::rules))
          read_pair(builder, entry, section == "weights", weights[shape]);
      }
    }
  }
  for (const auto& [shape, by_pair] : weights) add_pairs(builder, shape, by_pair, model);
}

void read_neighbour_counts(RuleBuilder& builder, const Json& list) {
  Rule& rule = builder.rule();
  for (const Json& entry : list.items(0, limits::rules)) {
    entry.allow_only({"at", "of", "count", "min", "max", "among"});
    std::vector<Shape> around = rule.lattice.neighbours;
    if (entry.find("among") && entry.at("among").rational() != std::ssize(around[0])) {
      entry.at("among").require(rule.lattice.name == "square" && entry.at("among").rational() == 8,
                                "expected the lattice's number of neighbours, or 8 on the square lattice");
      around[0].insert(around[0].end(), {{-1, -1}, {-1, 1}, {1, -1}, {1, 1}});
    }
    const Cell any = builder.cell_named("*", entry);
    NeighbourCount count{{},
                         entry.find("at") ? builder.read_cell(entry.at("at")) : any,
                         builder.read_cell(entry.at("of")),
                         read_allowed_counts(entry, std::ssize(around[0]))};
    for (int kind = 0; kind < rule.kinds(); ++kind) {
      count.sites = around[kind];
      count.sites.insert(count.sites.begin(), {0, 0, kind});
      for (const Symbols& filling : builder.matches(std::vector(count.sites.size(), any), entry)) {
        if (!count.holds(filling)) builder.multiply(count.sites, filling, 0, entry);
      }
      rule.counts.push_back(count);
    }
    const std::string neighbours = std::to_string(around[0].size()) + " neighbours";
    rule.pictures.push_back({"each " + builder.spelt(count.at) + " has, among its " + neighbours,
                             {"a count of " + builder.spelt(count.of) + " in " + spell(count.allowed)}});
  }
}

void read_tiles(RuleBuilder& builder, const Json& model) {
  Rule& rule = builder.rule();
  rule.on_edges = true;
  const std::vector<Shape> stars = edges_around_sites(rule.lattice);
  const long legs = std::ssize(stars.front());
  for (const Shape& star : stars) rule.factors[star].otherwise = 0;
  const auto add = [&](const Symbols& edges, const Json& place, const Rational& weight) {
    place.require(!rule.factors[stars.front()].listed.contains(edges), "a tile is repeated");
    for (const Shape& star : stars) builder.multiply(star, edges, weight, place);
    if (weight > 0) builder.draw_in_a_row("tiles, clockwise,", edges, weight);
  };
  if (const std::optional<Json> tensor = model.find("tensor")) {
    tensor->require(!model.find("tiles"), R"(a model has "tiles" or a "tensor", not both)");
    return read_tensor(*tensor, legs, std::ssize(rule.symbols), "", add);
  }
  for (const Json& tile : model.at("tiles").items(1, limits::rules)) {
    const bool weighted = tile.kind() == Json::Kind::object;
    if (weighted) tile.allow_only({"edges", "weight"});
    const std::vector<Cell> edges = builder.read_row(weighted ? tile.at("edges") : tile);
    tile.require(std::ssize(edges) == legs,
                 "expected " + std::to_string(legs) + " edges, clockwise from the top");
    const Rational weight = weighted ? read_weight(tile.at("weight")) : 1;
    for (const Symbols& match : builder.matches(edges, tile)) add(match, tile, weight);
  }
}

}  // namespace kappacert
