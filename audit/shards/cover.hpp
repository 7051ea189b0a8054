// The receipts of one run, and whether they cover all of it (docs/clusters.md, "What a merge checks").
#pragma once

#include "shards/receipt.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::audit {

/// The upper bound that a run in shards is to prove, and the certificate for it.
struct Task {
  /// Throws `Invalid` for any method but Collatz-Wielandt. Fills in what `report` can say so far.
  Task(const std::string& path, const Options& options, Report& report);

  std::string sha256;
  EnumerationCertificate certificate;
  Rational upper;
};

/// Empty if there is no such file, or it is not a whole receipt.
std::optional<Receipt> intact_receipt(const std::string& path);

/// Holds only receipts that belong to one task and do not overlap.
class Cover {
 public:
  /// What becomes of a file in a folder that is named like a receipt and cannot be parsed as one.
  enum class Damaged { refuse, count_as_missing };

  /// A `count` of 0 leaves the number of shards to the first receipt.
  Cover(const Task& task, long count) : task_(task), count_(count) {}

  /// Adds a receipt, or all the .json files in a folder. Throws `Invalid`, naming the file that does not fit.
  void read(const std::string& path, Damaged damaged = Damaged::refuse);
  void add(const Receipt& receipt, const std::string& source);

  [[nodiscard]] long count() const { return count_; }
  [[nodiscard]] const std::map<long, Receipt>& receipts() const { return receipts_; }
  [[nodiscard]] std::vector<long> missing() const;
  [[nodiscard]] bool has_failure() const;
  /// Throws `Invalid` if shards made by this release would not fit beside those that are here.
  void require_current_cut() const;

  /// The only path from receipts to `verified`. Throws for every other verdict.
  void conclude(Report& report) const;

 private:
  void read_one(const std::string& path);
  [[nodiscard]] Tally total() const;

  const Task& task_;
  long count_;
  std::map<long, Receipt> receipts_;
  std::map<long, std::string> sources_;
};

/// Ascending numbers as Slurm's --array takes them, such as "3,5-7".
std::string ranges_text(const std::vector<long>& numbers);

}  // namespace kappacert::audit
