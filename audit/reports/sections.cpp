#include "reports/sections.hpp"

#include <algorithm>

namespace kappacert::audit {

std::vector<ModelSection> sections_of(const Audit& audit) {
  std::map<std::string, ModelSection> by_weights;
  for (const Check& check : audit.checks) {
    if (!check.file.statement) continue;
    const Statement& statement = *check.file.statement;
    ModelSection& section = by_weights[statement.weights_sha256];
    if (section.named_by == nullptr || (statement.built_in && !section.named_by->built_in))
      section.named_by = &statement;
    section.checks.push_back(&check);
    if (check.verified()) tighten(section.known.proved, statement.claim);
  }
  for (const CitedBounds& bounds : audit.published) {
    const auto found = by_weights.find(bounds.weights_sha256);
    if (found == by_weights.end()) continue;
    found->second.published.push_back(&bounds);
    tighten(found->second.known.published, bounds.claim);
  }
  std::vector<ModelSection> sections;
  sections.reserve(by_weights.size());
  for (auto& [weights, section] : by_weights) sections.push_back(std::move(section));
  std::stable_sort(sections.begin(), sections.end(), [](const auto& a, const auto& b) {
    return std::pair(a.published.empty(), a.named_by->rule.name) <
           std::pair(b.published.empty(), b.named_by->rule.name);
  });
  return sections;
}

}  // namespace kappacert::audit
