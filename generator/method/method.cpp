#include "method/method.hpp"

#include "text/decimals.hpp"

namespace kappacert {
namespace {

constexpr double first_effort = 1.0 / 1024, effort_factor = 4;
/// Coarse bounds need no more decimals than the first, unless they turn out to meet.
constexpr long coarse_places = 8, meeting_places = 30;
/// A search that lags behind is sometimes lucky, so it goes on to some effort when nothing better is on
/// offer.
constexpr double faint_gain = 0.015, usual_gain = 0.03;

}  // namespace

double Bench::allowance(double usual) const {
  // Shares of a small budget would leave most of it unused.
  const double ratio = request.options.budget_hours / Options().budget_hours;
  return usual * std::max(ratio, std::sqrt(ratio));
}

double relative_digits(const Claim& bounds) {
  return bounds.lower && bounds.upper ? digits_below_one(*bounds.upper / *bounds.lower - 1) : 0;
}

double grown_seconds(double seconds, double ratio) {
  // The time grows as a power of the digits, and that power rises as the matrices outweigh the overhead.
  constexpr int pieces = 8;
  seconds = std::max(seconds, 1e-3);
  for (int piece = 0; piece < pieces; ++piece)
    seconds *= std::pow(std::max(1.0, ratio), std::clamp(6 + std::log10(seconds), 3.5, 7.0) / pieces);
  return seconds;
}

long Method::resume(std::string_view /*bytes*/, const std::string& /*job*/) {
  throw Invalid("this method keeps no checkpoint");
}

long RepeatedSearch::places() const {
  const bool bounds_meet =
      relative_digits(bench_.best) > coarse_places - 2 && !merits_.empty() &&
      std::abs(std::abs(merits_.back()) - std::abs(log_of(bench_.best.lower.value_or(1)))) < 1e-6;
  return !bounds_meet ? coarse_places
                      : std::max(coarse_places,
                                 bench_.request.digits > 0 ? bench_.request.digits + 1 : meeting_places);
}

double RepeatedSearch::likely_gain() const {
  const auto& [lower, upper] = bench_.best;
  if (!(side_ == Round::up ? upper : lower)) return effort_ < 0.01 ? 1 : hoped_gain;
  const double best = side_ == Round::up ? -log_of(*upper) : log_of(*lower);
  const double width = lower && upper ? std::pow(10.0, -relative_digits(bench_.best)) : 1;
  // These bounds improve slowly, so they can rival narrow ones only where they are exact at once.
  const std::optional<Rational>& opposite = side_ == Round::up ? lower : upper;
  if (width < (effort_ > 0 ? 1e-4 : 1e-6) && (merits_.empty() || merits_.back() < best))
    return effort_ < 0.01 && opposite.value().get_den() == 1 ? hoped_gain : 0;
  // The width may be nearly all on the other side.
  if (bench_.guess && lower && upper &&
      std::abs(log_of(*bench_.guess) - log_of(side_ == Round::up ? *upper : *lower)) < width / 50)
    return effort_ < 0.01 ? faint_gain / 10 : 0;
  // The first efforts say little about later ones.
  if (effort_ < 0.01 && (effort_ == 0 || width > 0.01)) return hoped_gain / 2;
  const bool leads = !merits_.empty() && merits_.back() >= best;
  const std::size_t count = merits_.size();
  const double hope =
      count == 0
          ? 0
          : merits_.back() + (count > 2 ? (merits_.back() - merits_[count - 3]) / 2 : width / 4) - best;
  if (leads || hope > 0) return std::max(usual_gain, -std::log10(std::max(0.5, 1 - hope / width)));
  return effort_ < (width < 1.0 / 300 ? 0.01 : 0.2) ? faint_gain : 0;
}

std::optional<Offer> RepeatedSearch::offer() {
  if (effort_ > 0 && places() > places_) return Offer{(next_effort_ = effort_) * full_seconds_, hoped_gain};
  const double most = std::min(bench_.allowance(1), bench_.seconds_left / full_seconds_);
  next_effort_ = effort_ == 0 ? first_effort : std::min(effort_factor * effort_, most);
  const double gain = likely_gain();
  if (gain == 0 || next_effort_ < 1.5 * effort_) return std::nullopt;
  return Offer{next_effort_ * full_seconds_ + opening_seconds(), gain};
}

Step RepeatedSearch::step() {
  Step step{(effort_ = next_effort_) * full_seconds_ + opening_seconds()};
  if (std::optional<Proved> found = search(effort_, places_ = places())) {
    const double merit =
        side_ == Round::up ? -log_of(found->claim.upper.value()) : log_of(found->claim.lower.value());
    merits_.push_back(merits_.empty() ? merit : std::max(merits_.back(), merit));
    step.proofs.push_back(std::move(*found));
  }
  return step;
}

}  // namespace kappacert
