#include "shards/cover.hpp"

#include "collection/fields.hpp"
#include "collection/walk.hpp"
#include "common/certificates/by_method.hpp"
#include "methods/collatz_wielandt/enumeration.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"
#include "verdict/verify.hpp"

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

/// The order in which one whole run ranks its states: a failure, the larger excess, the earlier state.
bool is_worse_tally(const Tally& tally, const Tally& other) {
  if (tally.state.empty() || other.finding.kind != Finding::holds) return false;
  return other.state.empty() || tally.finding.kind != Finding::holds ||
         std::tie(tally.finding.excess, other.state) > std::tie(other.finding.excess, tally.state);
}

void require_belongs(const Receipt& receipt, const Task& task) {
  if (receipt.certificate_sha256 != task.sha256)
    throw Invalid("a receipt for another certificate, whose SHA-256 is " + receipt.certificate_sha256);
  if (receipt.upper != task.upper) {
    throw Invalid("a receipt for the upper bound " + exact_text(receipt.upper) + ", not for " +
                  exact_text(task.upper));
  }
}

}  // namespace

Task::Task(const std::string& path, const Options& options, Report& report) {
  const std::string bytes = read_file(path);
  report.sha256 = sha256 = kappacert::sha256(bytes);
  Certificate read = read_certificate(bytes);
  describe_certificate(read, report);
  read.claim = claim_to_check(read, options);
  certificate = by_method<EnumerationProof>(
      std::move(read), "only a collatz-wielandt certificate can be split; give this one to kappa-verify");
  upper = certificate.claim.upper.value();
}

std::optional<Receipt> intact_receipt(const std::string& path) {
  if (std::error_code ignored; !fs::exists(path, ignored)) return std::nullopt;
  if (const std::string fault = why_not_regular(path); !fault.empty()) throw Invalid(path + ": " + fault);
  const std::string bytes = read_file(path);
  try {
    return read_receipt(bytes);
  } catch (const Invalid&) {
    return std::nullopt;
  }
}

void Cover::read(const std::string& path, Damaged damaged) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return read_one(path);
  const fs::directory_iterator entries(path, error);
  if (error) throw Invalid("cannot read " + path + ": " + error.message());
  for (const fs::path& file : std::set<fs::path>(begin(entries), end(entries))) {
    if (!has_json_name(file)) continue;
    if (const std::string fault = why_not_regular(file); !fault.empty())
      throw Invalid(file.string() + ": " + fault);
    const bool redo = damaged == Damaged::count_as_missing && matches_any({"shard-*-of-*.json"}, file);
    if (!redo || intact_receipt(file)) read_one(file);
  }
}

void Cover::read_one(const std::string& path) {
  try {
    const std::string bytes = read_file(path);
    // The certificate may well be kept beside its receipts.
    if (sha256(bytes) != task_.sha256) add(read_receipt(bytes), path);
  } catch (const Invalid& fault) {
    throw Invalid(path + ": " + fault.what());
  }
}

void Cover::add(const Receipt& receipt, const std::string& source) {
  require_belongs(receipt, task_);
  const auto [index, count] = receipt.share;
  if (count_ != 0 && count != count_) {
    throw Invalid("one of " + std::to_string(count) + " shards, which overlaps this run of " +
                  std::to_string(count_) + " shards");
  }
  if (!receipts_.empty() && receipt.cut != receipts_.begin()->second.cut)
    throw Invalid("made by a release that cuts the shards differently from " + sources_.begin()->second);
  if (receipts_.contains(index))
    throw Invalid("shard " + std::to_string(index) + " is repeated; it is also in " + sources_.at(index));
  count_ = count;
  receipts_[index] = receipt;
  sources_[index] = source;
}

std::vector<long> Cover::missing() const {
  std::vector<long> indices;
  for (long index = 0; index < count_; ++index) {
    if (!receipts_.contains(index)) indices.push_back(index);
  }
  return indices;
}

bool Cover::has_failure() const { return total().finding.kind != Finding::holds; }

void Cover::require_current_cut() const {
  if (receipts_.empty() || receipts_.begin()->second.cut == current_cut) return;
  throw Invalid(
      sources_.begin()->second +
      ": made by a release that cuts the shards differently; finish with that one, or start afresh");
}

Tally Cover::total() const {
  Tally worst;
  Integer orbit_sum;
  for (const auto& [index, receipt] : receipts_) {
    orbit_sum += receipt.tally.orbit_sum;
    if (is_worse_tally(receipt.tally, worst)) worst = receipt.tally;
  }
  worst.orbit_sum = orbit_sum;
  return worst;
}

void Cover::conclude(Report& report) const {
  const Tally tally = total();
  if (tally.finding.kind != Finding::holds) report.witness = tally.state;
  require_no_failure(tally);
  if (count_ == 0) throw Undecided("no receipt was found; run the shards first");
  if (const std::vector<long> absent = missing(); !absent.empty()) {
    throw Undecided("no receipt for " + std::to_string(absent.size()) + " of the " + std::to_string(count_) +
                    " shards; run " + (absent.size() == 1 ? "shard " : "shards ") + ranges_text(absent));
  }
  require_coverage(task_.certificate, tally.orbit_sum);
  report.states = tally.orbit_sum.get_str();
  report.worst_state = tally.state;
  // The fast engine is the one that needs more trust, so one shard of it is enough to name it.
  for (const auto& [index, receipt] : receipts_) {
    if (report.engine != "fast") report.engine = receipt.engine;
  }
  describe_bounds({{}, task_.upper}, report);
  report.message = "this verdict trusts the receipts of " + std::to_string(count_) +
                   (count_ == 1 ? " shard" : " shards") + ", and whoever could write them";
  report.verdict = Verdict::verified;
}

std::string ranges_text(const std::vector<long>& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    text += (first == 0 ? "" : ",") + std::to_string(numbers[first]);
    if (last > first) text += '-' + std::to_string(numbers[last]);
  }
  return text;
}

}  // namespace kappacert::audit
