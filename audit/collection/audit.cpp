#include "collection/audit.hpp"

#include <algorithm>

#include "collection/contradictions.hpp"
#include "collection/verification.hpp"
#include "support/resources.hpp"

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

using PinsByFile = std::multimap<fs::path, Pin>;

/// Adds the files that manifests pin and the walk did not reach, or set aside.
PinsByFile follow_manifests(std::vector<Surveyed>& files, unsigned threads) {
  PinsByFile pins;
  std::map<fs::path, std::string> wanted;
  for (const Surveyed& file : files) {
    if (!file.manifest) continue;
    for (const Pin& pin : file.manifest->pins) {
      fs::path path = fs::path(file.path).parent_path() / pin.file;
      if (path == "-") path = "." / path;
      pins.emplace(identity(path), pin);
      wanted.emplace(identity(path), path);
    }
  }
  std::erase_if(files, [&](const Surveyed& file) {
    return !file.excuse.empty() && pins.contains(identity(file.path));
  });
  for (const Surveyed& file : files) wanted.erase(identity(file.path));
  std::vector<Listed> listed;
  listed.reserve(wanted.size());
  for (const auto& [key, path] : wanted) {
    const std::string fault = why_not_regular(path);
    listed.push_back(
        {path, true, fault.empty() ? "" : "the manifest pins this file, but it is missing (" + fault + ')'});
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
  if (file.manifest && pins.contains(identity(file.path))) {
    file.report.verdict = Verdict::invalid;
    file.report.message = "a manifest, not a certificate";
    audit.checks.push_back({std::move(file)});
  } else if (file.manifest) {
    audit.manifests.push_back(file.path);
    for (CitedBounds& bounds : file.manifest->published) audit.published.push_back(std::move(bounds));
  } else if (!file.excuse.empty()) {
    audit.set_aside.emplace_back(file.path, file.excuse);
  } else {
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
  const PinsByFile pins = follow_manifests(files, threads);
  Audit audit;
  for (Surveyed& file : files) sort_into(audit, std::move(file), pins);
  require_manifests(request.manifests, audit);
  verify_all(apply_pins(pins, request, audit.checks), request.options);
  for (std::string& message : find_contradictions(audit.checks, audit.published))
    audit.problems.push_back({Verdict::rejected, std::move(message)});
  require_something_checked(audit);
  return audit;
}

}  // namespace kappacert::audit
