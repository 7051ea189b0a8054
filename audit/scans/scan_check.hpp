// Holds a scan to what its certificates prove (docs/scans.md, "The audit").
#pragma once

#include "collection/audit.hpp"

namespace kappacert::audit {

/// Adds the scan to `audit.scans`, and its first fault to `audit.problems`. The audit's checks must be
/// finished, and include each file that the scan names.
void check_scan(const std::string& path, const Scan& scan, Audit& audit);

}  // namespace kappacert::audit
