// What the two methods on closed rings have in common (docs/mathematics.md, "Seen from a ring").
#pragma once

#include "model/families.hpp"

namespace kappacert {

/// A ring, and the matrices whose traces are the vector ψ on its states.
struct RingMatrices {
  Ring ring = Ring::column;
  long circumference = 0;
  ByPair<RationalMatrix> F;
};

/// Requires a model that has rings, with both mirrors, and reads the direction "ring".
Ring read_ring(const Json& proof, const Model& model);

/// An even number of spins, and at least 2.
long read_ring_length(const Json& json);

/// The first pair with F(a,b) ≠ next(b,a)ᵀ, compared exactly. Their shapes must fit.
std::optional<Pair> asymmetric_pair(const ByPair<RationalMatrix>& F, const ByPair<RationalMatrix>& next);

/// Tr A^length, the number of legal states of a row that is closed to a ring. The ball is exact if the
/// precision allows.
Ball count_states(const Model& model, long length, long precision = 64);

/// The number of distinct rotations of `state`, with their mirror images if `mirrors`;
/// or 0 if one of them comes before `state`.
long orbit_size(const Word& state, bool mirrors);

}  // namespace kappacert
