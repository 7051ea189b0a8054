#include "models/rules.hpp"

#include <algorithm>
#include <numeric>

#include "support/limits.hpp"

namespace kappacert {
namespace {

std::string symbol_text(const Json& json) {
  if (json.kind() == Json::Kind::number) return std::to_string(json.integer(-1'000'000, 1'000'000));
  json.require(json.kind() == Json::Kind::string, "expected a symbol: a string or an integer");
  return json.text();
}

class RulesReader {
 public:
  explicit RulesReader(const Json& symbols) {
    for (const Json& entry : symbols.items(1, limits::spins)) {
      const std::string symbol = symbol_text(entry);
      entry.require(!symbol.empty() && std::ssize(symbol) <= short_form_limits::symbol_bytes,
                    "a symbol has 1 to " + std::to_string(short_form_limits::symbol_bytes) + " bytes");
      entry.require(symbol != "*", "\"*\" is the wildcard, and cannot be a symbol");
      entry.require(std::ranges::count(rules_.symbols, symbol) == 0, '"' + symbol + "\" is repeated");
      rules_.symbols.push_back(symbol);
    }
    rules_.site_weights.assign(rules_.symbols.size(), 1);
  }

  void read_forbidden(const Json& forbid) {
    forbid.allow_only({"horizontal", "vertical", "adjacent", "diagonal", "patterns"});
    for (const auto& [key, list] : forbid.members()) read_list(key, list, /*weighted=*/false);
  }

  void read_weights(const Json& weights) {
    weights.allow_only({"site", "horizontal", "vertical", "adjacent", "diagonal", "patterns"});
    for (const auto& [key, value] : weights.members()) {
      if (key == "site") {
        read_site_weights(value);
      } else {
        read_list(key, value, /*weighted=*/true);
      }
    }
  }

  [[nodiscard]] const ModelRules& rules() const { return rules_; }

 private:
  [[nodiscard]] int spin_named(const std::string& symbol, const Json& place) const {
    const auto found = std::ranges::find(rules_.symbols, symbol);
    if (found != rules_.symbols.end()) return static_cast<int>(found - rules_.symbols.begin());
    std::string known;
    for (const std::string& name : rules_.symbols) known += (known.empty() ? "\"" : ", \"") + name + '"';
    place.fail('"' + symbol.substr(0, 60) + "\" is not one of the symbols " + known);
  }

  /// A symbol, a list of alternatives, or the wildcard.
  [[nodiscard]] Word read_cell(const Json& json) const {
    if (json.kind() == Json::Kind::array) {
      std::set<int> spins;
      for (const Json& entry : json.items(1, limits::spins))
        spins.insert(spin_named(symbol_text(entry), entry));
      return {spins.begin(), spins.end()};
    }
    if (symbol_text(json) != "*") return {spin_named(symbol_text(json), json)};
    Word all(rules_.symbols.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

  void read_site_weights(const Json& json) {
    for (const auto& [symbol, value] : json.members()) {
      const Rational& weight = rules_.site_weights[spin_named(symbol, value)] = value.rational();
      value.require(weight > 0, "a site weight must be positive; to forbid a symbol, leave it out");
    }
  }

  void read_list(const std::string& key, const Json& list, bool weighted) {
    const std::string shape = std::string(key == "patterns" ? R"([["a", "*"], ["*", "b"])" : R"(["a", "b")") +
                              (weighted ? R"(, "3/2"])" : "]");
    for (const Json& rule : list.items(0, short_form_limits::rules)) {
      const long size = weighted ? 3 : 2;
      rule.require(rule.kind() == Json::Kind::array && std::ssize(rule.items(0, limits::values)) == size,
                   "expected a rule like " + shape + ", within a list of such rules");
      const std::vector<Json> fields = rule.items(size, size);
      const Rational factor = weighted ? fields[2].rational() : 0;
      fields.back().require(factor >= 0, "a weight must not be negative");
      if (key == "patterns") add_pattern(rule, fields, factor);
      if (key == "horizontal" || key == "adjacent") add_pairs(rules_.horizontal, rule, fields, factor);
      if (key == "vertical" || key == "adjacent") add_pairs(rules_.vertical, rule, fields, factor);
      if (key == "diagonal") add_pairs(rules_.diagonal, rule, fields, factor);
    }
  }

  void add_pattern(const Json& rule, const std::vector<Json>& rows, const Rational& factor) {
    FacePattern pattern{{}, factor};
    long matches = 1;
    for (std::size_t corner = 0; corner < 4; ++corner) {
      pattern.corners[corner] = read_cell(rows[corner / 2].items(2, 2)[corner % 2]);
      matches *= std::ssize(pattern.corners[corner]);
    }
    account(rule, matches, matches * bits_of(factor));
    rules_.patterns.push_back(pattern);
  }

  void add_pairs(PairFactors& factors, const Json& rule, const std::vector<Json>& cells,
                 const Rational& factor) {
    const bool weighted = cells.size() == 3;
    const Word firsts = read_cell(cells[0]);
    const Word seconds = read_cell(cells[1]);
    const long pairs = std::ssize(firsts) * std::ssize(seconds);
    account(rule, pairs,
            2 * pairs * std::ssize(rules_.symbols) * std::ssize(rules_.symbols) * bits_of(factor));
    for (const int a : firsts) {
      for (const int b : seconds) {
        if (!weighted) factors[{a, b}] = 0;
        const Rational& known = factors.try_emplace({a, b}, factor).first->second;
        if (known != factor) {
          rule.fail("the pair \"" + rules_.symbols[a] + "\", \"" + rules_.symbols[b] + "\" already weighs " +
                    known.get_str().substr(0, 60) + "; the proofs need one weight for both of its orders");
        }
        factors[{b, a}] = known;
      }
    }
  }

  static long bits_of(const Rational& factor) { return factor == 0 ? 0 : bit_size(factor); }

  void account(const Json& rule, long matches, long bits) {
    matches_ += matches;
    bits_ += bits;
    if (matches_ > short_form_limits::pattern_matches) {
      rule.fail("the rules match more pairs and faces than the limit of " +
                std::to_string(short_form_limits::pattern_matches));
    }
    rule.require(bits_ <= short_form_limits::table_bits,
                 "the weights expand beyond the limit for a face table; write them with fewer digits");
  }

  ModelRules rules_;
  long matches_ = 0, bits_ = 0;
};

}  // namespace

ModelRules read_rules(const Json& json) {
  RulesReader reader(json.at("symbols"));
  if (const std::optional<Json> weights = json.find("weights")) reader.read_weights(*weights);
  // Last, so that a wildcard among the weights may stand for "all the rest".
  if (const std::optional<Json> forbid = json.find("forbid")) reader.read_forbidden(*forbid);
  return reader.rules();
}

}  // namespace kappacert
