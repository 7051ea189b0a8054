#include "rule/recoding.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

const Shape face_corners = {{0, 0}, {0, 1}, {1, 0}, {1, 1}};

/// The sites of the block at the four corners of a face, numbered row by row.
std::map<Site, std::size_t> window_of(const Shape& block) {
  std::map<Site, std::size_t> window;
  for (const Site& corner : face_corners) {
    for (const Site& site : block) window[site.moved(corner.row, corner.column)];
  }
  std::size_t count = 0;
  for (auto& [site, number] : window) number = count++;
  return window;
}

/// The numbers of some sites of the window.
using Place = std::vector<std::size_t>;

/// Empty unless the shape fits there.
Place place_of(const Shape& shape, int rows, int columns, const std::map<Site, std::size_t>& window) {
  Place place;
  for (const Site& site : shape) {
    const auto found = window.find(site.moved(rows, columns));
    if (found == window.end()) return {};
    place.push_back(found->second);
  }
  return place;
}

/// Every place of the shape in the window. The one where it was written comes first, if it is among them.
std::vector<Place> places_of(const Shape& shape, const std::map<Site, std::size_t>& window) {
  std::vector<Place> places;
  for (const auto& [site, number] : window) {
    if (site.kind != shape.front().kind) continue;
    const Place place =
        place_of(shape, site.row - shape.front().row, site.column - shape.front().column, window);
    if (!place.empty()) places.insert(site == shape.front() ? places.begin() : places.end(), place);
  }
  return places;
}

/// Whether the block has this kind, and a king can walk from any such site to any other.
bool is_connected(Shape block, int kind) {
  std::erase_if(block, [&](const Site& site) { return site.kind != kind; });
  auto reached = block.begin() + (block.empty() ? 0 : 1);
  for (auto from = block.begin(); from != reached; ++from) {
    reached = std::partition(reached, block.end(), [&](const Site& to) {
      return std::abs(to.row - from->row) <= 1 && std::abs(to.column - from->column) <= 1;
    });
  }
  return !block.empty() && reached == block.end();
}

void require_within(long amount, long limit, const char* quantity) {
  if (amount > limit) throw Invalid("the rule is too large: " + limits::exceeded(quantity, limit));
}

/// Lemma 2: deletes each face with a side that no face has opposite, until there is none.
void trim(Faces& faces, long steps) {
  for (std::size_t before = 0; std::exchange(before, faces.size()) != faces.size();) {
    require_within(steps += 8 * std::ssize(faces), limits::recoding_steps, "the work of trimming");
    std::set<Pair> tops, bottoms, lefts, rights;
    for (const auto& [face, weight] : faces) {
      tops.insert({face[0], face[1]});
      bottoms.insert({face[2], face[3]});
      lefts.insert({face[0], face[2]});
      rights.insert({face[1], face[3]});
    }
    std::erase_if(faces, [&](const auto& entry) {
      const auto [a, b, c, d] = entry.first;
      return !bottoms.contains({a, b}) || !tops.contains({c, d}) || !rights.contains({a, c}) ||
             !lefts.contains({b, d});
    });
  }
}

/// Lemma 1: fills the window site by site. Each filling of positive weight is a face.
class Windows {
 public:
  Windows(const std::map<Shape, Factor>& factors, const Shape& block) {
    const std::map<Site, std::size_t> window = window_of(block);
    ending_at_.resize(window.size());
    for (const auto& [shape, factor] : factors) {
      // A factor forbids at every place, and weighs at one.
      bool weighs = true;
      for (const Place& place : places_of(shape, window)) {
        require_within(steps += 64, limits::recoding_steps, "the work of listing its windows");
        ending_at_[std::ranges::max(place)].push_back({place, &factor, std::exchange(weighs, false)});
      }
    }
    for (const Site& corner : face_corners)
      blocks_.push_back(place_of(block, corner.row, corner.column, window));
    shadows_ending_at_.resize(window.size());
    for (const auto& [shape, factor] : factors) {
      if (factor.otherwise == 0) add_shadows(factor, places_of(shape, window).at(0));
    }
  }

  void fill(Symbols& start, const Rational& weight, char symbols) {
    if (start.size() == ending_at_.size()) return add_face(start, weight);
    for (char symbol = 0; symbol < symbols; ++symbol) {
      start.push_back(symbol);
      if (const Rational product = weight_with_last_site(start, weight); product > 0)
        fill(start, product, symbols);
      start.pop_back();
    }
  }

  /// The spins are numbered as they were met.
  std::map<Symbols, int> spins;
  Faces faces;
  long steps = 0;

 private:
  struct Use {
    Place place;
    const Factor* factor;
    bool weighs;
  };

