// Plots how the generator's bounds behave over sizes and circumferences (docs/generator.md, "Sweeps").
#pragma once

#include <optional>

#include "kappacert/verify.hpp"
#include "methods/collatz_wielandt/proof.hpp"
#include "sweep/plot.hpp"
#include "text/callbacks.hpp"

namespace kappacert {

struct SweepSettings {
  /// By default, the ring with fewer states.
  std::optional<Ring> ring;
  /// 0 chooses the longest ring of up to 24 spins that has at most 110,000 states.
  long largest_circumference = 0;
  long largest_size = 20;
  /// Each method's curve of digits ends with the first run that takes this many CPU seconds.
  double seconds = 12;
  Options options;
};

/// The plots share their matrices and bounds. An error is the distance to a lower bound by Temple's method.
class Sweep {
 public:
  /// One line for each run goes to `log`.
  Sweep(Model model, SweepSettings settings, Listener log);

  Plot error_against_size();
  Plot best_size();
  Plot error_against_circumference();
  Plot digits_against_seconds();

 private:
  const EnumerationCertificate& draft(long size);
  /// Empty where these matrices prove nothing.
  std::optional<Rational> upper_bound(long circumference, long size);
  /// Tightens the lower bound, as far as it can, until the distance to `upper` has three good digits.
  double error_of(const Rational& upper);
  void time_temple(Plot& plot);
  void time_enumeration(Plot& plot);
  [[nodiscard]] std::string subtitle() const;

  Model model_;
  SweepSettings settings_;
  Listener log_;
  Ring ring_;
  long largest_circumference_;
  std::map<long, EnumerationCertificate> drafts_;
  std::map<std::pair<long, long>, std::optional<Rational>> bounds_;
  Claim enclosure_;
  long enclosure_digits_ = 0;
};

using PlotMaker = Plot (Sweep::*)();

/// By name. The timed plot comes first, since the others can use its lower bound.
const std::map<std::string, PlotMaker>& plot_makers();

}  // namespace kappacert
