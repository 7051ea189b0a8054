#include "sweep/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr double plot_width = 720, plot_height = 450;
constexpr double frame_left = 76, frame_right = 692, frame_top = 98, frame_bottom = 394;

std::string as_xml_text(const std::string& text) {
  std::string result;
  for (const char c : printable(text)) {
    const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    result += markup ? "&#" + std::to_string(c) + ';' : std::string(1, c);
  }
  return result;
}

std::string as_csv_cell(const std::string& text) {
  std::string plain = printable(text);
  const bool is_number = plain.find_first_not_of("0123456789.e+-") == std::string::npos;
  if (is_number) return plain;
  std::string cell = std::string_view("=+-@ ").find(plain[0]) == std::string_view::npos ? "\"" : "\"'";
  for (const char c : plain) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string tick_number(double value, int places) {
  std::ostringstream text;
  text.precision(places);
  text << (value < 0 ? "&#8722;" : "") << std::fixed << std::abs(value);
  return text.str();
}

/// Maps values to pixels, over a range that ends on round numbers.
class AxisScale {
 public:
  AxisScale(const PlotAxis& axis, const std::vector<double>& values, double first_pixel, double last_pixel)
      : logarithmic_(axis.logarithmic), first_pixel_(first_pixel), last_pixel_(last_pixel) {
    const double least = values.empty() ? 0 : coordinate(std::ranges::min(values));
    const double most = values.empty() ? 1 : coordinate(std::ranges::max(values));
    if (axis.fine && logarithmic_ && most - least <= 3 && least >= -4 && most <= 5) {
      tick_within_decades(least, most);
    } else if (axis.fine && !logarithmic_) {
      // A label has room for about seven digits.
      const double span = std::max({most - least, 1e-5 * std::abs(most), 1e-5});
      tick_evenly(least, most, std::pow(10, std::floor(std::log10(span)) - 1));
    } else {
      tick_evenly(least, most, 1);
    }
  }

  [[nodiscard]] double pixel(double value) const { return pixel_at(coordinate(value)); }

  /// Pixels, and their labels as SVG.
  [[nodiscard]] std::vector<std::pair<double, std::string>> ticks() const {
    std::vector<std::pair<double, std::string>> result = ticks_;
    for (auto& [place, label] : result) place = pixel_at(place);
    return result;
  }

 private:
  /// `step` is the least that will do, and a power of ten.
  void tick_evenly(double least, double most, double step) {
    for (int i = 0; (most - least) / step > 12; ++i) step *= i % 3 == 1 ? 2.5 : 2;
    const int places = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 0.01)));
    const long first = std::lround(std::floor(least / step));
    for (long tick = first; tick <= std::max(first + 1, std::lround(std::ceil(most / step))); ++tick) {
      const double place = step * static_cast<double>(tick);
      const std::string number = tick_number(place, places);
      ticks_.emplace_back(place,
                          logarithmic_ ? "10<tspan dy='-6' font-size='10'>" + number + "</tspan>" : number);
    }
  }

  /// At 1, 2 and 5 times the powers of ten.
  void tick_within_decades(double least, double most) {
    constexpr double slack = 1e-9;
    for (int decade = static_cast<int>(std::floor(least));; ++decade) {
      for (const double multiple : {1, 2, 5}) {
        const double place = decade + std::log10(multiple);
        if (place <= least + slack) ticks_.clear();
        ticks_.emplace_back(place, tick_number(multiple * std::pow(10, decade), std::max(0, -decade)));
        if (place >= most - slack && ticks_.size() > 1) return;
      }
    }
  }

  [[nodiscard]] double coordinate(double value) const { return logarithmic_ ? std::log10(value) : value; }
  [[nodiscard]] double pixel_at(double position) const {
    const double low = ticks_.front().first;
    return first_pixel_ + (last_pixel_ - first_pixel_) * (position - low) / (ticks_.back().first - low);
  }

  bool logarithmic_;
  double first_pixel_, last_pixel_;
  /// Coordinates and labels. There are at least two, and the axis runs from the first to the last.
  std::vector<std::pair<double, std::string>> ticks_;
};

class SvgCanvas {
 public:
  SvgCanvas() {
    svg_.precision(5);
    svg_ << "<svg xmlns='http://www.w3.org/2000/svg' width='" << plot_width << "' height='" << plot_height
         << "' viewBox='0 0 " << plot_width << ' ' << plot_height
         << "' font-family='sans-serif' font-size='13' fill='#222' role='img'>\n";
  }

  void draw_labels(const Plot& plot) {
    svg_ << "<title>" << as_xml_text(plot.title)
         << "</title>\n<rect width='100%' height='100%' fill='white'/>\n";
    text(frame_left, 28, "font-size='17' font-weight='bold'", as_xml_text(plot.title));
    text(frame_left, 49, "fill='#555'", as_xml_text(plot.subtitle));
    text((frame_left + frame_right) / 2, plot_height - 12, "text-anchor='middle'", as_xml_text(plot.x.label));
    text(-(frame_top + frame_bottom) / 2, 20, "text-anchor='middle' transform='rotate(-90)'",
         as_xml_text(plot.y.label));
  }

