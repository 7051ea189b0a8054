// A bound on the growth of ⟨ψ,ψ⟩ that needs no gap (docs/temple.md, Lemma 4).
#pragma once

#include "methods/temple/proof.hpp"

namespace kappacert {

/// √(u u′) for a phase and the next one along. Throws `Rejected` or `TooClose` unless both ceilings hold.
Ball growth_under_ceiling(const TempleProof& proof, std::size_t phase, long precision, Resources& resources);

}  // namespace kappacert
