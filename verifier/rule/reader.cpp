// The top level of a model file (docs/models.md).
#include "model/built_in.hpp"
#include "model/face_table.hpp"
#include "rule/builder.hpp"
#include "rule/named.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

void read_site_weights(RuleBuilder& builder, const Json& json) {
  for (const auto& [symbol, value] : json.members()) {
    const Rational& weight = builder.rule().site_weights[builder.symbol_named(symbol, value)] =
        value.rational();
    value.require(weight > 0, "a site weight must be positive; to forbid a symbol, leave it out");
  }
}

void read_sections(RuleBuilder& builder, const Json& model) {
  for (const auto& [section, lists] : model.members()) {
    if (section == "forbid") {
      lists.allow_only({"horizontal", "vertical", "adjacent", "diagonal", "patterns", "offsets", "words"});
    } else if (section == "weights") {
      lists.allow_only(
          {"site", "horizontal", "vertical", "adjacent", "diagonal", "patterns", "offsets", "words"});
    } else if (section == "require") {
      lists.allow_only({"runs", "neighbours"});
    } else {
      continue;
    }
    for (const auto& [key, list] : lists.members()) {
      list.require(key == "site" || !builder.rule().on_edges,
                   "with spins on edges, the tiles hold the whole rule");
      if (key == "site") read_site_weights(builder, list);
      if (key == "patterns") read_patterns(builder, list, section == "weights");
      if (key == "offsets") read_offsets(builder, list, section == "weights");
      if (key == "words") read_words(builder, list, section == "weights");
      if (key == "runs") read_runs(builder, list);
      if (key == "neighbours") read_neighbour_counts(builder, list);
    }
  }
}

}  // namespace

Rule read_rule(const Json& json) {
  if (json.find("faces") || json.find("spins")) return rule_of(read_face_table(json));
  json.require(!json.find("proof"), "this is a certificate; a model file holds its \"model\" object alone");
  if (const std::optional<Json> version = json.find("version"))
    version->require(version->rational() == 1, "this release reads version 1 only");
  json.allow_only({"name", "version", "lattice", "symbols", "forbid", "require", "weights", "tiles", "tensor",
                   "fugacity"});
  RuleBuilder builder(json);
  if (json.find("tiles") || json.find("tensor")) read_tiles(builder, json);
  read_sections(builder, json);
  read_pairs(builder, json);
  Rule rule = std::move(builder.rule());
  if (const std::optional<Json> fugacity = json.find("fugacity")) {
    fugacity->require(fugacity->rational() > 0, "must be positive");
    for (std::size_t symbol = 1; symbol < rule.symbols.size(); ++symbol)
      rule.site_weights[symbol] *= fugacity->rational();
  }
  for (const Rational& weight : rule.site_weights) require_few_digits(weight, json);
  rule.name = json.find("name") ? json.at("name").text() : "unnamed";
  if (std::ssize(rule.name) > limits::name_bytes)
    json.at("name").fail("longer than the limit of " + std::to_string(limits::name_bytes) + " bytes");
  if (is_reserved_name(rule.name) && !is_built_in(rule, single_cell(rule))) {
    json.at("name").fail('"' + rule.name + "\" is a built-in name, but the rules are not that model's; " +
                         "choose another name, or list the vacant symbol first");
  }
  return rule;
}

Rule rule_of(const Model& table) {
  Rule rule;
  rule.name = table.name();
  for (int spin = 0; spin < table.spins(); ++spin) rule.symbols.push_back(std::to_string(spin));
  rule.site_weights = table.site_weights();
  rule.table = table;
  return rule;
}

}  // namespace kappacert
