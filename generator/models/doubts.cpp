// Entries of a model file that are valid, but that their author may well have meant otherwise.
#include "models/model_file.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "text/json_text.hpp"

namespace kappacert {
namespace {

std::vector<Json> items_of(const Json& json) {
  return json.kind() == Json::Kind::array ? json.items(0, limits::values) : std::vector<Json>();
}

/// Each item as text, in which 1 and "1" are the same.
Texts words_of(const Json& list) {
  Texts words;
  for (const Json& item : items_of(list))
    words.push_back(item.kind() == Json::Kind::string ? item.text() : json_text(item, 0, ""));
  return words;
}

/// A symmetric table of that size is seldom a list of pairs, and nor is one whose rows are shifts of the
/// first.
bool looks_like_a_matrix(const std::vector<Texts>& rows, std::size_t size) {
  if (size < 2 || rows.size() != size ||
      std::ranges::any_of(rows, [&](const Texts& row) { return row.size() != size; }))
    return false;
  bool is_symmetric = true;
  bool is_cyclic = true;
  for (std::size_t i = 0; i < size * size; ++i) {
    is_symmetric = is_symmetric && rows[i / size][i % size] == rows[i % size][i / size];
    is_cyclic = is_cyclic && rows[i / size][i % size] == rows[0][(i + size - i / size) % size];
  }
  // [[0, 1], [1, 0]] is one pair in both orders.
  return size == 2 ? is_symmetric && !is_cyclic : is_symmetric || is_cyclic;
}

std::string doubt_pairs(const std::string& section, const std::string& key, const Json& list,
                        std::size_t symbols) {
  std::vector<Texts> rows;
  std::set<std::pair<std::string, std::string>> pairs;
  for (const Json& entry : items_of(list)) {
    if (const Texts& row = rows.emplace_back(words_of(entry)); row.size() >= 2) pairs.emplace(row[0], row[1]);
  }
  if (looks_like_a_matrix(rows, symbols)) {
    return "this looks like a bond matrix, but each row is read as " +
           std::string(section == "weights" ? "[a, b, weight]" : "[a, b]") +
           "; to give a matrix, write one such entry for each pair of symbols";
  }
  for (const auto& [a, b] : pairs) {
    if (pairs.contains({b, a}) || (key != "horizontal" && key != "vertical")) continue;
    return "the pair " + a + ", " + b + " stands for " + b + ", " + a +
           " too; for one order only, write a pattern, and otherwise list both orders to say so";
  }
  return "";
}

std::string doubt_patterns(const Json& list, const Texts& symbols) {
  for (const Json& entry : items_of(list)) {
    const std::vector<Json> rows = items_of(entry);
    if (rows.size() < 2 || rows.back().kind() != Json::Kind::string) continue;
    // It is a doubt only if the whole entry can be read as a pattern.
    try {
      read_rule(Json::parse(R"({"symbols": [)" + joined(symbols, ",") + R"(], "forbid": {"patterns": [)" +
                            json_text(entry, 0, "") + "]}}"));
    } catch (const Invalid&) {
      continue;
    }
    return "the last item of " + json_text(entry, 0, "") +
           " is read as its weight, but looks like a row; add the weight, or write it without quotes";
  }
  return "";
}

}  // namespace

std::vector<std::string> doubts_about(const Json& model) {
  Texts doubts;
  Texts symbols;
  for (const std::string& symbol : words_of(model.at("symbols"))) symbols.push_back(json_string(symbol));
  for (const auto& [section, lists] : model.members()) {
    if (section != "weights" && section != "forbid") continue;
    for (const auto& [key, list] : lists.members()) {
      const bool has_pairs =
          key == "adjacent" || key == "horizontal" || key == "vertical" || key == "diagonal";
      const std::string doubt = has_pairs ? doubt_pairs(section, key, list, symbols.size())
                                : section == "weights" && key == "patterns" ? doubt_patterns(list, symbols)
                                                                            : "";
      if (!doubt.empty()) doubts.push_back(section + '.' + key + ": " + doubt);
    }
  }
  return doubts;
}

}  // namespace kappacert
