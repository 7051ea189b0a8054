#include "reports/atlas.hpp"

#include <filesystem>

#include "collection/fields.hpp"
#include "reports/page.hpp"
#include "reports/reports.hpp"
#include "reports/sections.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"

namespace kappacert::audit {
namespace {

/// The table is for a glance, and the page has everything.
constexpr std::size_t table_digits = 36, table_rule_lines = 12, page_rule_lines = 24;

/// Rounded up to one figure.
std::string width_text(const Rational& width) {
  if (width == 0) return "0";
  long exponent = std::ssize(width.get_num().get_str()) - std::ssize(width.get_den().get_str()) - 1;
  while (width > 9 * power_of_ten(exponent)) ++exponent;
  return decimal(width / power_of_ten(exponent), 0, Round::up) + 'e' + std::to_string(exponent);
}

std::string cut_to(const std::string& digits, std::size_t most) {
  return digits.size() > most ? digits.substr(0, most) + "…" : digits;
}

/// Settled digits, or the two ends where those would say too little.
std::string enclosure_text(const Claim& claim, Quantity quantity, std::size_t most) {
  const std::string digits = settled_digits(claim, quantity);
  if (count_decimals(digits) >= 6) return digits.substr(0, most) + "…";
  const auto end = [&](const Rational& bound, Round outward) {
    if (quantity == Quantity::kappa) return cut_to(decimal(bound, decimal_places(bound), outward), most);
    return decimal(rational_endpoint(log2(Ball(bound, 128)), outward), 7, outward);
  };
  if (claim.lower && claim.upper)
    return end(*claim.lower, Round::down) + " to " + end(*claim.upper, Round::up);
  return claim.lower ? "at least " + end(*claim.lower, Round::down)
                     : "at most " + end(claim.upper.value_or(1), Round::up);
}

std::string claim_summary(const Claim& claim) {
  if (claim.lower && claim.upper) return "width " + width_text(*claim.upper - *claim.lower);
  return claim.lower ? "κ ≥ " + exact_text(*claim.lower) : "κ ≤ " + exact_text(claim.upper.value_or(0));
}

/// How the file says that it was made, if it does.
std::string command_in(const std::string& path) {
  const std::optional<Json> meta = Json::parse(read_file(path)).find("meta");
  const std::optional<Json> command =
      meta && meta->kind() == Json::Kind::object ? meta->find("command") : std::nullopt;
  return command && command->kind() == Json::Kind::string ? command->text() : "";
}

/// A mirrored face table that only forbids pairs is easier to read as those pairs. Any other stays as it is.
Rule as_forbidden_pairs(const Rule& rule) {
  constexpr std::array<Pair, 6> corners = {{{0, 1}, {2, 3}, {0, 2}, {1, 3}, {0, 3}, {1, 2}}};
  std::array<std::set<Pair>, corners.size()> seen;
  for (const auto& [face, weight] : rule.table->faces()) {
    if (weight != 1) return rule;
    for (std::size_t k = 0; k < corners.size(); ++k)
      seen.at(k).insert({face.at(corners.at(k)[0]), face.at(corners.at(k)[1])});
  }
  const int q = rule.table->spins();
  for (int code = 0; code < q * q * q * q; ++code) {
    const Face face = {code % q, code / q % q, code / q / q % q, code / q / q / q};
    bool fits = true;
    for (std::size_t k = 0; k < corners.size(); ++k)
      fits = fits && seen.at(k).contains({face.at(corners.at(k)[0]), face.at(corners.at(k)[1])});
    if (fits && !rule.table->faces().contains(face)) return rule;
  }
  Rule pairs = rule;
  pairs.table.reset();
  // The mirrors make the two rows alike, and the two columns.
  for (const std::size_t k : {0, 2, 4, 5}) {
    for (int code = 0; code < q * q; ++code) {
      if (seen.at(k).contains({code / q, code % q})) continue;
      const std::string& a = rule.symbols[code / q];
      const std::string& b = rule.symbols[code % q];
      const std::map<std::size_t, std::vector<std::string>> rows = {
          {0, {a + ' ' + b}}, {2, {a, b}}, {4, {a + " *", "* " + b}}, {5, {"* " + a, b + " *"}}};
      pairs.pictures.push_back({"patterns forbidden", rows.at(k)});
    }
  }
  return pairs;
}

struct AtlasRow {
  AtlasRow(const ModelSection& found, std::string from) : section(found), folder(std::move(from)) {
    for (const Check* check : section.checks) {
      const Statement& statement = check->file.statement.value();
      tighten(best, statement.claim);
      if (drawn == nullptr || (drawn->table && !statement.table)) drawn = &statement;
    }
  }

  [[nodiscard]] std::string title() const { return markup_text(model_title(*section.named_by)); }

