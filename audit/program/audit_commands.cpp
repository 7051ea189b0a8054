#include "program/audit_commands.hpp"

#include "common/safe_file.hpp"
#include "methods/collatz_wielandt/enumeration.hpp"
#include "reports/atlas.hpp"
#include "reports/reports.hpp"
#include "shards/running.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "verdict/verify.hpp"

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

constexpr long default_shards = 100;

/// A forgotten file name, as in `--junit *.json`, must not cost a certificate.
void require_no_input_at(const std::string& path) {
  if (path == "-" || !why_not_regular(path).empty() || !may_be_json(path)) return;
  if (survey(Listed{path}).excuse != "a report")
    throw Invalid("a report would overwrite " + path + ", which is not an earlier report");
}

std::string shard_statistics(const Cover& cover) {
  if (cover.receipts().empty()) return "";
  double total = 0;
  double slowest = 0;
  for (const auto& [index, receipt] : cover.receipts()) {
    total += receipt.setup_seconds + receipt.check_seconds;
    slowest = std::max(slowest, receipt.setup_seconds + receipt.check_seconds);
  }
  return "shards       " + std::to_string(cover.receipts().size()) + " of " + std::to_string(cover.count()) +
         "; processor seconds: " + seconds_text(total) + " in all, " + seconds_text(slowest) + " at most\n";
}

/// Adds the members of a merge to the verifier's JSON object.
std::string with_shard_members(std::string object, const Cover& cover) {
  return object.insert(object.rfind('}'), ",\"shards\":" + std::to_string(cover.count()) + ",\"missing\":" +
                                              spell(cover.missing()) + ",\"trusts_receipts\":true");
}

Cover resumed_cover(const Task& task, const ShardRequest& request) {
  const std::string& folder = request.receipts.at(0);
  const long earlier_count = cover_so_far(task, request.share.count, folder).count();
  Cover cover = cover_so_far(task, earlier_count == 0 ? default_shards : earlier_count, folder);
  run_missing_shards(task, cover, folder, request.options);
  return cover;
}

Cover merged_cover(const Task& task, const ShardRequest& request) {
  Cover cover(task, request.share.count);
  for (const std::string& path : request.receipts) cover.read(path);
  return cover;
}

}  // namespace

Outcome audit_command(const AuditRequest& request, const ReportFiles& files, bool json) {
  using Writer = std::string (*)(const Audit&);
  std::vector<std::pair<std::string, Writer>> reports = {{files.junit, junit_report},
                                                         {files.json, json_report},
                                                         {files.markdown, markdown_report},
                                                         {files.html, html_report}};
  std::erase_if(reports, [](const auto& report) { return report.first.empty(); });
  std::set<fs::path> places;
  if (json) places.insert("-");
  for (const auto& [path, writer] : reports) {
    if (!places.insert(identity(path)).second) throw Invalid("two reports would both be written to " + path);
    require_writable(path);
    require_no_input_at(path);
  }
  const Audit audit = run_audit(request);
  Outcome outcome = {json ? json_report(audit) : table_report(audit), audit.verdict()};
  for (const auto& [path, writer] : reports) {
    if (path == "-") {
      outcome.output = writer(audit);
    } else {
      write_file_safely(path, writer(audit));
    }
  }
  return outcome;
}

Outcome digits_command(const DigitsRequest& request) {
  const std::string bytes = read_file(request.certificate);
  const Report report = verify(bytes, request.options);
  if (report.verdict != Verdict::verified) return {to_text(report), report.verdict};
  const Claim claim = read_certificate(bytes).claim;
  const std::string digits = settled_digits(claim, request.quantity);
  if (digits.empty())
    throw Undecided(claim.lower && claim.upper ? "the bounds share no digit"
                                               : "one bound alone settles no digit");
  return {request.as_b_file ? b_file(digits) : digits + '\n'};
}

Outcome atlas_command(const AtlasRequest& request) {
  if (request.html.empty() && request.markdown.empty()) throw Invalid("give --html FILE or --markdown FILE");
  if (!request.html.empty() && identity(request.html) == identity(request.markdown))
    throw Invalid("two reports would both be written to " + request.html);
  for (const std::string& path : {request.html, request.markdown}) {
    if (path.empty()) continue;
    require_writable(path);
    require_no_input_at(path);
  }
  const Audit pinned = pinned_claims(request.manifest);
  const std::string folder = fs::path(request.manifest).parent_path();
  if (!request.html.empty()) write_file_safely(request.html, atlas_page(pinned, folder, request.note));
  if (!request.markdown.empty()) write_file_safely(request.markdown, atlas_table(pinned, folder));
  return {};
}

Outcome shard_command(const ShardRequest& request) {
  Report unused;
  const Task task(request.certificate, request.options, unused);
  const auto [receipt, reused] = run_shard(task, request.share, request.receipts.at(0), request.options);
  require_no_failure(receipt.tally);
  return {"shard " + std::to_string(receipt.share.index) + " of " + std::to_string(receipt.share.count) +
          (reused ? " was done already: " : " is done: ") + receipt.tally.orbit_sum.get_str() +
          " states hold. Only a merge of all shards gives a verdict.\n"};
}

Outcome missing_command(const ShardRequest& request) {
  Report unused;
  const Task task(request.certificate, request.options, unused);
  const Cover cover = cover_so_far(task, request.share.count, request.receipts.at(0));
  if (cover.count() == 0) throw Invalid("there is no receipt yet, so --count is needed");
  const std::vector<long> missing = cover.missing();
  return {missing.empty() ? "" : ranges_text(missing) + '\n'};
}

Outcome merge_command(const ShardRequest& request, bool resume, bool json) {
  Report report;
  std::optional<Task> task;
  std::optional<Cover> cover;
  try {
    task.emplace(request.certificate, request.options, report);
    cover.emplace(resume ? resumed_cover(*task, request) : merged_cover(*task, request));
    cover->conclude(report);
  } catch (...) {
    describe_failure(std::current_exception(), report);
  }
  if (json) return {cover ? with_shard_members(to_json(report), *cover) : to_json(report), report.verdict};
  return {(cover ? shard_statistics(*cover) : "") + to_text(report), report.verdict};
}

std::string without_verdict_word(std::string text) {
  const std::string_view word = name_of(Verdict::verified);
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at))
    text.replace(at, 1, "\\x76");
  return text;
}

}  // namespace kappacert::audit
