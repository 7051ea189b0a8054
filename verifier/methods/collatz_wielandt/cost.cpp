#include "methods/collatz_wielandt/cost.hpp"

namespace kappacert {

std::string enumeration_job(long circumference) {
  return "enumerating a ring of " + std::to_string(circumference) + " spins";
}

EnumerationCost enumeration_cost(const EnumerationCertificate& certificate, long shares, unsigned threads) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const long m = certificate.proof.circumference;
  const auto pairs = static_cast<double>(ring.legal().size());
  const double enlarged_side = largest_side(certificate.proof.F) * static_cast<double>(ring.across().size()) /
                               static_cast<double>(paths(ring.across(), 0).size());
  const double entries = enlarged_side * enlarged_side;
  const double product = entries * enlarged_side;
  const double bytes = 2 * (static_cast<double>(m) + 2 * pairs) * threads * entries * sizeof(Ball);
  const double orbits =
      estimate(count_states(ring, m)) / static_cast<double>(shares) / static_cast<double>(m);
  return {{enumeration_job(m) + " with the reference engine",
           orbits * (3 * product + 1000) * arb_seconds(128), bytes},
          {enumeration_job(m), 4 * pairs * product * arb_seconds(384), bytes}};
}

}  // namespace kappacert
