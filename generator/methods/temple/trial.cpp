#include "methods/temple/trial.hpp"

#include <algorithm>
#include <cmath>

#include "methods/temple/cost.hpp"
#include "methods/temple/fixed_moments.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// The lengths tried differ by about one part in this many: for a bound, and for a forecast.
constexpr long fine_steps = 32, coarse_steps = 6;
/// Bits beyond the digits, for what cancels in the moments.
constexpr long moment_guard_bits = 64;
/// A circumference is good enough once its bound is this many digits closer than was asked.
constexpr long surplus_digits = 3;

Ball middle_of(const Ball& value, long precision) {
  Ball middle(precision);
  arb_get_mid_arb(middle.get(), value.get());
  return middle;
}

/// The same gaps, as if ψ and every trial vector were exact eigenvectors. Raises `kappa` to what they give.
StripSpectra idealised(StripSpectra strips, long precision, Rational& kappa) {
  for (PhaseSpectra& phase : strips.phases) {
    phase.T0.u = {middle_of(phase.T0.rho[0], precision)};
    phase.rho_1 = middle_of(phase.rho_1, precision);
  }
  for (PhaseSpectra& phase : strips.phases) {
    PhaseSpectra& across = strips.phases[phase.across];
    across.rho_1 = phase.rho_1;
  }
  for (PhaseSpectra& phase : strips.phases) {
    const Ball& growth_across = strips.phases[phase.across].T0.u[0];
    phase.T2.u = {phase.rho_1 * phase.rho_1 / growth_across};
    const Ball own = temple_lower_bound(phase.rho_1, phase.T0.u[0], growth_across);
    kappa = std::max(kappa, rational_endpoint(own, Round::down));
  }
  return strips;
}

}  // namespace

TempleTrial::TempleTrial(TempleCertificate draft, long digits, ListedRings& rings, Resources& resources)
    : draft_(std::move(draft)),
      digits_(digits),
      precision_(digits * 10 / 3 + moment_guard_bits),
      rings_(&rings),
      resources_(&resources) {}

double TempleTrial::moments_seconds() const {
  return moments_cost(draft_.model.along(draft_.proof.ring), draft_.proof, /*upper=*/true, precision_)
      .seconds;
}

double TempleTrial::short_ring_seconds(Ring ring, long r) const {
  return short_ring_cost(draft_.model.along(ring), draft_.proof, r, trial_gap_precision).seconds;
}

void TempleTrial::pay(const Work& work) {
  resources_->require(work);
  rings_->spent += work.seconds;
}

// Where the directions are alike, the draft's own stands for both.
const TempleCertificate& TempleTrial::seen_along(Ring& ring) {
  if (rings_->are_alike()) ring = draft_.proof.ring;
  if (ring == draft_.proof.ring) return draft_;
  if (!turned_) turned_ = in_other_direction(draft_);
  return *turned_;
}

const std::vector<Moments>& TempleTrial::moments(Ring ring, long k) {
  const TempleCertificate& seen = seen_along(ring);
  return remembered(moments_, std::pair(ring, k), [&] {
    pay(moments_cost(seen.model.along(ring), seen.proof, k == 2, precision_));
    return approximate_moments(seen, k, precision_, *resources_);
  });
}

const MomentMatrices& TempleTrial::traces(Ring ring, long r) {
  const TempleCertificate& seen = seen_along(ring);
  return remembered(traces_, std::pair(ring, r), [&] {
    pay(short_ring_cost(seen.model.along(ring), seen.proof, r, trial_gap_precision));
    return short_ring_traces(seen, r, trial_gap_precision, *resources_);
  });
}

std::optional<Spectrum> TempleTrial::spectrum(Ring ring, long k, long r, long phase) {
  return temple_lemma({moments(ring, k).at(phase)}, traces(ring, r).at(k).entry(phase, phase), r);
}

const StripSpectra* TempleTrial::strips(Ring ring, long r) {
  const TempleCertificate& seen = seen_along(ring);
  const auto& found = remembered(strips_, std::pair(ring, r), [&]() -> std::optional<StripSpectra> {
    StripSpectra result{{}, traces(ring, r), r};
    for (long phase = 0; phase < phases(); ++phase) {
      const std::optional<Spectrum> T0 = spectrum(ring, 0, r, phase);
      const std::optional<Ball> rho_1 = T0 ? rayleigh_quotient(moments(ring, 1).at(phase)) : std::nullopt;
      const std::optional<Spectrum> T2 = rho_1 ? spectrum(ring, 2, r, phase) : std::nullopt;
      if (!T0 || !rho_1 || !T2) return std::nullopt;
      result.phases.push_back({*T0, *rho_1, *T2, seen.proof.phases[phase].across});
    }
    return result;
  });
  return found ? &*found : nullptr;
}

