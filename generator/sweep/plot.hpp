// Line plots and error bars as SVG, and their data as CSV.
#pragma once

#include <string>
#include <vector>

namespace kappacert {

struct PlotAxis {
  std::string label;
  bool logarithmic = false;
  /// Allows ticks between whole numbers, or between powers of ten.
  bool fine = false;
};

struct ErrorBar {
  double x, low, high;
};

struct PlotSeries {
  std::string label;
  std::vector<std::pair<double, double>> points;
  /// Each has a mark at its middle, and no line joins them.
  std::vector<ErrorBar> bars{};
};

struct Plot {
  std::string title, subtitle;
  PlotAxis x, y;
  std::vector<PlotSeries> series;
  /// The same data with exact numbers, under a row of headings.
  std::vector<std::vector<std::string>> table;
};

/// Self-contained, with every label as text. A point that an axis cannot show is left out.
std::string plot_as_svg(const Plot& plot);

/// No cell can start a formula in a spreadsheet.
std::string plot_as_csv(const Plot& plot);

}  // namespace kappacert
