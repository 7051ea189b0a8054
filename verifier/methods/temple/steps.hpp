// The steps of Temple's method that the generator's search takes too (docs/temple.md).
#pragma once

#include "methods/temple/lemma.hpp"
#include "methods/temple/proof.hpp"

namespace kappacert {

/// A number at most κ (docs/temple.md, Step 4).
Ball temple_lower_bound(const Spectrum& T0, const Ball& rho_1);

/// Bounds on S_0(m), S_1(m) and S_2(m), each on the side that Lemma 1 needs (docs/temple.md, Step 3).
Moments long_ring_moments(const Spectrum& T0, const Ball& rho_1, const Spectrum& T2, long m);

}  // namespace kappacert
