#include "model/families.hpp"

#include "reading/matrix.hpp"
#include "support/limits.hpp"

namespace kappacert {

int read_spin(const Json& json, int spins) { return static_cast<int>(json.integer(0, spins - 1)); }

Ring read_direction(const Json& json) {
  json.require(json.text() == "column" || json.text() == "row", "expected column or row");
  return json.text() == "row" ? Ring::row : Ring::column;
}

void require_size(const Json& place, Sizes& sizes, int spin, long size) {
  const long earlier = sizes.try_emplace(spin, size).first->second;
  place.require(size == earlier, "the shape gives spin " + std::to_string(spin) + " the size " +
                                     std::to_string(size) + ", but another matrix gives it " +
                                     std::to_string(earlier));
}

ByPair<RationalMatrix> read_family(const Json& json, int spins, const std::set<Pair>& pairs, Sizes& rows,
                                   Sizes& columns, Entries entries) {
  ByPair<RationalMatrix> family;
  for (const Json& entry : json.items(0, limits::values)) {
    if (entries == Entries::plain) entry.allow_only({"spins", "rows", "scale"});
    if (entries == Entries::graded) entry.allow_only({"spins", "rows", "row_exponents", "column_exponents"});
    const std::vector<Json> ends = entry.at("spins").items(2, 2);
    const Pair pair = {read_spin(ends[0], spins), read_spin(ends[1], spins)};
    entry.require(pairs.contains(pair), "the pair " + spell(pair) + " is not legal in this direction");
    entry.require(!family.contains(pair), "the pair " + spell(pair) + " is repeated");
    const RationalMatrix& matrix = family[pair] =
        entries == Entries::plain ? read_matrix(entry) : read_graded_matrix(entry);
    require_size(entry, rows, pair[0], matrix.rows);
    require_size(entry, columns, pair[1], matrix.columns);
  }
  for (const Pair& pair : pairs)
    json.require(family.contains(pair), "the pair " + spell(pair) + " is missing");
  return family;
}

ByPair<BallMatrix> enlarge(const Model& model, const std::map<Face, Ball>& weights,
                           const ByPair<BallMatrix>& F) {
  std::map<int, long> size;
  std::map<int, long> enlarged_size;
  std::map<Pair, long> offset;
  for (const auto& [pair, matrix] : F) size[pair[0]] = matrix.rows();
  for (const auto& [s, t] : model.across()) {
    offset[{s, t}] = enlarged_size[s];
    enlarged_size[s] += size.at(t);
  }
  ByPair<BallMatrix> enlarged;
  for (const auto& [pair, matrix] : F) {
    enlarged[pair] = BallMatrix(enlarged_size.at(pair[0]), enlarged_size.at(pair[1]), matrix.precision());
  }
  for (const auto& [face, weight] : weights) {
    const auto [s, s2, t, t2] = face;
    enlarged.at({s, s2}).add_block(weight, F.at({t, t2}), offset.at({s, t}), offset.at({s2, t2}));
  }
  return enlarged;
}

}  // namespace kappacert
