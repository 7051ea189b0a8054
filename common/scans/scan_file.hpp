// The file that states a scan, and its table (docs/scans.md, "The scan file").
#pragma once

#include "common/scans/model_family.hpp"

namespace kappacert {

/// Every pair of certificates is compared, so their number is limited.
constexpr long most_scan_points = 500, most_scan_certificates = 5000;

struct ScanCertificate {
  Rational value;
  /// From the scan's folder.
  std::string file;
};

struct Scan {
  ModelSource model;
  std::string parameter;
  std::vector<ScanCertificate> certificates;
  /// By rising value.
  std::vector<ScanPoint> points;
};

/// Checks the shape alone. Throws `Invalid` with the place and the cause.
Scan read_scan(std::string_view bytes);

std::string scan_text(const Scan& scan);

/// The points as CSV, under a row of headings.
std::string scan_table(const Scan& scan);

/// Exact: a decimal without an exponent where there is one, and p/q otherwise.
std::string scan_number(const Rational& value);

}  // namespace kappacert
