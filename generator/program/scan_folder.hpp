// The files of a scan: certificates that a later run can take up again, the table and the plots.
#pragma once

#include <filesystem>

#include "scan/scanning.hpp"

namespace kappacert {

class ScanFolder {
 public:
  /// Makes the folder. Throws `Invalid` if it holds the scan of another family.
  ScanFolder(std::filesystem::path folder, const ModelFamily& family, Options options);

  /// A `PointProver`. It reuses what an earlier run finished, and otherwise calls `generate`.
  [[nodiscard]] std::vector<ProvedFile> prove(const Rational& value, long digits) const;
  void write(const ScanResult& result, long digits) const;

 private:
  /// The certificates for this value that pass their check. `stem` is their path without ".json".
  [[nodiscard]] std::vector<ProvedFile> checked_files(const std::string& stem, const Rational& value) const;
  /// Returns why the run fell short, or nothing if it did not.
  [[nodiscard]] std::string generate_at(const std::string& stem, const Rational& value, long digits) const;

  std::filesystem::path folder_;
  const ModelFamily& family_;
  Options options_;
};

}  // namespace kappacert
