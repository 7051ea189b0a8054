// The pictures of a scan.
#pragma once

#include "scan/scanning.hpp"
#include "sweep/plot.hpp"

namespace kappacert {

/// By name: "free-energy" and "density" with their error bars, and "widths" for the size of those bars.
std::map<std::string, Plot> scan_plots(const ModelFamily& family, const ScanResult& result, long digits);

}  // namespace kappacert
