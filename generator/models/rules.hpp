// What a model file in the short form says, read and checked (docs/models.md, "The short form").
#pragma once

#include "model/model.hpp"
#include "reading/json.hpp"

namespace kappacert {

namespace short_form_limits {
constexpr long symbol_bytes = 40;
constexpr long rules = 100'000;
/// Wildcards let few bytes speak of many faces, so the work of the expansion has limits of its own.
constexpr long pattern_matches = 1L << 22;
constexpr long table_bits = 1L << 27;
}  // namespace short_form_limits

/// The factor for each pair that has one, in both orders. A forbidden pair has 0.
using PairFactors = std::map<Pair, Rational>;

struct FacePattern {
  /// The spins that match, at the top left, top right, bottom left and bottom right.
  std::array<Word, 4> corners;
  Rational factor;
};

struct ModelRules {
  std::vector<std::string> symbols;
  std::vector<Rational> site_weights;
  PairFactors horizontal, vertical, diagonal;
  std::vector<FacePattern> patterns;
};

ModelRules read_rules(const Json& json);

}  // namespace kappacert
