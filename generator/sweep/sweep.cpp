#include "sweep/sweep.hpp"

#include <cmath>
#include <ctime>

#include "common/certificates/claims.hpp"
#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "methods/temple/cost.hpp"
#include "methods/temple/trial_vectors.hpp"
#include "model/built_in.hpp"
#include "plan/planner.hpp"
#include "support/failure.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

constexpr long most_reference_digits = 60;
constexpr auto error_label = "upper bound minus proved lower bound";

std::string three_figures(double value) { return figures(value, 3); }

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

long default_circumference(const Model& ring) {
  long m = 24;
  while (m > 4 && estimate(count_states(ring, m)) > 110'000) m -= 2;
  return m;
}

/// Λ(m)^(1/m) by power iteration on the whole ring, until it moves little against its distance from `lower`.
/// Empty if the ring is too large. It is for comparison only, and not proved.
std::optional<Rational> exact_ring_growth(const Model& ring, long m, const Rational& lower,
                                          unsigned threads) {
  if (transfer_operations(ring, m) > 3e8) return std::nullopt;
  const RingTransfer transfer(ring, m, 256);
  Options options;
  options.threads = threads;
  Resources resources(options);
  std::vector<Ball> vector = trial_vectors(transfer, 1, 256, resources)[0][0];
  Rational growth = 0;
  for (int step = 0; step < 100; ++step) {
    std::vector<Ball> image = transfer.apply(vector, threads);
    const Ball square = inner_product(image, image) / inner_product(vector, vector);
    const Rational previous = std::exchange(growth, rational_endpoint(root(square, 2 * m), Round::down));
    if (abs(growth - previous) * 1'000'000 <= abs(growth - lower)) return growth;
    vector = std::move(image);
  }
  return std::nullopt;
}

struct TimedRun {
  Result result;
  double generating = 0, verifying = 0;
};

/// Empty, with a line in the log, if nothing is proved.
std::optional<TimedRun> timed_run(const Model& model, Request request, const Options& options,
                                  const Listener& log) {
  const double start = cpu_seconds();
  request.options = options;
  try {
    const Result result = Planner({rule_of(model)}, request).run({});
    const double generated = cpu_seconds();
    verify(*result.text, options);
    return TimedRun{result, generated - start, cpu_seconds() - generated};
  } catch (const Undecided& reason) {
    log("no bound: " + std::string(reason.what()));
    return std::nullopt;
  }
}

/// Adds a point to the last series, and returns its seconds.
double add_timed_point(Plot& plot, const std::string& method, const std::string& setting, const TimedRun& run,
                       double width, const Listener& log) {
  const double digits = -std::log10(width);
  const double seconds = run.generating + run.verifying;
  plot.series.back().points.emplace_back(seconds, digits);
  plot.table.push_back(
      {method, setting, three_figures(digits), three_figures(run.generating), three_figures(run.verifying)});
  log(method + ", " + setting + ": " + three_figures(digits) + " digits in " + three_figures(seconds) + " s");
  return seconds;
}

}  // namespace

Sweep::Sweep(Model model, SweepSettings settings, Listener log)
    : model_(std::move(model)),
      settings_(std::move(settings)),
      log_(std::move(log)),
      ring_(settings_.ring.value_or(ring_with_fewer_states(model_, 24))),
      largest_circumference_(settings_.largest_circumference > 0
                                 ? settings_.largest_circumference
                                 : default_circumference(model_.along(ring_))) {}

const EnumerationCertificate& Sweep::draft(long size) {
  if (!drafts_.contains(size)) drafts_[size] = converge_at_size(model_, ring_, size, settings_.options).draft;
  return drafts_.at(size);
}

std::optional<Rational> Sweep::upper_bound(long circumference, long size) {
  const auto [entry, is_new] = bounds_.try_emplace({circumference, size});
  std::optional<Rational>& bound = entry->second;
  if (!is_new) return bound;
  EnumerationCertificate certificate = draft(size);
  certificate.proof.circumference = circumference;
  std::string outcome;
  try {
    bound = tightest_claim(certificate, make_hints(certificate), std::nullopt, settings_.options);
    outcome = "kappa <= " + in_full(bound.value_or(0));
  } catch (const Rejected& reason) {
    outcome = "no bound: " + std::string(reason.what());
  }
  log_("m = " + std::to_string(circumference) + ", n = " + std::to_string(size) + ": " + outcome);
  return bound;
}