std::optional<Rational> TempleTrial::kappa_estimate() {
  const Ring ring = draft_.proof.ring;
  std::optional<Rational> best;
  for (long phase = 0; phase < phases(); ++phase) {
    const std::optional<Ball> own = rayleigh_quotient(moments(ring, 0).at(phase));
    const std::optional<Ball> across =
        rayleigh_quotient(moments(ring, 0).at(draft_.proof.phases[phase].across));
    const std::optional<Ball> rho_1 = rayleigh_quotient(moments(ring, 1).at(phase));
    if (own && across && rho_1)
      best = std::max(best, {rational_endpoint(temple_lower_bound(*rho_1, *own, *across), Round::down)});
  }
  return best;
}

double TempleTrial::other_eigenvalues(Ring ring, long k, long r) {
  double worst = 0;
  for (long phase = 0; phase < phases(); ++phase) {
    const std::optional<Ball> rho = rayleigh_quotient(moments(ring, k).at(phase));
    if (!rho) return HUGE_VAL;
    worst = std::max(worst, estimate(traces(ring, r).at(k).entry(phase, phase) / power(*rho, r)) - 1);
  }
  return worst;
}

Enclosure TempleTrial::lower_bound(Ring ring, long r) {
  // A lower bound alone needs neither m nor p, but the format does.
  Enclosure best{{ring, {r, r, 2}}};
  const TempleProof& proof = seen_along(ring).proof;
  for (long phase = 0; phase < phases(); ++phase) {
    const std::optional<Spectrum> own = spectrum(ring, 0, r, phase);
    const std::optional<Spectrum> across =
        spectrum(ring, 0, r, static_cast<long>(proof.phases[phase].across));
    const std::optional<Ball> rho_1 = rayleigh_quotient(moments(ring, 1).at(phase));
    if (!own || !across || !rho_1) continue;
    const Ball bound = temple_lower_bound(*rho_1, own->u[0], across->u[0]);
    if (!surely_positive(bound) || rational_endpoint(bound, Round::down) <= best.lower) continue;
    best.lower = rational_endpoint(bound, Round::down);
    best.first_phase = phase;
  }
  return best;
}

Enclosure TempleTrial::enclose(const Footing& footing) {
  const long r = footing.lengths.r;
  Enclosure first = lower_bound(other(footing.cross), r);
  const std::optional<Spectrum> W = first.lower && strips(other(footing.cross), r) != nullptr
                                        ? rings_->spectrum(footing.cross, r, footing.lengths.p, phases())
                                        : std::nullopt;
  if (!W || !first.lower) return first;
  const Rational enough = *first.lower * (1 + power_of_ten(-digits_ - surplus_digits));
  const Ladder ladder =
      climb([&](Ring ring) { return strips(ring, r); }, *W, footing, {*first.lower, enough, fine_steps});
  if (!ladder.upper) return first;
  Enclosure result = lower_bound(ladder.ring, r);
  result.ladder = ladder;
  return result;
}

double TempleTrial::ideal_digits(const Footing& footing, const Spectrum& cross, double most) {
  const long digits = std::lround(std::ceil(most));
  std::map<Ring, StripSpectra> ideal;
  std::map<Ring, Rational> kappa;
  for (const Ring ring : {other(footing.cross), footing.cross}) {
    if (ring == footing.cross && !footing.with_rungs) break;
    const StripSpectra* const real = strips(ring, footing.lengths.r);
    if (real == nullptr) return 0;
    ideal[ring] = idealised(*real, digits_to_bits(digits) + moment_guard_bits, kappa[ring]);
  }
  // The two directions differ in the last digits of the pilot run, so the second is scaled to the first.
  const Rational& common = kappa[other(footing.cross)];
  if (footing.with_rungs) {
    for (PhaseSpectra& phase : ideal[footing.cross].phases) {
      const Ball scale(common / kappa[footing.cross], phase.rho_1.precision());
      phase.rho_1 = phase.rho_1 * scale;
      phase.T2.u[0] = phase.T2.u[0] * scale * scale;
    }
  }
  const Ladder ladder = climb([&](Ring ring) { return &ideal.at(ring); }, cross, footing,
                              {common, common * (1 + power_of_ten(-digits)), coarse_steps});
  return ladder.upper ? std::clamp(digits_below_one(*ladder.upper / common - 1), 0.0, most) : 0;
}

TempleCertificate TempleTrial::into_certificate(const Enclosure& bounds) && {
  const Ladder& ladder = bounds.ladder;
  const bool turns = ladder.ring != draft_.proof.ring && !rings_->are_alike();
  TempleCertificate certificate = turns ? in_other_direction(draft_) : std::move(draft_);
  TempleProof& proof = certificate.proof;
  proof.circumference = ladder.lengths.m;
  proof.short_ring = ladder.lengths.r;
  proof.cross_ring = ladder.lengths.p;
  proof.rungs = ladder.rungs;
  const std::size_t first = bounds.first_phase;
  std::swap(proof.phases.front(), proof.phases.at(first));
  for (Phase& phase : proof.phases) {
    for (std::size_t* const next : {&phase.along, &phase.across})
      *next = *next == first ? 0 : *next == 0 ? first : *next;
  }
  return certificate;
}

}  // namespace kappacert
