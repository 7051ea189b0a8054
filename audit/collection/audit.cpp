#include "collection/audit.hpp"

#include <algorithm>

#include "collection/contradictions.hpp"
#include "collection/verification.hpp"
#include "scans/scan_check.hpp"
#include "support/resources.hpp"

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

using PinsByFile = std::multimap<fs::path, Pin>;

/// Adds the files that manifests pin or scans rest on, where the walk did not reach them or set them aside.
PinsByFile follow_lists(std::vector<Surveyed>& files, unsigned threads) {
  PinsByFile pins;
  // Each path as it is printed, and who wants it.
  std::map<fs::path, std::pair<std::string, std::string>> wanted;
  for (const Surveyed& file : files) {
    if (!file.manifest) continue;
    for (const Pin& pin : file.manifest->pins) {
      const fs::path path = named_from(file.path, pin.file);
      pins.emplace(identity(path), pin);
      wanted.try_emplace(identity(path), path, "the manifest pins");
    }
  }
  for (const Surveyed& file : files) {
    if (!file.scan) continue;
    for (const ScanCertificate& certificate : file.scan->certificates) {
      const fs::path path = named_from(file.path, certificate.file);
      wanted.try_emplace(identity(path), path, "a scan rests on");
    }
  }
  std::erase_if(files, [&](const Surveyed& file) {
    return !file.excuse.empty() && wanted.contains(identity(file.path));
  });
  for (const Surveyed& file : files) wanted.erase(identity(file.path));
  std::vector<Listed> listed;
  listed.reserve(wanted.size());
  for (const auto& [key, want] : wanted) {
    const auto& [path, who] = want;
    const std::string fault = why_not_regular(path);
    listed.push_back(
        {path, true, fault.empty() ? "" : who + " this file, but it is missing (" + fault + ')'});
  }
  for (Surveyed& file : survey(listed, threads)) files.push_back(std::move(file));
  std::sort(files.begin(), files.end(), [](const auto& a, const auto& b) { return a.path < b.path; });
  return pins;
}

/// Returns false if the pin is broken, which settles the check.
bool apply_pin(const Pin& pin, Check& check) {
  check.slow = pin.slow && (check.slow || !check.pinned);
  check.pinned = true;
  if (check.citation.empty()) check.citation = pin.bounds.citation;
  if (!check.file.statement) return false;
  Report& report = check.file.report;
  std::string fault = shortfall(*check.file.statement, pin.bounds);
  if (fault.empty() && report.sha256 != pin.sha256)
    fault = "changed: the manifest pins the SHA-256 " + pin.sha256;
  if (fault.empty()) return true;
  report.verdict = Verdict::rejected;
  report.message = fault;
  return false;
}

/// Returns the checks that only the verifier can settle.
std::vector<Check*> apply_pins(const PinsByFile& pins, const AuditRequest& request,
                               std::vector<Check>& checks) {
  std::vector<Check*> open;
  for (Check& check : checks) {
    bool intact = check.file.statement.has_value();
    const auto [first, last] = pins.equal_range(identity(check.file.path));
    for (auto pin = first; pin != last; ++pin) intact = apply_pin(pin->second, check) && intact;
    check.skipped = intact && (request.claims_only || (request.quick && check.slow));
    if (intact && !check.skipped) open.push_back(&check);
  }
  return open;
}

void sort_into(Audit& audit, Surveyed file, const PinsByFile& pins) {
  if ((file.manifest || file.scan) && pins.contains(identity(file.path))) {
    file.report.verdict = Verdict::invalid;
    file.report.message = file.scan ? "a scan, not a certificate" : "a manifest, not a certificate";
    audit.checks.push_back({std::move(file)});
  } else if (file.manifest) {
    audit.manifests.push_back(file.path);
    for (CitedBounds& bounds : file.manifest->published) audit.published.push_back(std::move(bounds));
  } else if (!file.excuse.empty()) {
    audit.set_aside.emplace_back(file.path, file.excuse);
  } else if (!file.scan) {
    audit.checks.push_back({std::move(file)});
  }
}

void require_manifests(const std::vector<std::string>& demanded, Audit& audit) {
  for (const std::string& path : demanded) {
    const auto same = [&](const std::string& other) { return identity(other) == identity(path); };
    if (std::none_of(audit.manifests.begin(), audit.manifests.end(), same))
      audit.problems.push_back({Verdict::invalid, "--manifest: " + path + " is not a valid manifest"});
  }
}

void require_something_checked(Audit& audit) {
  if (audit.checks.empty()) {
    audit.problems.push_back({Verdict::invalid, "no certificate was found"});
  } else if (std::all_of(audit.checks.begin(), audit.checks.end(), std::mem_fn(&Check::skipped))) {
    audit.problems.push_back({Verdict::undecided, "every certificate is marked slow; leave out --quick"});
  }
}

}  // namespace

std::string Check::outcome() const { return skipped ? "skipped" : std::string(name_of(file.report.verdict)); }

std::string ScanCheck::outcome() const {
  return skipped && verdict == Verdict::verified ? "skipped" : std::string(name_of(verdict));
}

Verdict Audit::verdict() const {
  std::set<Verdict> failures;
  for (const Problem& problem : problems) failures.insert(problem.verdict);
  for (const Check& check : checks) {
    if (check.failed()) failures.insert(check.file.report.verdict);
  }
  return failures.empty() ? Verdict::verified : *failures.begin();
}

std::string Audit::counts() const {
  std::string text;
  const auto add = [&](long count, const std::string& what) {
    if (count > 0) text += (text.empty() ? "" : ", ") + std::to_string(count) + ' ' + what;
  };
  const auto having = [&](std::string_view outcome) {
    return std::count_if(checks.begin(), checks.end(),
                         [&](const Check& c) { return c.outcome() == outcome; });
  };
  // "Passed", so that a search for the word of the verdict does not match the last line of a failed audit.
  add(having("verified"), "passed");
  for (const char* outcome : {"rejected", "invalid", "undecided"}) add(having(outcome), outcome);
  add(having("skipped"), "skipped as slow (compared with the manifest only)");
  add(std::ssize(problems), problems.size() == 1 ? "other problem" : "other problems");
  return text;
}

Audit run_audit(const AuditRequest& request) {
  const unsigned threads = Resources(request.options).threads();
  std::vector<std::string> paths = request.paths;
  paths.insert(paths.end(), request.manifests.begin(), request.manifests.end());
  std::vector<Surveyed> files = survey(walk(paths, request.excluded), threads);
  const PinsByFile pins = follow_lists(files, threads);
  std::vector<std::pair<std::string, Scan>> scans;
  for (const Surveyed& file : files) {
    if (file.scan) scans.emplace_back(file.path, *file.scan);
  }
  Audit audit;
  for (Surveyed& file : files) sort_into(audit, std::move(file), pins);
  require_manifests(request.manifests, audit);
  verify_all(apply_pins(pins, request, audit.checks), request.options);
  for (std::string& message : find_contradictions(audit.checks, audit.published))
    audit.problems.push_back({Verdict::rejected, std::move(message)});
  for (const auto& [path, scan] : scans) check_scan(path, scan, audit);
  require_something_checked(audit);
  return audit;
}

}  // namespace kappacert::audit
