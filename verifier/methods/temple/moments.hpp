// The numbers that Temple's lemma is applied to (docs/temple.md).
#pragma once

#include "methods/temple/lemma.hpp"
#include "methods/temple/proof.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// The moments of T_k for the trial vector C G … G Cᵀ (docs/temple.md, Step 1).
Moments strip_moments(const TempleCertificate& certificate, long k, long precision, Resources& resources);

/// S_k = ⟨ψ, V^k ψ⟩ = Tr T_k^r on a ring of r spins, for k = 0, 1, 2 (docs/temple.md, Lemma 2).
Moments short_ring_traces(const TempleCertificate& certificate, long r, long precision, Resources& resources);

/// The moments of W_p for a vector from power iteration (docs/temple.md, Step 2).
Moments cross_ring_moments(const TempleCertificate& certificate, long p, long precision,
                           Resources& resources);

/// Tr V_r^p = Tr W_p^r, the weight of a small torus (docs/temple.md, Step 2).
Ball torus_weight(const TempleCertificate& certificate, long r, long p, long precision, Resources& resources);

}  // namespace kappacert
