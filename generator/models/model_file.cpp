#include "models/model_file.hpp"

#include "model/built_in.hpp"
#include "text/json_text.hpp"

namespace kappacert {
namespace {

/// The verifier knows these models as face tables, and checks that the names are right. A referee would
/// rather read them like this.
std::string readable_text(const std::string& name) {
  const std::map<std::string, std::string> rules = {
      {"hard-squares", R"("symbols": [0, 1], "forbid": {"adjacent": [[1, 1]]})"},
      {"non-attacking-kings", R"("symbols": [0, 1], "forbid": {"adjacent": [[1, 1]], "diagonal": [[1, 1]]})"},
      {"rwim", R"("symbols": [0, 1], "forbid": {"horizontal": [[1, 1]], "diagonal": [[1, 1]]})"},
      {"widom-rowlinson", R"("symbols": [0, 1, 2], "forbid": {"adjacent": [[1, 2]]})"}};
  return rules.contains(name) ? '{' + member("name", json_string(name)) + ", " + rules.at(name) + '}'
                              : built_in_text(name);
}

}  // namespace

Subject read_model_file(std::string_view bytes) {
  const Json json = Json::parse(bytes, Json::Comments::allowed);
  Subject subject{read_rule(json)};
  if (subject.rule.table) return subject;
  for (const auto& [key, value] : json.members()) {
    if (key == "fugacity") subject.fugacity = value.rational();
    if (key != "fugacity" && key != "name" && key != "version")
      subject.members.push_back(member(key, json_text(value, 2, key)));
  }
  subject.doubts = doubts_about(json);
  return subject;
}

std::optional<Subject> built_in_subject(std::string_view name) {
  if (const std::string text = readable_text(usual_spelling(name)); !text.empty())
    return read_model_file(text);
  const std::optional<Rule> rule = built_in_rule(name);
  return rule ? std::optional(Subject{*rule}) : std::nullopt;
}

Subject at_fugacity(Subject subject, const Rational& fugacity) {
  subject.rule = at_fugacity(std::move(subject.rule), fugacity);
  subject.fugacity *= fugacity;
  return subject;
}

}  // namespace kappacert