  static Symbols at(const Place& place, const Symbols& filling) {
    Symbols part;
    for (const std::size_t site : place) part += filling[site];
    return part;
  }

  /// Lemma 2a: what a factor forbids at one corner, whatever the other sites hold, is left out at every
  /// corner.
  void add_shadows(const Factor& factor, const Place& place) {
    for (const Place& block : blocks_) {
      Place in_factor, in_block;
      for (std::size_t site = 0; site < place.size(); ++site) {
        const std::size_t found = std::ranges::find(block, place[site]) - block.begin();
        if (found == block.size()) continue;
        in_factor.push_back(site);
        in_block.push_back(found);
      }
      if (in_block.empty()) continue;
      const auto possible = std::make_shared<std::set<Symbols>>();
      for (const auto& [filling, weight] : factor.listed) possible->insert(at(in_factor, filling));
      for (const Place& corner : blocks_) {
        Place sites;
        for (const std::size_t site : in_block) sites.push_back(corner[site]);
        shadows_ending_at_[std::ranges::max(sites)].emplace_back(sites, possible);
      }
    }
  }

  Rational weight_with_last_site(const Symbols& start, Rational weight) {
    const std::vector<Use>& uses = ending_at_[start.size() - 1];
    require_within(steps += 2 + std::ssize(uses), limits::recoding_steps, "the work of listing its windows");
    for (const auto& [sites, possible] : shadows_ending_at_[start.size() - 1]) {
      if (!possible->contains(at(sites, start))) return 0;
    }
    for (const Use& use : uses) {
      const Rational& factor = use.factor->weight(at(use.place, start));
      if (factor == 0) return 0;
      if (!use.weighs || factor == 1) continue;
      require_within(bit_size(weight *= factor), limits::number_characters,
                     "the count of binary digits of a weight");
      steps += bit_size(weight) / 8;
    }
    return weight;
  }

  void add_face(const Symbols& filling, const Rational& weight) {
    Face face{};
    for (std::size_t corner = 0; corner < face.size(); ++corner)
      face.at(corner) = spins.try_emplace(at(blocks_[corner], filling), spins.size()).first->second;
    faces.emplace(face, weight);
    require_within(std::ssize(spins), limits::block_spins, "the count of block spins");
    require_within(std::ssize(faces), limits::faces, "the count of faces");
    require_within(bits_ += bit_size(weight), limits::table_bits, "the size of its weights in bits");
  }

  std::vector<std::vector<Use>> ending_at_;
  std::vector<std::vector<std::pair<Place, std::shared_ptr<std::set<Symbols>>>>> shadows_ending_at_;
  std::vector<Place> blocks_;
  long bits_ = 0;
};

std::map<Shape, Factor> factors_of(const Model& table) {
  Factor factor{{}, 0};
  for (const auto& [face, weight] : table.faces()) factor.listed[Symbols(face.begin(), face.end())] = weight;
  return {{face_corners, std::move(factor)}};
}

/// In the order of their symbols. A block of one site keeps its unused spins, as a face table does.
std::vector<Symbols> spins_in_use(const Rule& rule, const Shape& block, const Windows& windows) {
  std::set<int> used;
  for (const auto& [face, weight] : windows.faces) used.insert(face[0]);
  std::vector<Symbols> spins;
  for (const auto& [symbols, number] : windows.spins) {
    if (block.size() > 1 && used.contains(number)) spins.push_back(symbols);
  }
  for (char symbol = 0; block.size() == 1 && symbol < std::ssize(rule.symbols); ++symbol)
    spins.push_back({symbol});
  return spins;
}

/// The weight of the first site of each kind.
Rational site_weight_of(const Rule& rule, const Shape& block, const Symbols& spin) {
  Rational weight = 1;
  for (int kind = 0; kind < rule.kinds(); ++kind)
    weight *= rule.site_weights.at(spin.at(std::ranges::find(block, kind, &Site::kind) - block.begin()));
  return weight;
}

/// The product over the four sides between the first sites of the corners.
Rational side_weight_of(const Rule& rule, const std::vector<Symbols>& spins, const Face& face, long& bits) {
  Rational weight = 1;
  for (const auto& [from, to] : {Pair{0, 1}, {2, 3}, {0, 2}, {1, 3}}) {
    const ByPair<Rational>& weights = rule.side_weights.at(to - from - 1);
    const auto found = weights.find({spins[face.at(from)][0], spins[face.at(to)][0]});
    if (found == weights.end()) continue;
    weight *= found->second;
    bits += bit_size(found->second);
  }
  return weight;
}

}  // namespace

