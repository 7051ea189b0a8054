// Proves the free energy and the density of a family at several values (docs/scans.md).
#pragma once

#include "common/scans/scan_file.hpp"
#include "kappacert/verify.hpp"
#include "text/callbacks.hpp"

namespace kappacert {

/// A neighbour's value has half as many, and must fit in the name of a model.
constexpr long most_scan_digits = 400;

struct ScanResult {
  Scan scan;
  /// The points at which, or beside which, κ has fewer digits than were asked for.
  std::set<Rational> short_points;
};

struct ScanSettings {
  /// Positive, in any order.
  std::vector<Rational> values;
  long digits = 10;
  /// Gets a way to the scan of the points that are finished.
  std::function<void(const std::function<ScanResult()>&)> after_point{};
};

/// A certificate, under the name that the scan's file is to give it, and its claim by `proved_claim`.
struct ProvedFile {
  std::string file;
  Claim claim;
};

/// Makes or finds certificates for the family at a value, with bounds at most 10^-digits apart if it can. It
/// returns whatever it has, which may be nothing. An exception ends the scan.
using PointProver = std::function<std::vector<ProvedFile>(const Rational& value, long digits)>;

/// The claim of a certificate. Throws unless it verifies, and is about the family at this value.
Claim proved_claim(std::string_view certificate, const ModelFamily& family, const Rational& value,
                   const Options& options);

/// The path of a certificate for this value from the scan's folder, without ".json".
std::string stem_for(const std::string& parameter, const Rational& value);

/// Whether the files together put κ within 10^-digits.
bool reach_digits(const std::vector<ProvedFile>& files, long digits);

/// Proves κ at each value, and then at neighbours on both sides. One line for each value goes to `log`.
ScanResult run_scan(const ModelFamily& family, const ScanSettings& settings, const PointProver& prove,
                    const Listener& log);

}  // namespace kappacert
