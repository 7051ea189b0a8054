#include "shards/running.hpp"

#include <ctime>
#include <filesystem>

#include "common/safe_file.hpp"
#include "methods/collatz_wielandt/enumeration.hpp"
#include "support/failure.hpp"

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Fails before the work rather than after it.
std::string prepared_receipt_path(const std::string& folder, Share share) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw Invalid("cannot make the folder " + folder + ": " + error.message());
  std::string path = fs::path(folder) / receipt_name(share);
  require_writable(path);
  return path;
}

/// One set-up of an engine, which serves any number of shards.
class ShardRunner {
 public:
  ShardRunner(const Task& task, const Options& options, long shares)
      : task_(task), resources_(options), enumeration_(task.certificate, resources_, shares) {}

  Receipt run(Share share, const std::string& path) {
    Receipt receipt;
    receipt.certificate_sha256 = task_.sha256;
    receipt.upper = task_.upper;
    receipt.share = share;
    receipt.engine = enumeration_.engine_name();
    const double start = processor_seconds();
    receipt.tally = enumeration_.check(task_.upper, share);
    receipt.setup_seconds = start - accounted_seconds_;
    accounted_seconds_ = processor_seconds();
    receipt.check_seconds = accounted_seconds_ - start;
    write_file_safely(path, receipt_text(receipt));
    return receipt;
  }

 private:
  const Task& task_;
  Resources resources_;
  Enumeration enumeration_;
  double accounted_seconds_ = 0;
};

}  // namespace

ShardResult run_shard(const Task& task, Share share, const std::string& folder, const Options& options) {
  if (share.index >= share.count)
    throw Invalid("--index: the shards are numbered from 0 to " + std::to_string(share.count - 1));
  const std::string path = prepared_receipt_path(folder, share);
  if (const std::optional<Receipt> earlier = intact_receipt(path)) {
    Cover cover(task, share.count);
    cover.read(path);
    cover.require_current_cut();
    if (earlier->share.index != share.index) throw Invalid(path + ": the receipt of another shard");
    return {*earlier, true};
  }
  return {ShardRunner(task, options, share.count).run(share, path), false};
}

Cover cover_so_far(const Task& task, long count, const std::string& folder) {
  Cover cover(task, count);
  if (std::error_code error; fs::exists(folder, error) || error)
    cover.read(folder, Cover::Damaged::count_as_missing);
  if (!cover.missing().empty()) cover.require_current_cut();
  return cover;
}

void run_missing_shards(const Task& task, Cover& cover, const std::string& folder, const Options& options) {
  const std::vector<long> missing = cover.missing();
  if (missing.empty() || cover.has_failure()) return;
  prepared_receipt_path(folder, {missing.front(), cover.count()});
  double finished = 0;
  bool started = false;
  Options overall = options;
  overall.progress = [&](std::string_view stage, double fraction) {
    if (!options.progress) return;
    if (!started) return options.progress(stage, fraction);
    options.progress("shards", (finished + fraction) / static_cast<double>(missing.size()));
  };
  // The budget is for all that is left to do.
  ShardRunner runner(task, overall, cover.count() / std::ssize(missing));
  started = true;
  for (const long index : missing) {
    const Share share = {index, cover.count()};
    const std::string path = prepared_receipt_path(folder, share);
    if (intact_receipt(path)) {
      cover.read(path);  // another process has done it meanwhile
    } else {
      cover.add(runner.run(share, path), path);
    }
    if (!cover.receipts().contains(index)) throw Invalid(path + ": the receipt of another shard");
    if (cover.receipts().at(index).tally.finding.kind != Finding::holds) return;
    ++finished;
  }
}

}  // namespace kappacert::audit
