#include "methods/temple/cost.hpp"

#include <cmath>

namespace kappacert {
namespace {

/// In operations of Arb. A large product goes by residues, up to 900 bits (docs/products.md).
double product_operations(double n, long precision) {
  return n * n * (precision > 900 ? n : std::min(n, 36 + n / 10));
}

}  // namespace

double largest_side(const TempleProof& proof) {
  double side = 0;
  for (const Phase& phase : proof.phases)
    side = std::max({side, largest_side(phase.F), largest_side(phase.C)});
  return side;
}

double transfer_operations(const Model& ring, long length) {
  return estimate(count_states(ring, length)) *
         static_cast<double>(length * std::ssize(ring.across()) * ring.spins());
}

Work moments_cost(const Model& ring, const TempleProof& proof, bool upper, long precision) {
  const double n = largest_side(proof);
  const auto phases = static_cast<double>(proof.phases.size());
  ByPair<double> faces_on;
  for (const auto& [face, weight] : ring.faces()) ++faces_on[{face[0], face[1]}];
  // The pairs of strings with h(s,t) > 0, which are single faces or two faces on one pair.
  double terms = 0;
  for (const auto& [pair, count] : faces_on) terms += upper ? count * count : count;
  double strings = 0;
  for (const auto& [s, t] : ring.across())
    strings += upper ? static_cast<double>(successors(ring.across(), t).size()) : 1;
  return {"the moments of these matrices",
          phases * (strings * 4 * ring.spins() * product_operations(n, precision) + terms * (n * n + 20)) *
              arb_seconds(precision),
          n * n * ((3 + phases) * strings * ball_bytes(precision) + 2 * static_cast<double>(precision))};
}

Work short_ring_cost(const Model& ring, const TempleProof& proof, long r, long precision) {
  const double q = ring.spins();
  const double n = largest_side(proof);
  const auto phases = static_cast<double>(proof.phases.size());
  const double states = estimate(count_states(ring, r));
  const double halves = q * std::sqrt(states);
  const double operations = 2 * halves * product_operations(n, precision) +
                            states * (n * n + 3 * (phases - 1)) + transfer_operations(ring, r);
  return {"a short ring of " + std::to_string(r) + " spins",
          phases * (operations + q * std::pow(r, 2)) * arb_seconds(precision),
          (2 * halves * n * n + (4 * q + 2 * (phases - 1)) * states + q * static_cast<double>(r)) *
              ball_bytes(precision)};
}

Work cross_ring_cost(const Model& cross, long p, long count, long precision) {
  const double q = cross.spins();
  const auto pairs = static_cast<double>(count);
  const double states = estimate(count_states(cross, p));
  return {"a cross ring of " + std::to_string(p) + " spins",
          (20 * pairs * (transfer_operations(cross, p) + pairs * states) + q * std::pow(p, 2)) *
              arb_seconds(precision),
          (4 * (q + pairs - 1) * states + q * static_cast<double>(p)) * ball_bytes(precision)};
}

bool torus_is_cheaper_turned(const Model& cross, long r, long p) {
  return estimate(count_states(cross.along(Ring::column), r)) <= estimate(count_states(cross, p));
}

Work torus_cost(const Model& cross, long r, long p, long precision) {
  const bool turned = torus_is_cheaper_turned(cross, r, p);
  const Model ring = turned ? cross.along(Ring::column) : cross;
  const auto [length, exponent] = turned ? std::pair(r, p) : std::pair(p, r);
  const double orbits = estimate(count_states(ring, length)) / static_cast<double>(length);
  return {
      "a torus of " + std::to_string(r) + " by " + std::to_string(p) + " spins",
      orbits * transfer_operations(ring, length) * static_cast<double>(exponent) / 2 * arb_seconds(precision),
      0};
}

void require_affordable(const TempleCertificate& certificate, long precision, long gap_precision,
                        const Resources& resources) {
  const auto& [model, claim, proof] = certificate;
  const bool upper = claim.upper.has_value();
  for (const Ring ring : {proof.ring, upper && !proof.rungs.empty() ? other(proof.ring) : proof.ring}) {
    resources.require(moments_cost(model.along(ring), proof, upper, precision));
    if (upper || !proof.phases.at(0).ceiling)
      resources.require(short_ring_cost(model.along(ring), proof, proof.short_ring, gap_precision));
  }
  if (!upper) return;
  // Each ring of the ladder takes a few roots and powers for each two phases.
  resources.require({"this ladder",
                     500 * static_cast<double>(proof.rungs.size() + 1) * std::pow(proof.phases.size(), 2) *
                         arb_seconds(precision),
                     0});
  const Model cross = model.along(proof.cross_direction());
  resources.require(cross_ring_cost(cross, proof.cross_ring, std::ssize(proof.phases), gap_precision));
  resources.require(torus_cost(cross, proof.short_ring, proof.cross_ring, gap_precision));
}

}  // namespace kappacert
