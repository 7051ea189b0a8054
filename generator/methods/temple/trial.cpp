#include "methods/temple/trial.hpp"

#include <algorithm>
#include <cmath>

namespace kappacert {
namespace {

/// The precision at which the verifier first tries the gaps.
constexpr long trial_gap_precision = 64;
/// The error falls exponentially in m, so a model that needs more than this has no useful gap.
constexpr long longest_circumference = 1'000'000;
/// The circumferences tried differ by about one part in this many, over which the bound changes little.
constexpr long circumference_steps = 32;
/// The verifier budgets for the worst case. Power iteration usually ends early, and mirrors halve the torus.
constexpr double usual_cross_ring_share = 0.25, usual_torus_share = 0.5;
/// Bits beyond the digits, for what cancels in the moments.
constexpr long moment_guard_bits = 64;
/// A circumference is good enough once its bound is this many digits closer than was asked.
constexpr long surplus_digits = 3;

/// The upper bound at one circumference (docs/temple.md, Step 3). Empty if the gap of V does not open.
std::optional<Ball> temple_upper_bound(const std::array<Spectrum, 3>& T, const Spectrum& W, long m, long p) {
  const std::optional<Spectrum> V =
      temple_lemma(long_ring_moments(T[0], T[1].rho, T[2], m), W.trace_at_most(m), p);
  return V ? std::optional(root(V->u, m)) : std::nullopt;
}

/// The circumference with the least upper bound, or the first whose bound is at most `enough`.
Enclosure scan_circumferences(const std::array<Spectrum, 3>& T, const Spectrum& W, const RingLengths& lengths,
                              const Rational& enough) {
  Enclosure best{lengths, {}, {}};
  for (const long m : circumferences_to_try(lengths)) {
    const std::optional<Ball> bound = temple_upper_bound(T, W, m, lengths.p);
    if (!bound || arb_is_finite(bound->get()) == 0) continue;
    const Rational upper = rational_endpoint(*bound, Round::up);
    if (!best.upper || upper < *best.upper) best = {{m, lengths.r, lengths.p}, {}, upper};
    if (upper <= enough) break;
  }
  return best;
}

std::optional<double> ratio_of(const std::optional<Spectrum>& spectrum) {
  if (!spectrum) return std::nullopt;
  return estimate(spectrum->beta / spectrum->rho);
}

template <class Key, class Value, class Compute>
const Value& remembered(std::map<Key, Value>& memory, const Key& key, Compute compute) {
  if (!memory.contains(key)) memory.emplace(key, compute());
  return memory.at(key);
}

}  // namespace

std::vector<long> circumferences_to_try(const RingLengths& lengths) {
  if (lengths.m > 0) return {lengths.m};
  std::vector<long> choices;
  for (long m = lengths.r; m <= longest_circumference; m += 2 + m / (2 * circumference_steps) * 2)
    choices.push_back(m);
  return choices;
}

double gap_seconds(const TempleCertificate& draft, long r, long p) {
  const double short_ring = short_ring_cost(draft, r, trial_gap_precision).seconds;
  if (p == 0) return short_ring;
  return short_ring + usual_cross_ring_share * cross_ring_cost(draft, p, trial_gap_precision).seconds +
         usual_torus_share * torus_cost(draft, r, p, trial_gap_precision).seconds;
}

TempleTrial::TempleTrial(TempleCertificate draft, long digits, Resources& resources)
    : draft_(std::move(draft)),
      digits_(digits),
      precision_(digits * 10 / 3 + moment_guard_bits),
      resources_(resources) {}

void TempleTrial::reuse_cross_rings(const TempleTrial& other) {
  if (other.draft_.proof.ring != draft_.proof.ring) return;
  cross_moments_ = other.cross_moments_;
  tori_ = other.tori_;
}

void TempleTrial::require_within_budget(long r, long p) {
  draft_.proof.short_ring = r;
  draft_.proof.cross_ring = p;
  require_affordable(draft_, p > 0, precision_, trial_gap_precision, resources_);
}

const Moments& TempleTrial::moments(long k) {
  return remembered(moments_, k, [&] {
    require_within_budget(2, k == 2 ? 2 : 0);
    return strip_moments(draft_, k, precision_, resources_);
  });
}

std::optional<Spectrum> TempleTrial::strip_spectrum(long k, long r) {
  const Moments& traces = remembered(short_traces_, r, [&] {
    require_within_budget(r, 0);
    return short_ring_traces(draft_, r, trial_gap_precision, resources_);
  });
  return temple_lemma(moments(k), traces.at(k), r);
}

std::optional<TempleTrial::StripSpectra> TempleTrial::strip_spectra(long r) {
  std::vector<Spectrum> spectra;
  for (long k = 0; k < 3; ++k) {
    const std::optional<Spectrum> spectrum = strip_spectrum(k, r);
    if (!spectrum) return std::nullopt;
    spectra.push_back(*spectrum);
  }
  return StripSpectra{spectra[0], spectra[1], spectra[2]};
}

const Moments& TempleTrial::cross_moments(long p) {
  return remembered(cross_moments_, p, [&] {
    require_within_budget(2, p);
    return cross_ring_moments(draft_, p, trial_gap_precision, resources_);
  });
}

std::optional<Spectrum> TempleTrial::cross_spectrum(long r, long p) {
  const Ball& torus = remembered(tori_, std::pair(r, p), [&] {
    require_within_budget(r, p);
    return torus_weight(draft_, r, p, trial_gap_precision, resources_);
  });
  return temple_lemma(cross_moments(p), torus, r);
}

std::optional<Ball> TempleTrial::kappa_estimate() {
  const std::optional<Ball> rho_0 = rayleigh_quotient(moments(0));
  const std::optional<Ball> rho_1 = rayleigh_quotient(moments(1));
  if (!rho_0 || !rho_1) return std::nullopt;
  return *rho_1 / *rho_0;
}

std::optional<Rational> TempleTrial::lower_bound(long r) {
  const std::optional<Spectrum> T0 = strip_spectrum(0, r);
  const std::optional<Ball> rho_1 = rayleigh_quotient(moments(1));
  if (!T0 || !rho_1) return std::nullopt;
  const Ball bound = temple_lower_bound(*T0, *rho_1);
  if (!surely_positive(bound)) return std::nullopt;
  return rational_endpoint(bound, Round::down);
}

std::optional<double> TempleTrial::gap_ratio(long k, long r) { return ratio_of(strip_spectrum(k, r)); }

double TempleTrial::cross_excess(long p) {
  const std::optional<Ball> kappa = kappa_estimate();
  const std::optional<Ball> rho = rayleigh_quotient(cross_moments(p));
  return kappa && rho ? estimate(log2(*rho / power(*kappa, p))) * std::log(2.0) : HUGE_VAL;
}

std::optional<double> TempleTrial::cross_gap_ratio(long r, long p) { return ratio_of(cross_spectrum(r, p)); }

Enclosure TempleTrial::enclose(const RingLengths& lengths) {
  const std::optional<Rational> lower = lower_bound(lengths.r);
  const std::optional<StripSpectra> T = lower && lengths.p > 0 ? strip_spectra(lengths.r) : std::nullopt;
  const std::optional<Spectrum> W = T ? cross_spectrum(lengths.r, lengths.p) : std::nullopt;
  Enclosure result;
  if (lower && T && W)
    result = scan_circumferences(*T, *W, lengths, *lower * (1 + power_of_ten(-digits_ - surplus_digits)));
  // A lower bound alone needs neither m nor p, but the format does.
  if (!result.upper) result.lengths = {std::max(lengths.m, lengths.r), lengths.r, std::max(lengths.p, 2L)};
  result.lower = lower;
  return result;
}

}  // namespace kappacert