  [[nodiscard]] std::string rule(std::size_t most_lines) const {
    std::vector<std::string> lines = draw_rule(drawn->table ? as_forbidden_pairs(drawn->rule) : drawn->rule);
    if (lines.size() > most_lines) {
      lines.resize(most_lines);
      lines.back() = "...";
    }
    return lines_element(lines);
  }

  [[nodiscard]] std::string published(std::size_t most) const {
    std::string text;
    for (const CitedBounds* bounds : section.published) {
      text += (text.empty() ? "" : "<br>") +
              code_element(enclosure_text(bounds->claim, Quantity::kappa, most)) + ", " +
              markup_text(claim_summary(bounds->claim)) + ": " + markup_text(bounds->citation);
    }
    return text.empty() ? "none seen" : text;
  }

  /// Each file, with the commands that remake and recheck it.
  [[nodiscard]] std::string files() const {
    std::string text;
    for (const Check* check : section.checks) {
      const Statement& statement = check->file.statement.value();
      const std::filesystem::path path = std::filesystem::path(check->file.path).lexically_relative(folder);
      const std::string summary = element("a", {{"href", "./" + path.string()}}, markup_text(path.string())) +
                                  ", " + markup_text(claim_summary(statement.claim));
      const std::string command = command_in(check->file.path);
      const std::string remake =
          command.empty() ? "" : code_element(command + " -o " + path.filename().string()) + "<br>";
      const std::string recheck =
          "kappa-verify " + path.string() + (statement.built_in ? " --model " + statement.rule.name : "");
      text += element("details", {},
                      element("summary", {}, summary) + markup_text(method_summary(statement)) +
                          (check->slow ? ", slow to check" : "") + "<br>" + remake + code_element(recheck));
    }
    return text;
  }

  const ModelSection& section;
  std::string folder;
  Claim best;
  const Statement* drawn = nullptr;
};

}  // namespace

Audit pinned_claims(const std::string& manifest) {
  AuditRequest request;
  request.manifests = {manifest};
  request.claims_only = true;
  Audit audit = run_audit(request);
  for (const Check& check : audit.checks) {
    if (check.skipped) continue;
    const std::string message = check.file.path + ": " + check.file.report.message;
    if (check.file.report.verdict == Verdict::rejected) throw Rejected(message);
    throw Invalid(message);
  }
  for (const Problem& problem : audit.problems) {
    if (problem.verdict == Verdict::rejected) throw Rejected(problem.message);
    if (problem.verdict == Verdict::invalid) throw Invalid(problem.message);
  }
  return audit;
}

std::string atlas_page(const Audit& pinned, const std::string& folder, const std::string& note) {
  std::string body = "<h1>An atlas of proved growth rates</h1>" +
                     element("p", {},
                             "A lattice of N sites has about κ<sup>N</sup> allowed arrays, so it stores log₂ "
                             "κ bits in each site. The "
                             "digits are those that the certificates' claims settle. This page checks no "
                             "proof: open a file's line for "
                             "the commands that remake and recheck it. " +
                                 markup_text(note)) +
                     '\n';
  for (const ModelSection& section : sections_of(pinned)) {
    const AtlasRow row(section, folder);
    const auto term = [](const char* name, const std::string& value) {
      return element("dt", {}, name) + element("dd", {}, value);
    };
    const std::string terms =
        term("κ", code_element(enclosure_text(row.best, Quantity::kappa, std::string::npos))) +
        term("bits", code_element(enclosure_text(row.best, Quantity::log2, std::string::npos))) +
        term("published", row.published(std::string::npos)) + term("files", row.files());
    body += element("article", {{"class", "entry"}},
                    element("h3", {}, row.title()) + row.rule(page_rule_lines) + element("dl", {}, terms)) +
            '\n';
  }
  return html_page("An atlas of proved growth rates", body);
}

std::string atlas_table(const Audit& pinned, const std::string& folder) {
  std::string text =
      "| model and rule | κ, and bits for each site | best published | certificates |\n|---|---|---|---|\n";
  for (const ModelSection& section : sections_of(pinned)) {
    const AtlasRow row(section, folder);
    const std::string digits = code_element(enclosure_text(row.best, Quantity::kappa, table_digits)) +
                               "<br>" + code_element(enclosure_text(row.best, Quantity::log2, table_digits)) +
                               " bits";
    for (const std::string& cell : {element("b", {}, row.title()) + row.rule(table_rule_lines), digits,
                                    row.published(table_digits), row.files()}) {
      text += "| ";
      // Markdown is still read inside HTML that stands in a cell.
      for (const char letter : cell)
        text += std::string_view("|*_`[\\").find(letter) == std::string_view::npos
                    ? std::string(1, letter)
                    : "&#" + std::to_string(letter) + ';';
      text += ' ';
    }
    text += "|\n";
  }
  return text;
}

}  // namespace kappacert::audit