double Sweep::error_of(const Rational& upper) {
  while (!is_within(enclosure_, (upper - enclosure_.lower.value_or(0)) / 10'000) &&
         enclosure_digits_ < most_reference_digits) {
    log_("enclosing kappa to " + std::to_string(enclosure_digits_ += 5) + " digits");
    const auto run =
        timed_run(model_, {.method = "temple", .digits = enclosure_digits_}, settings_.options, log_);
    if (run) tighten(enclosure_, run->result.claim);
    if (!run || !run->result.is_complete) enclosure_digits_ = most_reference_digits;
  }
  if (!enclosure_.lower)
    throw Undecided("no lower bound on kappa was proved, so there are no errors to plot");
  return Rational(upper - *enclosure_.lower).get_d();
}

std::string Sweep::subtitle() const {
  return model_.name().substr(0, 50) + (ring_ == Ring::row ? ", row ring" : ", column ring");
}

Plot Sweep::error_against_size() {
  Plot plot{"Error against matrix size", subtitle(), {"matrix size n"},
            {error_label, true},         {},         {{"circumference", "size", "upper", "error"}}};
  for (const long m : {largest_circumference_ / 4 * 2, largest_circumference_}) {
    PlotSeries& series = plot.series.emplace_back(PlotSeries{"m = " + std::to_string(m), {}});
    for (long n = 1; n <= settings_.largest_size; ++n) {
      const std::optional<Rational> upper = upper_bound(m, n);
      if (!upper) continue;
      series.points.emplace_back(n, error_of(*upper));
      plot.table.push_back(
          {std::to_string(m), std::to_string(n), in_full(*upper), three_figures(error_of(*upper))});
    }
  }
  return plot;
}

Plot Sweep::best_size() {
  const std::string label =
      "least n whose error is within 25% of that at n = " + std::to_string(settings_.largest_size);
  Plot plot{"Best matrix size against circumference",
            subtitle(),
            {"circumference m"},
            {"matrix size n"},
            {{label, {}}},
            {{"circumference", "best_size"}}};
  // The error does not fall steadily but wavers about its limit, so the least error marks nothing.
  for (long m = 4; m <= largest_circumference_; m += 2) {
    const std::optional<Rational> limit = upper_bound(m, settings_.largest_size);
    if (!limit) continue;
    const Rational good_enough = *limit + Rational(error_of(*limit)) / 4;
    long n = 1;
    while (n < settings_.largest_size && upper_bound(m, n).value_or(2 * good_enough) > good_enough) ++n;
    plot.series[0].points.emplace_back(m, n);
    plot.table.push_back({std::to_string(m), std::to_string(n)});
  }
  return plot;
}

Plot Sweep::error_against_circumference() {
  Plot plot{"Error against circumference",
            subtitle(),
            {"circumference m"},
            {error_label, true},
            {{"Collatz-Wielandt, n = " + std::to_string(settings_.largest_size), {}},
             {"largest eigenvalue of the ring", {}}},
            {{"circumference", "upper", "error", "eigenvalue_error"}}};
  for (long m = 4; m <= largest_circumference_; m += 2) {
    const std::optional<Rational> upper = upper_bound(m, settings_.largest_size);
    if (!upper) continue;
    const double error = error_of(*upper);
    plot.series[0].points.emplace_back(m, error);
    plot.table.push_back({std::to_string(m), in_full(*upper), three_figures(error), ""});
    const Rational lower = enclosure_.lower.value_or(0);
    const unsigned threads = Resources(settings_.options).threads();
    if (const auto growth = exact_ring_growth(model_.along(ring_), m, lower, threads)) {
      const double eigenvalue_error = Rational(*growth - lower).get_d();
      plot.series[1].points.emplace_back(m, eigenvalue_error);
      plot.table.back().back() = three_figures(eigenvalue_error);
    }
  }
  return plot;
}

void Sweep::time_temple(Plot& plot) {
  plot.series.push_back({"Temple, both bounds", {}});
  for (long digits = 5; digits <= 200; digits += digits < 30 ? 5 : 10) {
    const auto run = timed_run(model_, {.method = "temple", .digits = digits}, settings_.options, log_);
    if (!run) return;
    const Result& result = run->result;
    tighten(enclosure_, result.claim);
    enclosure_digits_ = std::max(enclosure_digits_, result.is_complete ? digits : most_reference_digits);
    if (!result.claim.upper) return;
    const double seconds =
        add_timed_point(plot, "temple", "D = " + std::to_string(digits), *run, width_of(result.claim), log_);
    if (seconds > settings_.seconds || !result.is_complete) return;
  }
}

void Sweep::time_enumeration(Plot& plot) {
  plot.series.push_back({"Collatz-Wielandt, upper bound", {}});
  // Each step multiplies the states by some tens, and for hard squares they lead to the paper's m = 50.
  const long step = std::max(2L, default_circumference(model_.along(ring_)) / 6 * 2);
  for (long m = 2 + step; m <= 200; m += step) {
    const long n = std::min(3 * m / 5, 60L);  // as in the paper, whose m = 50 has n = 30
    const auto run =
        timed_run(model_, {.method = "collatz-wielandt", .ring = ring_, .size = n, .lengths = {m}},
                  settings_.options, log_);
    if (!run) return;
    const std::string setting = "m = " + std::to_string(m) + " n = " + std::to_string(n);
    const double seconds = add_timed_point(plot, "collatz-wielandt", setting, *run,
                                           error_of(run->result.claim.upper.value()), log_);
    if (seconds > settings_.seconds) return;
  }
}

Plot Sweep::digits_against_seconds() {
  Plot plot{"Proved digits against time",
            model_.name().substr(0, 50),
            {"CPU seconds to generate and verify", true},
            {"decimal digits"},
            {},
            {{"method", "setting", "digits", "generate_seconds", "verify_seconds"}}};
  time_temple(plot);
  time_enumeration(plot);
  if (model_.name() == "hard-squares" && is_built_in(model_)) {
    // Chan and Rechnitzer, arXiv:1411.7442: Table 1, and "about 300 days of CPU time".
    const TimedRun published{{}, 300 * 86'400, 0};
    const double width =
        width_of({parse_rational("1.50304808247533226432206"), parse_rational("1.503048082475332264519")});
    plot.series.push_back({"arXiv:1411.7442", {}});
    add_timed_point(plot, "arXiv:1411.7442", "m = 50 n = 30", published, width, log_);
  }
  return plot;
}

const std::map<std::string, PlotMaker>& plot_makers() {
  static const std::map<std::string, PlotMaker> makers = {
      {"digits-against-seconds", &Sweep::digits_against_seconds},
      {"error-against-circumference", &Sweep::error_against_circumference},
      {"error-against-size", &Sweep::error_against_size},
      {"size-against-circumference", &Sweep::best_size}};
  return makers;
}

}  // namespace kappacert
