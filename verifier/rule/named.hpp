// Models by name, and at another fugacity (docs/models.md, "Built-in models").
#pragma once

#include "rule/recoding.hpp"

namespace kappacert {

/// With capitals for the parameters.
constexpr std::array<std::string_view, 12> built_in_names = {
    "hard-squares",    "non-attacking-kings", "rwim",
    "widom-rowlinson", "colourings-Q",        "ising-B",
    "hard-hexagons",   "honeycomb-hard-core", "monomer-dimer",
    "dominating-sets", "no-isolated-bits",    "rll-D-K"};

/// The model file of a built-in model that is not a face table. Empty for any other name.
std::string built_in_text(std::string_view name);

/// Any built-in model, in any letter case, under its usual name.
std::optional<Rule> built_in_rule(std::string_view name);

/// Whether the rule has a built-in name and, seen through this block, that name's definition.
bool is_built_in(const Rule& rule, const Shape& block);

/// Multiplies the site weight of every symbol but the first, and says so in the name.
Rule at_fugacity(Rule rule, const Rational& fugacity);

}  // namespace kappacert
