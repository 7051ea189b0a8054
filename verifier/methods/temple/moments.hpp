// The numbers that Temple's lemma is applied to (docs/temple.md).
#pragma once

#include "methods/temple/lemma.hpp"
#include "methods/temple/proof.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// For each phase, the moments of its T_k for the trial vectors C G … G Cᵀ (docs/temple.md, Step 1).
std::vector<Moments> strip_moments(const TempleCertificate& certificate, long k, long precision,
                                   Resources& resources);

/// The same from each phase's ⟨X,X⟩, ⟨X,TY⟩ and ⟨TY,TY⟩, where Y is the X of the next phase along.
std::vector<Moments> paired_moments(const std::vector<Phase>& phases, const std::vector<Moments>& steps);

/// S_k(φ,χ) = ⟨ψ_φ, V^k ψ_χ⟩ on a ring of r spins, for k = 0, 1, 2 (docs/temple.md, Lemma 3).
MomentMatrices short_ring_traces(const TempleCertificate& certificate, long r, long precision,
                                 Resources& resources);

/// The moments of W_p for `count` pairs of vectors from power iteration (docs/temple.md, Step 2). The ring
/// is a row of `cross`.
std::vector<Moments> cross_ring_moments(const Model& cross, long p, long count, long precision,
                                        Resources& resources);

/// Tr W_p^r, the weight of a small torus (docs/temple.md, Step 2).
Ball torus_weight(const Model& cross, long r, long p, long precision, Resources& resources);

}  // namespace kappacert