  void draw_grid(const AxisScale& x, const AxisScale& y) {
    for (const auto& [pixel, label] : x.ticks()) {
      svg_ << "<path d='M" << pixel << ' ' << frame_top << 'V' << frame_bottom << "' stroke='#e3e3e3'/>\n";
      text(pixel, frame_bottom + 21, "text-anchor='middle'", label);
    }
    for (const auto& [pixel, label] : y.ticks()) {
      svg_ << "<path d='M" << frame_left << ' ' << pixel << 'H' << frame_right << "' stroke='#e3e3e3'/>\n";
      text(frame_left - 9, pixel + 4, "text-anchor='end'", label);
    }
    svg_ << "<path d='M" << frame_left << ' ' << frame_top << 'V' << frame_bottom << 'H' << frame_right
         << "' stroke='#222' fill='none'/>\n";
  }

  /// Series differ in their marks as well as in colour, and stay visible where they coincide.
  void draw_series(const PlotSeries& series, const AxisScale& x, const AxisScale& y) {
    constexpr std::array styles = {
        std::pair{"#0072b2", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0' fill='#0072b2"},
        std::pair{"#d55e00", "m-5-5h10v10h-10z"},
        std::pair{"#222", "m0-6l6 6l-6 6l-6-6z"},
    };
    const auto [colour, mark] = styles.at(drawn_++ % styles.size());
    text(legend_ + 18, frame_top - 17, "", as_xml_text(series.label));
    svg_ << "<g stroke='" << colour << "' stroke-width='1.5' fill='none'>\n<polyline points='";
    for (const auto& [first, second] : series.points) svg_ << x.pixel(first) << ',' << y.pixel(second) << ' ';
    svg_ << "'/>\n<path d='M" << legend_ + 6 << ' ' << frame_top - 21.5 << mark << "'/>\n";
    for (const auto& [first, second] : series.points) {
      svg_ << "<path d='M" << x.pixel(first) << ' ' << y.pixel(second) << mark << "'/>\n";
    }
    for (const auto& [place, low, high] : series.bars) {
      const double bottom = y.pixel(low);
      const double top = y.pixel(high);
      svg_ << "<path class='bar' d='M" << x.pixel(place) << ' ' << bottom << "h-3h6h-3V" << top
           << "h-3h6'/>\n<path d='M" << x.pixel(place) << ' ' << (bottom + top) / 2 << mark << "'/>\n";
    }
    svg_ << "</g>\n";
    legend_ += 36 + 7 * static_cast<double>(series.label.size());
  }

  [[nodiscard]] std::string finished() const { return svg_.str() + "</svg>\n"; }

 private:
  void text(double x, double y, std::string_view attributes, const std::string& content) {
    svg_ << "<text x='" << x << "' y='" << y << "' " << attributes << '>' << content << "</text>\n";
  }

  std::ostringstream svg_;
  std::size_t drawn_ = 0;
  double legend_ = frame_left;
};

}  // namespace

std::string plot_as_svg(const Plot& plot) {
  const auto shows = [](const PlotAxis& axis, double value) {
    return std::isfinite(value) && (!axis.logarithmic || value > 0);
  };
  std::vector<PlotSeries> visible = plot.series;
  std::vector<double> xs;
  std::vector<double> ys;
  for (PlotSeries& series : visible) {
    std::erase_if(series.points, [&](const auto& point) {
      return !shows(plot.x, point.first) || !shows(plot.y, point.second);
    });
    for (const auto& [x, y] : series.points) {
      xs.push_back(x);
      ys.push_back(y);
    }
    std::erase_if(series.bars, [&](const ErrorBar& bar) {
      return !shows(plot.x, bar.x) || !shows(plot.y, bar.low) || !shows(plot.y, bar.high);
    });
    for (const auto& [x, low, high] : series.bars) {
      xs.push_back(x);
      ys.insert(ys.end(), {low, high});
    }
  }
  const AxisScale x(plot.x, xs, frame_left, frame_right);
  const AxisScale y(plot.y, ys, frame_bottom, frame_top);
  SvgCanvas canvas;
  canvas.draw_labels(plot);
  canvas.draw_grid(x, y);
  for (const PlotSeries& series : visible) canvas.draw_series(series, x, y);
  return canvas.finished();
}

std::string plot_as_csv(const Plot& plot) {
  std::string text;
  for (const auto& row : plot.table) {
    for (std::size_t i = 0; i < row.size(); ++i) text += (i == 0 ? "" : ",") + as_csv_cell(row[i]);
    text += '\n';
  }
  return text;
}

}  // namespace kappacert
