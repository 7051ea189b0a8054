#include "scan/scanning.hpp"

#include <algorithm>

#include "scan/scan_values.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"
#include "text/decimals.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// On one side of a point. Another is tried only if the last was too wide for its step.
constexpr int most_neighbours = 2;
constexpr std::size_t longest_value_in_a_name = 80;

/// The decimals to which bounds this far apart agree, up to `most`.
long places_within(const Rational& width, long most) {
  long places = 0;
  for (Rational scaled = 10 * width; places < most && scaled <= 1; scaled *= 10) ++places;
  return places;
}

long places_reached(const Claim& claim, long most) {
  return claim.lower && claim.upper ? places_within(*claim.upper - *claim.lower, most) : 0;
}

/// Keeps three digits of the width.
Bracket rounded_outward(const Bracket& bracket, long digits) {
  const long places = places_within(bracket.width(), digits + 10) + 3;
  return {rounded_to(bracket.lower, places, Round::down), rounded_to(bracket.upper, places, Round::up)};
}

class Scanner {
 public:
  Scanner(const ModelFamily& family, long digits, const PointProver& prove, const Listener& log)
      : family_(family), digits_(digits), prove_(prove), log_(log) {}

  void prove_point(const Rational& point, const std::string& role) { prove_at(point, digits_, point, role); }

  /// `side` is 1 or -1. `room` is the distance to the next point there, which serves as any farther
  /// neighbour.
  void prove_beside(const Rational& point, int side, const std::optional<Rational>& room,
                    const std::string& role) {
    // The bar is no narrower than the point's own enclosure allows, so more digits would be wasted.
    const long digits = std::min(digits_, places_reached(known_.at(point), digits_) + 2);
    Rational step = neighbour_step(point, relative_width(point));
    for (int tries = 0; tries < most_neighbours && (!room || step < *room); ++tries) {
      const Rational neighbour = point + side * step;
      prove_at(neighbour, digits, point, role);
      const Rational wider = neighbour_step(point, relative_width(neighbour));
      if (wider < 5 * step) return;
      step = wider;
    }
  }

  [[nodiscard]] ScanResult result(const std::vector<Rational>& points) const {
    Scan scan{
        family_.model(), family_.parameter(), {}, known_.consequences(points, family_.density_limits())};
    for (ScanPoint& point : scan.points) {
      point.ln_kappa = rounded_outward(point.ln_kappa, digits_);
      point.density = rounded_outward(point.density, digits_);
    }
    for (const auto& [value, files] : files_) {
      for (const ProvedFile& proved : files) scan.certificates.push_back({value, proved.file});
    }
    return {std::move(scan), short_points_};
  }

 private:
  void prove_at(const Rational& value, long digits, const Rational& point, const std::string& role) {
    if (!files_.contains(value)) {
      log_(role + ": " + family_.parameter() + ' ' + scan_number(value));
      family_.require_monomial_weights(value);
      for (const ProvedFile& proved : files_[value] = prove_(value, digits)) known_.add(value, proved.claim);
    }
    if (!reach_digits(files_.at(value), digits)) short_points_.insert(point);
  }

  /// An enclosure that happens to be far narrower than was asked says little about those beside it.
  [[nodiscard]] Rational relative_width(const Rational& value) const {
    const auto [lower, upper] = known_.at(value);
    if (!lower || !upper) return 1;
    return std::max<Rational>(*upper - *lower, power_of_ten(-digits_ - 3)) / *lower;
  }

  const ModelFamily& family_;
  long digits_;
  const PointProver& prove_;
  const Listener& log_;
  std::map<Rational, std::vector<ProvedFile>> files_;
  Enclosures known_;
  std::set<Rational> short_points_;
};

}  // namespace

Claim proved_claim(std::string_view certificate, const ModelFamily& family, const Rational& value,
                   const Options& options) {
  const Certificate read = read_certificate(certificate);
  if (!family.has_at(value, read.rule)) throw Rejected("it is about another model");
  Options own_claim = options;
  own_claim.lower.reset();
  own_claim.upper.reset();
  const Report report = verify(certificate, own_claim);
  if (report.verdict == Verdict::undecided) throw Undecided(report.message);
  if (report.verdict != Verdict::verified) throw Rejected(report.message);
  return read.claim;
}

std::string stem_for(const std::string& parameter, const Rational& value) {
  std::string text = scan_number(value);
  if (text.size() > longest_value_in_a_name) text = text.substr(0, 20) + '-' + sha256(text).substr(0, 32);
  if (const std::size_t slash = text.find('/'); slash != std::string::npos) text.replace(slash, 1, "-over-");
  return "certificates/" + parameter + '-' + text;
}

bool reach_digits(const std::vector<ProvedFile>& files, long digits) {
  Enclosures together;
  for (const ProvedFile& proved : files) together.add(1, proved.claim);
  return places_reached(together.at(1), digits) == digits;
}

ScanResult run_scan(const ModelFamily& family, const ScanSettings& settings, const PointProver& prove,
                    const Listener& log) {
  const std::set<Rational> distinct(settings.values.begin(), settings.values.end());
  const std::vector<Rational> points(distinct.begin(), distinct.end());
  if (points.empty() || std::ssize(points) > most_scan_points)
    throw Invalid("a scan has 1 to " + std::to_string(most_scan_points) + " points");
  if (settings.digits < 1) throw Invalid("a scan needs at least one digit");
  // A value that the model cannot take is refused before any long run.
  for (const Rational& point : points) family.require_monomial_weights(point);
  const auto title = [&](std::size_t i) {
    return "point " + std::to_string(i + 1) + " of " + std::to_string(points.size());
  };
  Scanner scanner(family, settings.digits, prove, log);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto gap_to = [&](std::size_t other) -> std::optional<Rational> {
      if (other >= points.size()) return std::nullopt;
      return abs(points[other] - points[i]);
    };
    scanner.prove_point(points[i], title(i));
    scanner.prove_beside(points[i], -1, gap_to(i - 1), "below " + title(i));
    scanner.prove_beside(points[i], 1, gap_to(i + 1), "above " + title(i));
    if (settings.after_point)
      settings.after_point([&] {
        return scanner.result({points.begin(), points.begin() + static_cast<long>(i) + 1});
      });
  }
  return scanner.result(points);
}

}  // namespace kappacert
