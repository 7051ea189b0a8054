#include "collection/verification.hpp"

#include <algorithm>
#include <chrono>

#include "support/resources.hpp"
#include "support/text.hpp"

namespace kappacert::audit {
namespace {

void verify_one(Check& check, const Options& options) {
  const auto start = std::chrono::steady_clock::now();
  Surveyed& file = check.file;
  Report report = file.bytes ? verify(*file.bytes, options) : verify_file(file.path, options);
  check.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  // The pins and the contradictions are judged on the bytes that were surveyed.
  if (report.sha256 == file.report.sha256) {
    file.report = std::move(report);
  } else {
    file.report.verdict = Verdict::undecided;
    file.report.message = "the file changed during the audit; run it again";
  }
}

/// Runs the checks side by side. The last few get the threads that no waiting check needs.
void verify_side_by_side(const std::vector<Check*>& checks, const Options& options) {
  Resources resources(options);
  std::atomic<double> done = 0;
  // The stages of one certificate say little about how far it is, so they only serve as a sign of life.
  const auto show_progress = [&](std::string_view, double) {
    resources.report("certificates", done / static_cast<double>(checks.size()));
  };
  parallel_for(checks.size(), resources.threads(), [&](std::size_t index, unsigned) {
    Options own = options;
    own.threads = std::max<std::size_t>(1, resources.threads() / (checks.size() - index));
    own.progress = show_progress;
    verify_one(*checks[index], own);
    done += 1;
  });
}

void verify_alone(Check& check, const Options& options) {
  Options own = options;
  own.progress = [&](std::string_view stage, double fraction) {
    if (options.progress) options.progress(printable(check.file.path) + ": " + std::string(stage), fraction);
  };
  verify_one(check, own);
}

}  // namespace

void verify_all(const std::vector<Check*>& checks, const Options& options) {
  if (checks.size() == 1) return verify_alone(*checks.front(), options);
  std::vector<Check*> quick;
  std::copy_if(checks.begin(), checks.end(), std::back_inserter(quick), [](Check* c) { return !c->slow; });
  verify_side_by_side(quick, options);
  // A slow one gets every thread, and all the memory.
  for (Check* check : checks) {
    if (check->slow) verify_alone(*check, options);
  }
}

}  // namespace kappacert::audit
