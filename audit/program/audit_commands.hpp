// What each command of kappa-audit does, once its arguments are parsed.
#pragma once

#include "collection/audit.hpp"
#include "collection/pinning.hpp"
#include "methods/collatz_wielandt/ring_walk.hpp"
#include "reports/digits.hpp"

namespace kappacert::audit {

/// The text for standard output, and the exit code. For a command that gives no verdict, 0 means "done".
struct Outcome {
  std::string output;
  Verdict code = Verdict::verified;
};

struct ReportFiles {
  std::string junit, json, markdown, html;
};

struct DigitsRequest {
  std::string certificate;
  Quantity quantity = Quantity::kappa;
  bool as_b_file = false;
  Options options;
};

struct AtlasRequest {
  std::string manifest, html, markdown, note;
};

struct ShardRequest {
  std::string certificate;
  /// One folder, or for a merge any files and folders.
  std::vector<std::string> receipts;
  /// A count of 0 is left to the receipts.
  Share share = {0, 0};
  Options options;
};

Outcome audit_command(const AuditRequest& request, const ReportFiles& files, bool json);
Outcome digits_command(const DigitsRequest& request);
Outcome atlas_command(const AtlasRequest& request);
Outcome shard_command(const ShardRequest& request);
Outcome missing_command(const ShardRequest& request);
/// With `resume`, the missing shards are run first.
Outcome merge_command(const ShardRequest& request, bool resume, bool json);

/// Breaks up the word of the verdict, which a file's name may hold, so that no search of a shard's log finds
/// it.
std::string without_verdict_word(std::string text);

}  // namespace kappacert::audit
