#include "scan/scan_plots.hpp"

#include <limits>

namespace kappacert {
namespace {

using ScannedQuantity = Bracket ScanPoint::*;

/// Points that fell short get a series of their own. No line joins points, since nothing between is tabled.
std::vector<PlotSeries> bars_of(const ScanResult& result, ScannedQuantity quantity, long digits) {
  const std::string asked = std::to_string(digits) + " decimals";
  std::vector<PlotSeries> series = {{"kappa to " + asked, {}}, {"short of " + asked, {}}};
  for (const ScanPoint& point : result.scan.points) {
    const auto& [lower, upper] = point.*quantity;
    series[result.short_points.count(point.value)].bars.push_back(
        {point.value.get_d(), lower.get_d(), upper.get_d()});
  }
  if (result.short_points.empty()) series.pop_back();
  return series;
}

PlotSeries widths_of(const Scan& scan, ScannedQuantity quantity, const std::string& label) {
  PlotSeries series{label, {}};
  for (const ScanPoint& point : scan.points) {
    if (const Rational width = (point.*quantity).width(); width > 0)
      series.points.emplace_back(point.value.get_d(),
                                 std::max(width.get_d(), std::numeric_limits<double>::min()));
  }
  return series;
}

}  // namespace

std::map<std::string, Plot> scan_plots(const ModelFamily& family, const ScanResult& result, long digits) {
  const Scan& scan = result.scan;
  const std::string meaning = scan.parameter == fugacity_parameter ? ""
                              : family.model().text.empty()        ? ", the weight exp(J/kT)"
                                                                   : ", a Boltzmann weight";
  const PlotAxis x = {scan.parameter + meaning, scan.points.back().value > 10 * scan.points.front().value,
                      true};
  const auto plot = [&](const std::string& title, const std::string& subtitle, const PlotAxis& y,
                        const std::vector<PlotSeries>& series) {
    return Plot{title + " of " + family.title(), subtitle, x, y, series, {}};
  };
  const std::string proved = "Each bar is proved to hold the true value. A narrow bar hides behind its mark.";
  return {
      {"free-energy", plot("Free energy", proved, {"ln kappa, or -F/kT per site", false, true},
                           bars_of(result, &ScanPoint::ln_kappa, digits))},
      {"density", plot("Density", proved, {"d ln kappa / d ln " + scan.parameter, false, true},
                       bars_of(result, &ScanPoint::density, digits))},
      {"widths", plot("Error bars", "The distance between the proved bounds at each point", {"width", true},
                      {widths_of(scan, &ScanPoint::density, "density"),
                       widths_of(scan, &ScanPoint::ln_kappa, "ln kappa")})}};
}

}  // namespace kappacert
