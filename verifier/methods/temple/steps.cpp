#include "methods/temple/steps.hpp"

#include <algorithm>

#include "methods/temple/ceiling.hpp"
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
  give_up(surely_at_most(moments[1], Ball()), "the trial vector of " + matrix +
                                                  " has no positive Rayleigh quotient; try better F, C and "
                                                  "G, and list no phase twice");
}

Spectrum require_gap(const std::string& matrix, const std::vector<Moments>& pairs, const Ball& trace,
                     long exponent, const std::string& remedy = "raise proof.short_ring") {
  if (const std::optional<Spectrum> spectrum = temple_lemma(pairs, trace, exponent)) return *spectrum;
  std::vector<Ball> rho;
  rho.reserve(pairs.size());
  for (const Moments& moments : pairs) rho.push_back(require_rayleigh(matrix, moments));
  const Ball beta = spectral_gap(trace, rho, exponent);
  give_up(std::ranges::any_of(rho, [&](const Ball& each) { return surely_at_most(each, beta); }),
          "the gap of " + matrix + " does not open; " + remedy +
              " (a critical model has no gap, and an ordered one needs all its phases)");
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

/// Step 1 in one direction. Each costly part is computed when it is first needed. The traces only give the
/// gaps, and so need fewer digits.
class Strips {
 public:
  Strips(const TempleCertificate& certificate, long precision, long gap_precision, Resources& resources)
      : certificate_(certificate),
        precision_(precision),
        gap_precision_(gap_precision),
        resources_(resources) {}

  Ball rho_1(std::size_t phase) { return require_rayleigh("T1", moments(1).at(phase)); }

  /// A number g such that S_0(φ,φ) on m sites is at most a constant times g^m.
  Ball growth_of_norm(std::size_t phase) {
    if (!certificate_.proof.phases.at(phase).ceiling) return spectrum(0, phase).u.at(0);
    return growth_under_ceiling(certificate_.proof, phase, precision_, resources_);
  }

  StripSpectra spectra() {
    StripSpectra result{{}, traces(), certificate_.proof.short_ring};
    for (const Phase& phase : certificate_.proof.phases) {
      const std::size_t index = result.phases.size();
      result.phases.push_back({spectrum(0, index), rho_1(index), spectrum(2, index), phase.across});
    }
    return result;
  }

 private:
  const std::vector<Moments>& moments(long k) {
    if (!moments_.contains(k)) moments_[k] = strip_moments(certificate_, k, precision_, resources_);
    return moments_[k];
  }

  const MomentMatrices& traces() {
    if (!traces_)
      traces_ = short_ring_traces(certificate_, certificate_.proof.short_ring, gap_precision_, resources_);
    return *traces_;
  }

  Spectrum spectrum(long k, std::size_t phase) {
    const auto index = static_cast<long>(phase);
    return require_gap("T" + std::to_string(k), {moments(k).at(phase)}, traces().at(k).entry(index, index),
                       certificate_.proof.short_ring);
  }

  const TempleCertificate& certificate_;
  long precision_, gap_precision_;
  Resources& resources_;
  std::map<long, std::vector<Moments>> moments_;
  std::optional<MomentMatrices> traces_;
};

/// The steps of docs/temple.md.
void attempt_temple(const TempleCertificate& certificate, long precision, long gap_precision,
                    Resources& resources) {
  const auto& [model, claim, proof] = certificate;
  require_affordable(certificate, precision, gap_precision, resources);
  Strips strips(certificate, precision, gap_precision, resources);

  // Step 4 needs only a part of Step 1.
  if (claim.lower) {
    const std::size_t across = proof.phases.at(0).across;
    const Ball growth = strips.growth_of_norm(0);
    const Ball growth_across = across == 0 ? growth : strips.growth_of_norm(across);
    require_claim(temple_lower_bound(strips.rho_1(0), growth, growth_across), *claim.lower, Round::down);
  }
  if (!claim.upper) return;

  // Step 1, for the last ring's direction and for the other.
  std::vector<StripSpectra> directions(2, strips.spectra());
  if (!proof.rungs.empty() && !has_quarter_turn(model))
    directions[1] = Strips(in_other_direction(certificate), precision, gap_precision, resources).spectra();

  // Step 2.
  const Model cross = model.along(proof.cross_direction());
  long length = proof.cross_ring;
  Spectrum V = require_gap(
      "the cross ring", cross_ring_moments(cross, length, std::ssize(proof.phases), gap_precision, resources),
      torus_weight(cross, proof.short_ring, length, gap_precision, resources), proof.short_ring);

  // Step 3, once for each rung and once for the circumference.
  for (std::size_t rung = 0; rung <= proof.rungs.size(); ++rung) {
    const bool is_last = rung == proof.rungs.size();
    const long m = is_last ? proof.circumference : proof.rungs[rung];
    V = require_gap(is_last ? "the ring's transfer matrix" : "rung " + std::to_string(m),
                    long_ring_moments(directions[(proof.rungs.size() - rung) % 2], m), V.trace_at_most(m),
                    length, "raise proof.cross_ring, or change proof.circumference or the rungs");
    length = m;
  }
  require_claim(root(largest_u(V), length), *claim.upper, Round::up);
}

}  // namespace

std::vector<Moments> long_ring_moments(const StripSpectra& strips, long m) {
  const long count = std::ssize(strips.phases);
  const long precision = strips.phases.at(0).rho_1.precision();
  const auto across = [&](long a) { return static_cast<long>(strips.phases.at(a).across); };
  std::vector<Ball> norms;
  norms.reserve(count);
  for (const PhaseSpectra& phase : strips.phases) norms.push_back(root(phase.T0.trace_at_most(m), 2));
  // A lower bound on S_1 of a phase and the next across, and an upper bound on every other S_k.
  const auto bound = [&](long k, long a, long b) {
    const PhaseSpectra& phase = strips.phases.at(a);
    if (k == 1 && b == across(a)) return power(phase.rho_1, m);
    if (k != 1 && b == a) return (k == 0 ? phase.T0 : phase.T2).trace_at_most(m);
    return Spectrum{{}, {}, spectral_gap(strips.traces.at(k).entry(a, b), {}, strips.r), strips.r}
        .trace_at_most(m);
  };
  const auto scaled = [&](long k, long a, long b) { return bound(k, a, b) / (norms[a] * norms[b]); };
  MomentMatrices M;
  for (long k = 0; k < 3; ++k) {
    M.at(k) = matrix_of(count, precision, [&](long a, long b) {
      return k == 1 ? scaled(k, a, across(b))
                    : (scaled(k, a, b) + scaled(k, across(a), across(b))) / Ball(2, 2);
    });
  }
  return separate_pairs(M);
}

Ball largest_u(const Spectrum& V) {
  Ball largest = V.u.at(0);
  for (const Ball& u : V.u) arb_max(largest.get(), largest.get(), u.get(), largest.precision());
  return largest;
}

Ball temple_lower_bound(const Ball& rho_1, const Ball& growth, const Ball& growth_across) {
  return rho_1 / root(growth * growth_across, 2);
}

TempleCertificate in_other_direction(const TempleCertificate& certificate) {
  TempleCertificate turned = certificate;
  turned.proof.ring = other(certificate.proof.ring);
  for (Phase& phase : turned.proof.phases) {
    std::swap(phase.along, phase.across);
    std::swap(phase.F, phase.G);
    for (auto& [spin, corner] : phase.C) corner = transposed(corner);
    phase.ceiling.reset();
  }
  return turned;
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
