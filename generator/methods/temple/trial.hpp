// What Temple's method proves from given matrices, found with the verifier's own lemmas.
#pragma once

#include "methods/temple/ladder.hpp"
#include "methods/temple/listed_rings.hpp"
#include "text/decimals.hpp"

namespace kappacert {

struct Enclosure {
  Ladder ladder;
  std::optional<Rational> lower{};
  /// The phase that the lower bound comes from.
  std::size_t first_phase = 0;
};

/// Keeps each costly number, so that many ring lengths can be tried on one draft.
class TempleTrial {
 public:
  /// `digits` is the relative accuracy that the bounds may come to have.
  TempleTrial(TempleCertificate draft, long digits, ListedRings& rings, Resources& resources);

  [[nodiscard]] const TempleCertificate& draft() const { return draft_; }
  [[nodiscard]] ListedRings& rings() const { return *rings_; }
  [[nodiscard]] long phases() const { return std::ssize(draft_.proof.phases); }
  /// The usual CPU time for the moments, and for the short ring in one direction.
  [[nodiscard]] double moments_seconds() const;
  [[nodiscard]] double short_ring_seconds(Ring ring, long r) const;

  /// The largest ρ_1/ρ_0 of any phase, which is close to κ but is not a bound.
  std::optional<Rational> kappa_estimate();
  /// The worst (β/ρ)^r of any phase's T_k. It is not finite where there is no ρ.
  double other_eigenvalues(Ring ring, long k, long r);
  bool strip_gaps_open(Ring ring, long r) { return strips(ring, r) != nullptr; }
  /// Step 4 alone, from the gap of T_0.
  Enclosure lower_bound(Ring ring, long r);
  Enclosure enclose(const Footing& footing);
  /// The digits that exact eigenvectors would give with this draft's gaps, up to `most`.
  double ideal_digits(const Footing& footing, const Spectrum& cross, double most);
  /// The draft with the rings and the order of phases that prove `bounds`. It has no claim.
  [[nodiscard]] TempleCertificate into_certificate(const Enclosure& bounds) &&;

 private:
  void pay(const Work& work);
  const TempleCertificate& seen_along(Ring& ring);
  const std::vector<Moments>& moments(Ring ring, long k);
  const MomentMatrices& traces(Ring ring, long r);
  std::optional<Spectrum> spectrum(Ring ring, long k, long r, long phase);
  const StripSpectra* strips(Ring ring, long r);

  TempleCertificate draft_;
  std::optional<TempleCertificate> turned_;
  long digits_, precision_;
  ListedRings* rings_;
  Resources* resources_;
  std::map<std::pair<Ring, long>, std::vector<Moments>> moments_;
  std::map<std::pair<Ring, long>, MomentMatrices> traces_;
  std::map<std::pair<Ring, long>, std::optional<StripSpectra>> strips_;
};

}  // namespace kappacert
