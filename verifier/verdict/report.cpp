// A report as text for a person, and as JSON for a program.
#include <array>
#include <nlohmann/json.hpp>

#include "kappacert/verify.hpp"
#include "model/model.hpp"
#include "support/text.hpp"

namespace kappacert {

std::string_view name_of(Verdict verdict) {
  constexpr std::array names = {"verified", "rejected", "invalid", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string to_json(const Report& report) {
  nlohmann::ordered_json json = {{"verdict", name_of(report.verdict)}};
  const auto add = [&](const char* key, const auto& value) {
    if (!value.empty()) json[key] = value;
  };
  // A name may be empty, so it is the method that tells whether a file was read.
  if (!report.method.empty()) json["model"] = report.model;
  if (!report.method.empty()) json["model_is_built_in"] = report.model_is_built_in;
  add("method", report.method);
  add("upper_method", report.upper_method);
  add("engine", report.engine);
  add("lower", report.lower);
  add("upper", report.upper);
  add("shared_digits", report.shared_digits);
  add("capacity_lower", report.capacity_lower);
  add("capacity_upper", report.capacity_upper);
  add("ln_lower", report.ln_lower);
  add("ln_upper", report.ln_upper);
  add("rule", report.rule);
  add("states", report.states);
  add("worst_state", report.worst_state);
  add("witness", report.witness);
  add("sha256", report.sha256);
  add("message", report.message);
  return json.dump(-1, ' ', /*ensure_ascii=*/true, nlohmann::json::error_handler_t::replace) + '\n';
}

std::string to_text(const Report& report) {
  std::string text;
  const auto line = [&](std::string label, const std::string& value, const std::string& before = "",
                        const std::string& after = "") {
    label.resize(13, ' ');
    if (!value.empty()) text += label + before + printable(value) + after + '\n';
  };
  if (report.model_is_built_in) {
    line("model", report.model, "", " (the built-in definition)");
  } else if (!report.method.empty()) {
    line("model", '"' + in_ascii(report.model) + '"', "",
         report.rule.empty() ? " (only a label: the file's faces define the model)"
                             : " (only a label for this rule)");
  }
  for (std::size_t i = 0; i < report.rule.size(); ++i)
    line(i == 0 ? "rule" : "", report.rule[i].empty() ? " " : report.rule[i]);
  line("method",
       report.method +
           (report.upper_method.empty() ? "" : ", and " + report.upper_method + " for the upper bound"),
       "", report.engine.empty() ? "" : ", " + report.engine + " engine");
  line("lower bound", report.lower, "κ ≥ ");
  line("upper bound", report.upper, "κ ≤ ");
  const std::size_t point = report.shared_digits.find('.');
  const std::size_t decimals = point == std::string::npos ? 0 : report.shared_digits.size() - point - 1;
  line("digits", report.shared_digits, "κ = ", "… (" + std::to_string(decimals) + " decimals)");
  line("ln kappa", report.ln_lower, "  ≥ ");
  line(report.ln_lower.empty() ? "ln kappa" : "", report.ln_upper, "  ≤ ");
  line("capacity", report.capacity_lower, "  ≥ ", " bits");
  line(report.capacity_lower.empty() ? "capacity" : "", report.capacity_upper, "  ≤ ", " bits");
  line("states", report.states, "", " covered");
  if (!report.worst_state.empty()) line("worst state", spell(report.worst_state));
  line("sha256", report.sha256);
  text += name_of(report.verdict);
  return text + (report.message.empty() ? "" : ": " + printable(report.message)) + '\n';
}

}  // namespace kappacert
