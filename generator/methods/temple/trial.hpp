// What Temple's method proves from given matrices, found with the verifier's own functions.
#pragma once

#include "methods/temple/cost.hpp"
#include "methods/temple/moments.hpp"
#include "methods/temple/steps.hpp"
#include "writing/decimals.hpp"

namespace kappacert {

/// The circumference, the short ring and the cross ring.
struct RingLengths {
  long m = 0, r = 0, p = 0;
};

struct Enclosure {
  RingLengths lengths;
  std::optional<Rational> lower, upper;
};

/// The one in `lengths`, or else a rising series from r.
std::vector<long> circumferences_to_try(const RingLengths& lengths);

/// An estimate of the CPU time for the gaps at these r and p, with matrices of the draft's size.
/// A `p` of 0 stands for the short ring alone.
double gap_seconds(const TempleCertificate& draft, long r, long p);

/// Keeps each costly number, so that many ring lengths can be tried on one draft.
class TempleTrial {
 public:
  /// `digits` is the relative accuracy that the bounds may come to have.
  TempleTrial(TempleCertificate draft, long digits, Resources& resources);

  [[nodiscard]] const TempleCertificate& draft() const { return draft_; }
  /// Takes over what depends only on the model and the ring.
  void reuse_cross_rings(const TempleTrial& other);

  /// ρ_1/ρ_0, which is close to κ but is not a bound.
  std::optional<Ball> kappa_estimate();
  std::optional<Rational> lower_bound(long r);
  /// β/ρ of T_k, if it is below 1.
  std::optional<double> gap_ratio(long k, long r);
  /// The same for the cross ring's W_p.
  std::optional<double> cross_gap_ratio(long r, long p);
  /// ln(Λ(W_p)/κ^p). The gap of V closes when m times this comes near ln 2.
  double cross_excess(long p);
  /// The bounds that the draft gives. An `m` of 0 is chosen.
  Enclosure enclose(const RingLengths& lengths);

 private:
  using StripSpectra = std::array<Spectrum, 3>;

  const Moments& moments(long k);
  const Moments& cross_moments(long p);
  std::optional<Spectrum> strip_spectrum(long k, long r);
  std::optional<StripSpectra> strip_spectra(long r);
  std::optional<Spectrum> cross_spectrum(long r, long p);
  void require_within_budget(long r, long p);

  TempleCertificate draft_;
  long digits_, precision_;
  Resources& resources_;
  std::map<long, Moments> moments_, short_traces_, cross_moments_;
  std::map<std::pair<long, long>, Ball> tori_;
};

}  // namespace kappacert
