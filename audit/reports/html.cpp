#include <algorithm>

#include "collection/fields.hpp"
#include "reports/digits.hpp"
#include "reports/drawing.hpp"
#include "reports/markup.hpp"
#include "reports/page.hpp"
#include "reports/reports.hpp"
#include "reports/sections.hpp"
#include "verdict/verify.hpp"

namespace kappacert::audit {
namespace {

std::string verdict_badge(const std::string& outcome) {
  return element("span", {{"class", "verdict " + outcome}}, outcome);
}

std::string side_note(const std::string& text) {
  return element("span", {{"class", "note"}}, markup_text(text));
}

/// A line of a definition list, or nothing if there is no value.
std::string definition(const std::string& term, const std::string& value) {
  return value.empty() ? "" : element("dt", {}, term) + element("dd", {}, value);
}

/// `direction` is 1 where a greater bound is the better one, and -1 where a smaller is.
std::string against_published(const Rational& bound, const std::optional<Rational>& published,
                              int direction) {
  if (!published) return "";
  if (bound == *published) return "<br>" + side_note("equal to the published bound");
  const bool better = direction * cmp(bound, *published) > 0;
  return "<br>" + side_note(better ? "tighter than the published bound" : "weaker than the published bound");
}

std::string bound_lines(const Claim& claim, const KnownBounds& known, const Claim& rival) {
  Report rounded;
  describe_bounds(claim, rounded);
  std::string lines;
  if (claim.lower) {
    lines += definition(
        "lower bound", marked_digits(rounded.lower, known) + against_published(*claim.lower, rival.lower, 1));
  }
  if (claim.upper) {
    lines += definition("upper bound", marked_digits(rounded.upper, known) +
                                           against_published(*claim.upper, rival.upper, -1));
  }
  return lines;
}

std::string unproved_claim(const Claim& claim) {
  return (claim.lower ? code_element("κ ≥ " + exact_text(*claim.lower)) + "<br>" : "") +
         (claim.upper ? code_element("κ ≤ " + exact_text(*claim.upper)) : "");
}

std::string state_line(const std::string& term, const Word& state) {
  return state.empty() ? "" : definition(term, draw_state(state));
}

std::string certificate_card(const Check& check, const KnownBounds& known) {
  const Report& report = check.file.report;
  std::string lines = definition(
      "reason", check.skipped
                    ? "marked slow; it matches the manifest, and its proof was not checked in this audit"
                    : markup_text(report.message));
  if (const std::optional<Statement>& statement = check.file.statement) {
    if (!statement->built_in) lines += definition("label", markup_text(model_title(*statement)));
    lines += definition("method", method_summary(*statement));
    lines += check.verified() ? bound_lines(statement->claim, known, known.published)
                              : definition("claims only", unproved_claim(statement->claim));
  }
  lines += definition("states covered", report.states) + state_line("worst state", report.worst_state) +
           state_line("failing state", report.witness) + definition("citation", markup_text(check.citation));
  if (!report.sha256.empty()) lines += definition("SHA-256", code_element(report.sha256));
  const std::string heading = verdict_badge(check.outcome()) + ' ' + code_element(check.file.path);
  return element("article", {}, element("h3", {}, heading) + element("dl", {}, lines)) + '\n';
}

std::string decimals_settled(const Claim& claim) {
  const std::string digits = settled_digits(claim);
  return digits.empty() ? "–" : std::to_string(count_decimals(digits));
}

/// Names only the marks that the section can have, and claims no advance where there is nothing to beat.
std::string digits_key(const ModelSection& section) {
  const auto sample = [](const char* kind, const char* meaning) {
    return element("span", {{"class", "digits"}}, element("span", {{"class", kind}}, meaning));
  };
  const bool has_published_digits = !settled_digits(section.known.published).empty();
  std::string text = "Digits of κ: ";
  if (has_published_digits) text += sample("published", "settled by the published bounds") + ", ";
  if (!settled_digits(section.known.proved).empty()) {
    const char* const meaning =
        has_published_digits ? "settled beyond those by this audit" : "settled by this audit";
    text += sample("proved", meaning) + ", ";
  }
  text += sample("open", "not settled") + '.';
  if (section.published.empty()) {
    text += " This audit was given no published bounds on this model, so it makes no comparison.";
  } else if (!has_published_digits) {
    text += " The published bounds that this audit was given settle no digit by themselves.";
  }
  return element("p", {{"class", "note"}}, text);
}

std::string model_section(const ModelSection& section, const std::string& anchor) {
  const KnownBounds& known = section.known;
  std::string text = element("h2", {{"id", anchor}}, markup_text(model_title(*section.named_by)));
  text += section.named_by->table ? draw_model(*section.named_by->table)
                                  : lines_element(draw_rule(section.named_by->rule));
  if (const std::string digits = settled_digits(known.proved); !digits.empty()) {
    text += element("p", {{"class", "headline"}},
                    "κ = " + marked_digits(digits, known) + "… " +
                        side_note('(' + std::to_string(count_decimals(digits)) + " decimals proved)"));
  }
  text += digits_key(section);
  for (const CitedBounds* bounds : section.published) {
    text += element("article", {},
                    element("h3", {}, "Published: " + markup_text(bounds->citation)) +
                        element("dl", {}, bound_lines(bounds->claim, {known.published, {}}, {})));
  }
  for (const Check* check : section.checks) text += certificate_card(*check, known);
  return element("section", {}, text) + '\n';
}

std::string overview_row(const ModelSection& section, const std::string& anchor) {
  const auto passed =
      std::count_if(section.checks.begin(), section.checks.end(), std::mem_fn(&Check::verified));
  std::string cells;
  for (const std::string& cell :
       {element("a", {{"href", '#' + anchor}}, markup_text(model_title(*section.named_by))),
        std::to_string(passed) + " of " + std::to_string(section.checks.size()),
        decimals_settled(section.known.proved), decimals_settled(section.known.published)}) {
    cells += element("td", {}, cell);
  }
  return element("tr", {}, cells) + '\n';
}

std::string models_part(const Audit& audit) {
  std::string rows;
  std::string sections;
  for (const ModelSection& section : sections_of(audit)) {
    const std::string anchor = "model-" + section.named_by->weights_sha256.substr(0, 16);
    rows += overview_row(section, anchor);
    sections += model_section(section, anchor);
  }
  if (rows.empty()) return "";
  constexpr auto heading =
      "<tr><th>model</th><th>certificates passed</th><th>decimals proved</th><th>decimals "
      "published</th></tr>\n";
  const std::string key =
      element("p", {{"class", "note"}}, "A model's name in quotes is only a label; its rule defines it.");
  return element("table", {}, heading + rows) + key + '\n' + sections;
}

/// Failures come first on the page, so that nobody has to look for them.
std::string failures_part(const Audit& audit) {
  std::string text;
  const auto add = [&](Verdict verdict, const std::string& markup) {
    text += element("p", {}, verdict_badge(std::string(name_of(verdict))) + ' ' + markup) + '\n';
  };
  for (const Problem& problem : audit.problems) add(problem.verdict, markup_text(problem.message));
  for (const Check& check : audit.checks) {
    const Report& report = check.file.report;
    if (check.failed())
      add(report.verdict, code_element(check.file.path) + ": " + markup_text(report.message));
  }
  return text;
}

std::string other_files_part(const Audit& audit) {
  std::string items;
  for (const std::string& path : audit.manifests)
    items += element("li", {}, code_element(path) + ": applied as a manifest");
  for (const ScanCheck& scan : audit.scans) {
    items += element("li", {},
                     code_element(scan.path) + markup_text(": a scan of " + scan.model + " over " +
                                                           scan.parameter + ", " + scan.outcome()));
  }
  for (const auto& [path, reason] : audit.set_aside)
    items += element("li", {}, code_element(path) + ": " + markup_text(reason));
  return items.empty() ? "" : "<h2>Other files</h2>" + element("ul", {}, items) + '\n';
}

}  // namespace

std::string html_report(const Audit& audit) {
  const std::string verdict(name_of(audit.verdict()));
  const std::string body =
      element("h1", {}, "Bounds on growth rates " + verdict_badge(verdict)) +
      element("p", {}, audit.counts() + ". " + side_note("kappa-audit " KAPPACERT_VERSION)) +
      failures_part(audit) + models_part(audit) + other_files_part(audit);
  return html_page("Audit: " + verdict, body);
}

}  // namespace kappacert::audit
