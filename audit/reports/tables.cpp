// The table for a terminal, and the same table in Markdown.
#include <array>

#include "reports/escaping.hpp"
#include "reports/reports.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::audit {
namespace {

constexpr long table_places = 24;

std::string shortened_bound(const Rational& bound, Round outward) {
  return decimal(bound, std::min(table_places, decimal_places(bound)), outward);
}

std::string proved_summary(const Check& check) {
  const std::string& digits = check.file.report.shared_digits;
  const std::size_t point = digits.find('.');
  if (point != std::string::npos && digits.size() - point > 12) {
    return "κ = " + digits.substr(0, point + 1 + table_places) + "… (" +
           std::to_string(digits.size() - point - 1) + " decimals)";
  }
  const auto& [lower, upper] = check.file.statement.value().claim;
  if (!upper) return "κ ≥ " + shortened_bound(lower.value(), Round::down);
  return (lower ? shortened_bound(*lower, Round::down) + " ≤ " : "") + "κ ≤ " +
         shortened_bound(*upper, Round::up);
}

using Cells = std::array<std::string, 6>;
using Escape = std::string (*)(std::string_view);

const Cells table_heading = {"verdict", "file", "model", "method", "seconds", "result"};

Cells cells_of(const Check& check, bool has_manifest, Escape escape) {
  const std::optional<Statement>& statement = check.file.statement;
  std::string result = check.skipped ? "matches the manifest" : escape(check.file.report.message);
  if (check.verified())
    result = proved_summary(check) + (has_manifest && !check.pinned ? "; in no manifest" : "");
  return {check.outcome(),
          escape(check.file.path),
          statement ? escape(model_title(*statement)) : "",
          statement ? statement->method : "",
          check.seconds > 0 ? seconds_text(check.seconds) : "",
          result};
}

std::vector<Cells> rows_of(const Audit& audit, Escape escape) {
  std::vector<Cells> rows = {table_heading};
  for (const Check& check : audit.checks) rows.push_back(cells_of(check, !audit.manifests.empty(), escape));
  return rows;
}

/// A line for each fact that has no row. Files with one reason share a line, which names the first few.
std::vector<std::string> notes_of(const Audit& audit, Escape escape) {
  constexpr long most_named = 8;
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const auto& [path, reason] : audit.set_aside) by_reason[reason].push_back(path);
  std::vector<std::string> notes;
  notes.reserve(audit.manifests.size() + audit.scans.size() + by_reason.size() + audit.problems.size());
  for (const std::string& path : audit.manifests) notes.push_back("manifest: " + escape(path));
  for (const ScanCheck& scan : audit.scans) {
    if (scan.verdict != Verdict::verified) continue;
    notes.push_back("scan: " + escape(scan.path) + ": every bar follows from the " +
                    (scan.skipped ? "claims, some of whose proofs were skipped" : "certificates") + " (" +
                    escape(scan.model) + " at " + std::to_string(scan.points) +
                    (scan.points == 1 ? " value of " : " values of ") + escape(scan.parameter) + ')');
  }
  for (const auto& [reason, paths] : by_reason) {
    std::string& note = notes.emplace_back("set aside (" + escape(reason) + "): ");
    for (long i = 0; i < std::min(most_named, std::ssize(paths)); ++i)
      note += (i == 0 ? "" : ", ") + escape(paths[i]);
    if (std::ssize(paths) > most_named)
      note += " and " + std::to_string(paths.size() - most_named) + " more, which the JSON report lists";
  }
  for (const Problem& problem : audit.problems) notes.push_back("problem: " + escape(problem.message));
  return notes;
}

}  // namespace

std::string model_title(const Statement& statement) {
  return statement.built_in ? statement.rule.name : '"' + statement.rule.name + '"';
}

std::string method_summary(const Statement& statement) {
  const auto [m, n] = statement.size;
  return statement.method + (m > 0 ? ", m = " + std::to_string(m) : "") +
         (n > 0 ? ", n = " + std::to_string(n) : "") +
         (statement.upper_method.empty() ? "" : "; " + statement.upper_method + " for the upper bound");
}

std::string seconds_text(double seconds) { return decimal(seconds, 2, Round::up); }

std::string table_report(const Audit& audit) {
  constexpr std::size_t widest_column = 60;
  const std::vector<Cells> rows = audit.checks.empty() ? std::vector<Cells>() : rows_of(audit, in_ascii);
  std::array<std::size_t, 5> widths{};
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      widths[i] = std::max(widths[i], std::min(widest_column, row[i].size()));
  }
  std::string text;
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      text += row[i] + std::string(2 + widths[i] - std::min(widths[i], row[i].size()), ' ');
    text += row.back() + '\n';
  }
  if (!rows.empty()) text += '\n';
  for (const std::string& note : notes_of(audit, in_ascii)) text += note + '\n';
  return text + std::string(name_of(audit.verdict())) + ": " + audit.counts() + '\n';
}

std::string markdown_report(const Audit& audit) {
  std::string text = "## Audit: " + std::string(name_of(audit.verdict())) + "\n\n" + audit.counts() + "\n\n";
  std::vector<Cells> rows = rows_of(audit, markdown_code);
  rows.insert(rows.begin() + 1, Cells{"---", "---", "---", "---", "--:", "---"});
  for (const Cells& row : rows) {
    for (const std::string& cell : row) text += "| " + cell + ' ';
    text += "|\n";
  }
  text += '\n';
  for (const std::string& note : notes_of(audit, markdown_code)) text += "- " + note + '\n';
  return text;
}

}  // namespace kappacert::audit
