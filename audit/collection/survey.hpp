// Tells what each file is, from its content (docs/audit.md, "What is checked").
#pragma once

#include "collection/manifest.hpp"
#include "collection/walk.hpp"
#include "common/scans/scan_file.hpp"
#include "kappacert/verify.hpp"

namespace kappacert::audit {

/// A certificate, a manifest, a scan, a file with an excuse, or else a file with a fault.
struct Surveyed {
  std::string path;
  std::optional<Statement> statement;
  std::optional<Manifest> manifest;
  std::optional<Scan> scan;
  /// Why the file needs no check.
  std::string excuse;
  /// The hash, and for a faulty file the verdict and the message.
  Report report;
  /// Kept only where the file cannot be read twice, as with a pipe.
  std::optional<std::string> bytes;

  [[nodiscard]] bool is_faulty() const { return !statement && !manifest && !scan && excuse.empty(); }
};

/// False only if the first bytes show that the file is no JSON object, in any encoding that we read.
bool may_be_json(const std::string& path);

Surveyed survey(const Listed& listed);

std::vector<Surveyed> survey(const std::vector<Listed>& files, unsigned threads);

}  // namespace kappacert::audit
