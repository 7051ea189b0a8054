#include <cmath>
#include <nlohmann/json.hpp>

#include "collection/fields.hpp"
#include "reports/reports.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::audit {
namespace {

nlohmann::ordered_json entry_for(const Check& check) {
  nlohmann::ordered_json entry = {{"file", check.file.path}};
  entry.update(nlohmann::ordered_json::parse(to_json(check.file.report)));
  entry["verdict"] = check.outcome();
  if (const std::optional<Statement>& statement = check.file.statement) {
    entry["model"] = statement->rule.name;
    entry["model_is_built_in"] = statement->built_in;
    entry["method"] = statement->method;
    entry["weights_sha256"] = statement->weights_sha256;
    if (statement->size.circumference > 0) entry["circumference"] = statement->size.circumference;
    if (statement->size.side > 0) entry["size"] = statement->size.side;
    if (statement->claim.lower) entry["claim"]["lower"] = exact_text(*statement->claim.lower);
    if (statement->claim.upper) entry["claim"]["upper"] = exact_text(*statement->claim.upper);
  }
  entry["pinned"] = check.pinned;
  if (!check.citation.empty()) entry["citation"] = check.citation;
  entry["seconds"] = std::round(check.seconds * 1000) / 1000;
  return entry;
}

}  // namespace

std::string json_report(const Audit& audit) {
  using Written = nlohmann::ordered_json;
  Written json = {{"format", "kappa-audit-report"},      {"version", 1},
                  {"verdict", name_of(audit.verdict())}, {"message", audit.counts()},
                  {"certificates", Written::array()},    {"problems", Written::array()},
                  {"manifests", audit.manifests},        {"set_aside", Written::array()}};
  for (const Check& check : audit.checks) json["certificates"].push_back(entry_for(check));
  for (const ScanCheck& scan : audit.scans) {
    json["scans"].push_back({{"file", scan.path},
                             {"verdict", scan.outcome()},
                             {"model", scan.model},
                             {"parameter", scan.parameter},
                             {"points", scan.points}});
  }
  for (const Problem& problem : audit.problems)
    json["problems"].push_back({{"verdict", name_of(problem.verdict)}, {"message", problem.message}});
  for (const auto& [path, reason] : audit.set_aside)
    json["set_aside"].push_back({{"file", path}, {"reason", reason}});
  return json.dump(1, ' ', /*ensure_ascii=*/true, Written::error_handler_t::replace) + '\n';
}

}  // namespace kappacert::audit
