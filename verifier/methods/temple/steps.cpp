#include "methods/temple/steps.hpp"

#include <algorithm>

#include "methods/temple/cost.hpp"
#include "methods/temple/moments.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

[[noreturn]] void give_up(bool for_certain, const std::string& reason) {
  if (for_certain) throw Undecided(reason);
  throw TooClose(reason);
}

Ball require_rayleigh(const std::string& matrix, const Moments& moments) {
  if (const std::optional<Ball> rho = rayleigh_quotient(moments)) return *rho;
  give_up(surely_at_most(moments[1], Ball()),
          "the trial vector of " + matrix + " has no positive Rayleigh quotient; try better F, C and G");
}

Spectrum require_gap(const std::string& matrix, const Moments& moments, const Ball& trace, long exponent,
                     const std::string& remedy = "raise proof.short_ring") {
  if (const std::optional<Spectrum> spectrum = temple_lemma(moments, trace, exponent)) return *spectrum;
  const Ball rho = require_rayleigh(matrix, moments);
  give_up(surely_at_most(rho, spectral_gap(trace, rho, exponent)),
          "the gap of " + matrix + " does not open; " + remedy + " (a critical or ordered model has no gap)");
}

/// `outward` is up for an upper bound.
void require_claim(const Ball& bound, const Rational& claim, Round outward) {
  const Ball claimed(claim, bound.precision());
  const Ball margin = outward == Round::up ? claimed - bound : bound - claimed;
  if (surely_at_most(Ball(), margin)) return;
  const std::string name = outward == Round::up ? "Temple's upper bound" : "Temple's lower bound";
  if (!surely_less(margin, Ball()))
    throw TooClose(name + " is too close to the claim to call; leave a margin in the claim");
  throw Rejected(name + ", " +
                 decimal(rational_endpoint(bound, outward), decimal_places(claim) + 3, outward) +
                 ", falls short of the claim");
}

/// The steps of docs/temple.md. The traces only give the gaps, and so need fewer digits.
void attempt_temple(const TempleCertificate& certificate, long precision, long gap_precision,
                    Resources& resources) {
  const Claim& claim = certificate.claim;
  require_affordable(certificate, claim.upper.has_value(), precision, gap_precision, resources);
  const long m = certificate.proof.circumference;
  const long r = certificate.proof.short_ring;
  const long p = certificate.proof.cross_ring;

  // Step 1.
  const Moments traces = short_ring_traces(certificate, r, gap_precision, resources);
  const Spectrum T0 = require_gap("T0", strip_moments(certificate, 0, precision, resources), traces[0], r);
  const Ball rho_1 = require_rayleigh("T1", strip_moments(certificate, 1, precision, resources));
  // Step 4 needs no more than that.
  if (claim.lower) require_claim(temple_lower_bound(T0, rho_1), *claim.lower, Round::down);
  if (!claim.upper) return;
  const Spectrum T2 = require_gap("T2", strip_moments(certificate, 2, precision, resources), traces[2], r);

  // Step 2.
  const Spectrum W =
      require_gap("the cross ring", cross_ring_moments(certificate, p, gap_precision, resources),
                  torus_weight(certificate, r, p, gap_precision, resources), r);

  // Step 3.
  const Spectrum V =
      require_gap("the ring's transfer matrix", long_ring_moments(T0, rho_1, T2, m), W.trace_at_most(m), p,
                  "raise proof.cross_ring, or change proof.circumference");
  require_claim(root(V.u, m), *claim.upper, Round::up);
}

}  // namespace

Ball temple_lower_bound(const Spectrum& T0, const Ball& rho_1) { return rho_1 / T0.u; }

Moments long_ring_moments(const Spectrum& T0, const Ball& rho_1, const Spectrum& T2, long m) {
  return {T0.trace_at_most(m), power(rho_1, m), T2.trace_at_most(m)};
}

void prove(const TempleCertificate& certificate, Resources& resources, Report& /*report*/) {
  const Claim& claim = certificate.claim;
  const long claim_bits = std::max(bit_size(claim.lower.value_or(1)), bit_size(claim.upper.value_or(1))) / 2;
  const long first_precision = std::max(128L, claim_bits + 48);
  with_rising_precision([&](int doublings) {
    const long precision = first_precision << doublings;
    attempt_temple(certificate, precision, doublings == 0 ? 64 : precision, resources);
  });
}

}  // namespace kappacert
