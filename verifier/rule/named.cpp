#include "rule/named.hpp"

#include <charconv>

#include "model/built_in.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// The number that `text` is in its shortest spelling, if a pattern can be that long.
std::optional<long> run_length(const std::string& text) {
  long length = -1;
  std::from_chars(text.data(), text.data() + text.size(), length);
  if (length < 0 || length >= limits::pattern_side || std::to_string(length) != text) return std::nullopt;
  return length;
}

/// Along rows and columns, at least d 0s stand between two 1s, and at most k 0s in a row.
std::string run_length_rule(const std::string& d_and_k) {
  const std::size_t dash = d_and_k.find('-');
  if (dash == std::string::npos) return "";
  const std::optional<long> d = run_length(d_and_k.substr(0, dash));
  const std::optional<long> k = run_length(d_and_k.substr(dash + 1));
  if (!d || (k ? *k < *d : d_and_k.substr(dash + 1) != "inf")) return "";
  std::string words;
  for (long zeros = 0; zeros < *d; ++zeros) words += ", \"1" + std::string(zeros, '0') + "1\"";
  if (k) words += ", \"" + std::string(*k + 1, '0') + '"';
  return R"("forbid": {"words": [)" + words.erase(0, 2) + "]}";
}

std::string binary_rule_named(const std::string& name) {
  if (name == "hard-hexagons") return R"("lattice": "triangular", "forbid": {"adjacent": [[1, 1]]})";
  if (name == "honeycomb-hard-core") return R"("lattice": "honeycomb", "forbid": {"adjacent": [[1, 1]]})";
  if (name == "monomer-dimer") return R"("tiles": ["0000", "1000", "0100", "0010", "0001"])";
  if (name == "dominating-sets") return R"("require": {"neighbours": [{"at": 0, "of": 1, "min": 1}]})";
  if (name == "no-isolated-bits")
    return R"("require": {"neighbours": [{"at": 0, "of": 0, "min": 1}, {"at": 1, "of": 1, "min": 1}]})";
  return name.starts_with("rll-") ? run_length_rule(name.substr(4)) : "";
}

}  // namespace

std::string built_in_text(std::string_view name) {
  const std::string usual = usual_spelling(name);
  const std::string rule = binary_rule_named(usual);
  return rule.empty() ? "" : R"({"name": ")" + usual + R"(", "symbols": [0, 1], )" + rule + '}';
}

std::optional<Rule> built_in_rule(std::string_view name) {
  if (const std::optional<Model> table = built_in_model(name)) return rule_of(*table);
  const std::string text = built_in_text(name);
  return text.empty() ? std::nullopt : std::optional(read_rule(Json::parse(text)));
}

bool is_built_in(const Rule& rule, const Shape& block) {
  if (const std::string text = built_in_text(rule.name); !text.empty())
    return same_rule(rule, read_rule(Json::parse(text)), block);
  if (rule.table) return is_built_in(*rule.table);
  // The others are face tables, which need no larger block.
  const std::optional<Model> table = built_in_model(rule.name);
  return table && table->spins() == std::ssize(rule.symbols) &&
         same_rule(rule, rule_of(*table), single_cell(rule));
}

Rule at_fugacity(Rule rule, const Rational& fugacity) {
  if ((rule.name.starts_with("colourings-") || rule.name.starts_with("ising-")) &&
      is_built_in(rule, single_cell(rule)))
    throw Invalid("--fugacity: " + rule.name +
                  " is not a lattice gas; give site weights in a model file instead");
  if (fugacity == 1) return rule;
  rule.name += " at fugacity " + fugacity.get_str();
  if (std::ssize(rule.name) > limits::name_bytes) {
    throw Invalid("--fugacity: with it, the model's name is longer than the limit of " +
                  std::to_string(limits::name_bytes) + " bytes");
  }
  for (std::size_t symbol = 1; symbol < rule.symbols.size(); ++symbol) rule.site_weights[symbol] *= fugacity;
  if (rule.table) rule.table = Model(rule.name, rule.table->faces(), rule.site_weights);
  return rule;
}

}  // namespace kappacert
