// From a rule to a face model with the same growth rate (docs/rules.md).
#pragma once

#include "rule/rule.hpp"

namespace kappacert {

/// κ of `model` is κ of the rule to the power `sites`.
struct Recoded {
  Model model;
  /// What each spin has on the sites of the block.
  std::vector<Symbols> spins;
  int sites = 1;
};

using Factors = std::vector<std::pair<Shape, Factor>>;

/// The whole rule as factors: with its face table, its site weights and the weights of its sides.
Factors all_factors(const Rule& rule);

/// The block that has each kind once. With one kind, its spins are the symbols.
Shape single_cell(const Rule& rule);

/// The sites, sorted.
Shape read_block(const Json& json, const Rule& rule);

/// Why Lemma 1 does not hold for this sorted block, or empty if it does.
std::string why_unfit(const Rule& rule, const Shape& block);

/// Lemmas 1 and 2. Throws `Invalid` if the block is unfit, or beyond a limit.
Recoded recode(const Rule& rule, const Shape& block);

/// Lemma 3: leaves out the factors that do not fit, which can only raise κ. Throws `Invalid` if one has a
/// weight above 1.
Rule relaxed_to(Rule rule, const Shape& block);

/// Whether the two become one and the same face model with this block, or else have the same factors, so that
/// they have one κ.
bool same_rule(const Rule& first, const Rule& second, const Shape& block);

}  // namespace kappacert
