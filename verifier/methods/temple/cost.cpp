#include "methods/temple/cost.hpp"

#include <cmath>

namespace kappacert {
namespace {

double matrix_side(const TempleProof& proof) {
  return std::max(largest_side(proof.F), largest_side(proof.C));
}

}  // namespace

double transfer_operations(const Model& ring, long length) {
  return estimate(count_states(ring, length)) *
         static_cast<double>(length * std::ssize(ring.across()) * ring.spins());
}

Work moments_cost(const TempleCertificate& certificate, bool upper, long precision) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const double n = matrix_side(certificate.proof);
  ByPair<double> faces_on;
  for (const auto& [face, weight] : ring.faces()) ++faces_on[{face[0], face[1]}];
  // The pairs of strings with h(s,t) > 0, which are single faces or two faces on one pair.
  double terms = 0;
  for (const auto& [pair, count] : faces_on) terms += upper ? count * count : count;
  double strings = 0;
  for (const auto& [s, t] : ring.across())
    strings += upper ? static_cast<double>(successors(ring.across(), t).size()) : 1;
  return {"the moments of these matrices",
          (strings * 4 * ring.spins() * n * n * n + terms * (n * n + 20)) * arb_seconds(precision),
          4 * strings * n * n * ball_bytes(precision)};
}

Work short_ring_cost(const TempleCertificate& certificate, long r, long precision) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const double q = ring.spins();
  const double n = matrix_side(certificate.proof);
  const double states = estimate(count_states(ring, r));
  const double halves = q * std::sqrt(states);
  const double operations = 2 * halves * n * n * n + states * n * n + transfer_operations(ring, r);
  return {"a short ring of " + std::to_string(r) + " spins",
          (operations + q * std::pow(r, 2)) * arb_seconds(precision),
          (2 * halves * n * n + 4 * q * states + q * static_cast<double>(r)) * ball_bytes(precision)};
}

Work cross_ring_cost(const TempleCertificate& certificate, long p, long precision) {
  const Model cross = certificate.model.along(other(certificate.proof.ring));
  const double q = cross.spins();
  return {"a cross ring of " + std::to_string(p) + " spins",
          (20 * transfer_operations(cross, p) + q * std::pow(p, 2)) * arb_seconds(precision),
          (4 * q * estimate(count_states(cross, p)) + q * static_cast<double>(p)) * ball_bytes(precision)};
}

bool torus_is_cheaper_along_ring(const TempleCertificate& certificate, long r, long p) {
  return estimate(count_states(certificate.model.along(certificate.proof.ring), r)) <=
         estimate(count_states(certificate.model.along(other(certificate.proof.ring)), p));
}

Work torus_cost(const TempleCertificate& certificate, long r, long p, long precision) {
  const bool along = torus_is_cheaper_along_ring(certificate, r, p);
  const Model ring = certificate.model.along(along ? certificate.proof.ring : other(certificate.proof.ring));
  const auto [length, exponent] = along ? std::pair(r, p) : std::pair(p, r);
  const double orbits = estimate(count_states(ring, length)) / static_cast<double>(length);
  return {
      "a torus of " + std::to_string(r) + " by " + std::to_string(p) + " spins",
      orbits * transfer_operations(ring, length) * static_cast<double>(exponent) / 2 * arb_seconds(precision),
      0};
}

void require_affordable(const TempleCertificate& certificate, bool upper, long precision, long gap_precision,
                        const Resources& resources) {
  const long r = certificate.proof.short_ring;
  const long p = certificate.proof.cross_ring;
  resources.require(moments_cost(certificate, upper, precision));
  resources.require(short_ring_cost(certificate, r, gap_precision));
  if (!upper) return;
  resources.require(cross_ring_cost(certificate, p, gap_precision));
  resources.require(torus_cost(certificate, r, p, gap_precision));
}

}  // namespace kappacert
