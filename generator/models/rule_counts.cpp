#include "models/rule_counts.hpp"

#include <algorithm>
#include <functional>

namespace kappacert {
namespace {

constexpr long most_grid_steps = 3'000'000, most_torus_steps = 1'000'000;

struct Condition {
  Shape sites;
  std::function<const Rational&(const Symbols&)> weight;
};

const Rational zero = 0, one = 1;

Condition requiring(Shape sites, const std::function<bool(const Symbols&)>& holds) {
  return {std::move(sites),
          [holds](const Symbols& filling) -> const Rational& { return holds(filling) ? one : zero; }};
}

class Grid {
 public:
  Grid(const Rule& rule, int rows, int columns) : rule_(rule), rows_(rows), columns_(columns) {
    if (rule.on_edges) {
      add_tiles();
      return;
    }
    const int kinds = rule.kinds();
    for (int site = 0; site < rows * columns * kinds; ++site)
      sites.insert({site / kinds / columns, site / kinds % columns, site % kinds});
    for (const auto& [shape, factor] : rule.factors)
      add_where_inside(shape,
                       [&factor = factor](const Symbols& filling) { return factor.weight(filling) > 0; });
    if (rule.table) {
      add_where_inside({{0, 0}, {0, 1}, {1, 0}, {1, 1}}, [&](const Symbols& s) {
        return rule.table->faces().contains({s[0], s[1], s[2], s[3]});
      });
    }
    for (const NeighbourCount& count : rule.counts) {
      for (Shape& shape : moved_to_each_cell(count.sites)) {
        std::erase_if(shape, [&](const Site& site) { return !sites.contains(site); });
        conditions.push_back(requiring(shape, [&](const Symbols& filling) { return count.holds(filling); }));
      }
    }
  }

  std::set<Site> sites;
  std::vector<Condition> conditions;

 private:
  [[nodiscard]] std::vector<Shape> moved_to_each_cell(const Shape& shape) const {
    std::vector<Shape> shapes;
    for (int cell = 0; cell < rows_ * columns_; ++cell) {
      for (Site& site : shapes.emplace_back(shape)) site = site.moved(cell / columns_, cell % columns_);
    }
    return shapes;
  }

  void add_where_inside(Shape shape, const std::function<bool(const Symbols&)>& holds) {
    const Site first = shape.front();
    for (Site& site : shape) site = site.moved(-first.row, -first.column);
    for (const Shape& place : moved_to_each_cell(shape)) {
      if (std::ranges::all_of(place, [&](const Site& site) { return sites.contains(site); }))
        conditions.push_back(requiring(place, holds));
    }
  }

  void add_tiles() {
    std::map<Site, int> ends_inside;
    for (const auto& [star, tiles] : rule_.factors) {
      for (const Shape& edges : moved_to_each_cell(star)) {
        conditions.push_back(
            requiring(edges, [&tiles = tiles](const Symbols& filling) { return tiles.weight(filling) > 0; }));
        for (const Site& edge : edges) ++ends_inside[edge];
      }
    }
    for (const auto& [edge, ends] : ends_inside) {
      sites.insert(edge);
      if (ends == 1)
        conditions.push_back(requiring({edge}, [](const Symbols& filling) { return filling[0] == 0; }));
    }
  }

  const Rule& rule_;
  int rows_, columns_;
};

// Fills the sites in order. A state has a byte for each of the latest sites, which is 0 once nothing will
// read it.
std::optional<Rational> total_weight(const std::set<Site>& sites, const std::vector<Condition>& conditions,
                                     long symbols, long most_steps) {
  std::map<Site, long> numbers;
  for (const Site& site : sites) numbers.emplace(site, numbers.size());
  std::vector<std::vector<std::pair<const Condition*, std::vector<long>>>> ending_at(numbers.size());
  std::vector<long> last_read(numbers.size());
  long reach = 0;
  for (const Condition& condition : conditions) {
    const long last = numbers.at(std::ranges::max(condition.sites));
    std::vector<long>& places = ending_at[last].emplace_back(&condition, std::vector<long>()).second;
    for (const Site& site : condition.sites) {
      const long number = places.emplace_back(numbers.at(site));
      last_read[number] = std::max(last_read[number], last);
      reach = std::max(reach, last - number);
    }
  }
  const long length = reach + 1;
  std::unordered_map<Symbols, Rational> counts = {{Symbols(length, 0), 1}};
  long steps = 0;
  Rational weight;
  for (long site = 0; site < std::ssize(numbers); ++site) {
    steps += std::ssize(counts) * symbols * (1 + std::ssize(ending_at[site]) / 4);
    if (steps > most_steps) return std::nullopt;
    for (const auto& [before, count] : std::exchange(counts, {})) {
      for (long symbol = 0; symbol < symbols; ++symbol) {
        Symbols state = before;
        state[site % length] = static_cast<char>(symbol);
        weight = count;
        for (auto use = ending_at[site].begin(); use != ending_at[site].end() && weight != 0; ++use) {
          Symbols filling;
          for (const long place : use->second) filling += state[place % length];
          if (const Rational& factor = use->first->weight(filling); factor != 1) weight *= factor;
        }
        if (weight == 0) continue;
        for (long place = std::max(0L, site - reach); place <= site; ++place) {
          if (last_read[place] <= site) state[place % length] = 0;
        }
        counts[state] += weight;
      }
    }
  }
  return counts.empty() ? 0 : counts.begin()->second;
}

}  // namespace

std::optional<Rational> count_arrays(const Rule& rule, int rows, int columns) {
  const Grid grid(rule, rows, columns);
  return total_weight(grid.sites, grid.conditions, std::ssize(rule.symbols), most_grid_steps);
}

std::optional<Rational> sum_over_torus(const Model& model, int rows, int columns) {
  std::set<Site> sites;
  std::vector<Condition> faces;
  for (int cell = 0; cell < rows * columns; ++cell) {
    const auto at = [&](int down, int right) {
      return Site{(cell / columns + down) % rows, (cell + right) % columns};
    };
    sites.insert(at(0, 0));
    // The first only ends hopeless rows early.
    faces.push_back(requiring({at(0, 0), at(0, 1)}, [&](const Symbols& s) {
      return model.legal().contains({s[0], s[1]});
    }));
    faces.push_back({{at(0, 0), at(0, 1), at(1, 0), at(1, 1)}, [&](const Symbols& s) -> const Rational& {
                       const auto face = model.faces().find({s[0], s[1], s[2], s[3]});
                       return face == model.faces().end() ? zero : face->second;
                     }});
    faces.push_back(
        {{at(0, 0)}, [&](const Symbols& s) -> const Rational& { return model.site_weights().at(s[0]); }});
  }
  return total_weight(sites, faces, model.spins(), most_torus_steps);
}

}  // namespace kappacert
