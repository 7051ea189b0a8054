// Verifies a collection of certificates, and holds it to its manifests and scans (docs/audit.md).
#pragma once

#include "collection/survey.hpp"

namespace kappacert::audit {

struct AuditRequest {
  std::vector<std::string> paths, manifests, excluded;
  /// Certificates that a manifest marks as slow are compared with it, but not verified.
  bool quick = false;
  /// Skips every proof.
  bool claims_only = false;
  /// For each certificate. The threads are shared among them, and the progress is that of the whole audit.
  Options options;
};

/// A certificate, or a file that should have been one.
struct Check {
  Surveyed file;
  bool pinned = false, slow = false;
  /// Matches its pin, and was left at that.
  bool skipped = false;
  std::string citation{};
  double seconds = 0;

  [[nodiscard]] bool verified() const { return file.report.verdict == Verdict::verified; }
  [[nodiscard]] bool failed() const { return !verified() && !skipped; }
  /// The verdict, or "skipped".
  [[nodiscard]] std::string outcome() const;
};

/// A scan that fails is among the problems too.
struct ScanCheck {
  std::string path, model, parameter;
  long points = 0;
  Verdict verdict = Verdict::undecided;
  /// It rests on a certificate whose proof was skipped.
  bool skipped = false;

  /// The verdict, or "skipped".
  [[nodiscard]] std::string outcome() const;
};

/// A fault of the collection as a whole.
struct Problem {
  Verdict verdict;
  std::string message;
};

struct Audit {
  std::vector<Check> checks;
  std::vector<ScanCheck> scans;
  std::vector<Problem> problems;
  std::vector<std::string> manifests;
  std::vector<CitedBounds> published;
  /// The path of each file that needs no check, and why.
  std::vector<std::pair<std::string, std::string>> set_aside;

  /// The first of rejected, invalid and undecided that occurs, or else verified.
  [[nodiscard]] Verdict verdict() const;
  /// Such as "3 passed, 1 rejected".
  [[nodiscard]] std::string counts() const;
};

Audit run_audit(const AuditRequest& request);

}  // namespace kappacert::audit