Factors all_factors(const Rule& rule) {
  Factors factors(rule.factors.begin(), rule.factors.end());
  if (rule.table) factors = {*factors_of(*rule.table).begin()};
  for (const Site& site : single_cell(rule)) {
    Factor& factor = factors.emplace_back(Shape{site}, Factor()).second;
    for (std::size_t symbol = 0; symbol < rule.symbols.size(); ++symbol)
      factor.listed[Symbols(1, static_cast<char>(symbol))] = rule.site_weights.at(symbol);
  }
  for (const int down : {0, 1}) {
    Factor& factor = factors.emplace_back(Shape{{0, 0}, {down, 1 - down}}, Factor()).second;
    for (const auto& [pair, weight] : rule.side_weights.at(down))
      factor.listed[Symbols(pair.begin(), pair.end())] = weight;
  }
  return factors;
}

Shape single_cell(const Rule& rule) {
  Shape block(rule.kinds());
  for (int kind = 0; kind < std::ssize(block); ++kind) block[kind].kind = kind;
  return block;
}

Shape read_block(const Json& json, const Rule& rule) {
  std::set<Site> block;
  for (const Json& entry : json.items(1, limits::block_sites)) {
    const std::vector<Json> parts = entry.items(3, 3);
    const Site site = {static_cast<int>(parts[0].integer(0, limits::pattern_side)),
                       static_cast<int>(parts[1].integer(0, limits::pattern_side)),
                       static_cast<int>(parts[2].integer(0, rule.kinds() - 1))};
    entry.require(block.insert(site).second, "the site is repeated");
  }
  return {block.begin(), block.end()};
}

std::string why_unfit(const Rule& rule, const Shape& block) {
  for (int kind = 0; kind < rule.kinds(); ++kind) {
    if (!is_connected(block, kind))
      return "the block's sites of kind " + std::to_string(kind) + " are missing or not connected";
  }
  const std::map<Site, std::size_t> window = window_of(block);
  for (const auto& [shape, factor] : rule.factors) {
    if (places_of(shape, window).empty()) return "part of the rule does not fit in the window of this block";
  }
  return "";
}

Recoded recode(const Rule& rule, const Shape& block) {
  if (const std::string fault = why_unfit(rule, block); !fault.empty()) throw Invalid(fault);
  const std::map<Shape, Factor> table = rule.table ? factors_of(*rule.table) : std::map<Shape, Factor>();
  Windows windows(rule.table ? table : rule.factors, block);
  Symbols start;
  windows.fill(start, 1, static_cast<char>(rule.symbols.size()));
  trim(windows.faces, windows.steps);

  const std::vector<Symbols> spins = spins_in_use(rule, block, windows);
  std::vector<int> numbers(windows.spins.size());
  for (const auto& [symbols, number] : windows.spins)
    numbers[number] = static_cast<int>(std::ranges::lower_bound(spins, symbols) - spins.begin());
  std::vector<Rational> site_weights;
  site_weights.reserve(spins.size());
  for (const Symbols& spin : spins) site_weights.push_back(site_weight_of(rule, block, spin));
  Faces faces;
  Faces side_weights;
  long bits = 0;
  for (const auto& [met, weight] : windows.faces) {
    const Face face = {numbers[met[0]], numbers[met[1]], numbers[met[2]], numbers[met[3]]};
    faces[face] = weight;
    if (Rational sides = side_weight_of(rule, spins, face, bits); sides != 1)
      side_weights[face] = std::move(sides);
    for (const int spin : face) bits += bit_size(site_weights[spin]);
    require_within(bits, 4 * limits::table_bits, "the size of its shared weights in bits");
  }
  return {{rule.name, std::move(faces), site_weights, std::move(side_weights)}, spins, rule.lattice.sites()};
}

Rule relaxed_to(Rule rule, const Shape& block) {
  const std::map<Site, std::size_t> window = window_of(block);
  std::erase_if(rule.factors, [&](const auto& entry) {
    if (!places_of(entry.first, window).empty()) return false;
    if (std::ranges::any_of(entry.second.listed, [](const auto& listed) { return listed.second > 1; }))
      throw Invalid("a weight above 1 does not fit in the window, and cannot be dropped");
    return true;
  });
  return rule;
}

bool same_rule(const Rule& first, const Rule& second, const Shape& block) {
  if (first.kinds() != second.kinds() || first.lattice.sites() != second.lattice.sites()) return false;
  if (first.table && second.table && same_weights(*first.table, *second.table)) return true;
  try {
    const Recoded one = recode(first, block);
    const Recoded other = recode(second, block);
    return one.spins == other.spins && same_weights(one.model, other.model);
  } catch (const Invalid&) {
    return all_factors(first) == all_factors(second);
  }
}

}  // namespace kappacert
