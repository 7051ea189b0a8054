#include "scans/scan_check.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "verdict/verify.hpp"

namespace kappacert::audit {
namespace {

ModelFamily stated_family(const Scan& scan) {
  try {
    return {scan.model, scan.parameter};
  } catch (const Invalid& fault) {
    throw Invalid(std::string("model: ") + fault.what());
  }
}

void require_passed(const std::string& file, const Check& check) {
  if (!check.failed()) return;
  const std::string message = "it rests on " + file + ", which is " + check.outcome();
  if (check.file.report.verdict == Verdict::rejected) throw Rejected(message);
  if (check.file.report.verdict == Verdict::invalid) throw Invalid(message);
  throw Undecided(message);
}

/// The claims of the scan's certificates, each of which has passed and is the family at its stated value.
Enclosures certified_enclosures(const Scan& scan, const ModelFamily& family, const std::vector<Check>& checks,
                                ScanCheck& outcome) {
  std::map<std::filesystem::path, const Check*> by_path;
  for (const Check& check : checks) by_path[identity(check.file.path)] = &check;
  Enclosures enclosures;
  for (const auto& [value, file] : scan.certificates) {
    const auto found = by_path.find(identity(named_from(outcome.path, file)));
    if (found == by_path.end()) throw Invalid(file + " is not a certificate");
    const Check& check = *found->second;
    require_passed(file, check);
    const Statement& statement = check.file.statement.value();
    family.require_monomial_weights(value);
    if (!family.has_at(value, statement.rule)) {
      throw Rejected(file + " is about another model than " + family.title() + " at " + scan.parameter + ' ' +
                     scan_number(value));
    }
    enclosures.add(value, statement.claim);
    outcome.skipped = outcome.skipped || check.skipped;
  }
  return enclosures;
}

void require_no_tighter(const Bracket& stated, const Bracket& proved, const std::string& place) {
  const auto refuse = [&](const std::string& side, const Rational& claim, const Rational& bound,
                          Round outward) {
    throw Rejected(place + '.' + side + ": claims " + scan_number(claim) +
                   ", but the certificates prove only " + decimal(bound, decimal_places(claim) + 3, outward));
  };
  if (stated.lower > proved.lower) refuse("lower", stated.lower, proved.lower, Round::down);
  if (stated.upper < proved.upper) refuse("upper", stated.upper, proved.upper, Round::up);
}

void require_points_follow(const Scan& scan, const ModelFamily& family, const Enclosures& enclosures) {
  std::vector<Rational> values;
  for (const ScanPoint& point : scan.points) {
    family.require_monomial_weights(point.value);
    values.push_back(point.value);
  }
  const std::vector<ScanPoint> proved = enclosures.consequences(values, family.density_limits());
  for (std::size_t i = 0; i < scan.points.size(); ++i) {
    const std::string place = "points[" + std::to_string(i) + ']';
    require_no_tighter(scan.points[i].ln_kappa, proved.at(i).ln_kappa, place + ".ln_kappa");
    require_no_tighter(scan.points[i].density, proved.at(i).density, place + ".density");
  }
}

/// People read the table rather than the scan, so one that is there must say the same.
void require_same_table(const std::string& scan_path, const Scan& scan) {
  const std::string path = std::filesystem::path(scan_path).replace_extension(".csv");
  if (std::error_code ignored; !std::filesystem::exists(std::filesystem::symlink_status(path, ignored)))
    return;
  if (const std::string fault = why_not_regular(path); !fault.empty()) throw Invalid(path + ": " + fault);
  std::string found = read_file(path);
  for (std::size_t i = 0; i + 1 < found.size(); ++i) {
    if (found[i] == '\r' && found[i + 1] != '\n') throw Invalid(path + ": a carriage return within a line");
  }
  std::erase(found, '\r');
  const std::string expected = scan_table(scan);
  if (found == expected) return;
  const auto difference = std::ranges::mismatch(expected, found).in1;
  throw Rejected("line " + std::to_string(1 + std::count(expected.begin(), difference, '\n')) + " of " +
                 path + " differs from the scan");
}

}  // namespace

void check_scan(const std::string& path, const Scan& scan, Audit& audit) {
  ScanCheck outcome{path, "", scan.parameter, std::ssize(scan.points)};
  try {
    const ModelFamily family = stated_family(scan);
    outcome.model = family.title();
    require_points_follow(scan, family, certified_enclosures(scan, family, audit.checks, outcome));
    require_same_table(path, scan);
    outcome.verdict = Verdict::verified;
  } catch (...) {
    Report report;
    describe_failure(std::current_exception(), report);
    outcome.verdict = report.verdict;
    audit.problems.push_back({report.verdict, path + ": " + report.message});
  }
  audit.scans.push_back(std::move(outcome));
}

}  // namespace kappacert::audit
