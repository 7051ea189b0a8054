// The steps of Temple's method that the generator's search takes too (docs/temple.md).
#pragma once

#include "methods/temple/lemma.hpp"
#include "methods/temple/proof.hpp"

namespace kappacert {

/// What Step 1 proves of one phase.
struct PhaseSpectra {
  Spectrum T0;
  Ball rho_1;
  Spectrum T2;
  std::size_t across = 0;
};

/// What Step 1 proves in one direction. `traces` are those of the short ring, of length `r`.
struct StripSpectra {
  std::vector<PhaseSpectra> phases;
  MomentMatrices traces;
  long r = 0;
};

/// The moments of V_m for the pairs of each phase and the next one across (docs/temple.md, Step 3).
std::vector<Moments> long_ring_moments(const StripSpectra& strips, long m);

/// A number at least Λ(m), and so at least κ^m, from the spectrum of V_m.
Ball largest_u(const Spectrum& V);

/// A number at most κ, from bounds on the growth of ⟨ψ,ψ⟩ for a phase and for the next one across
/// (docs/temple.md, Step 4).
Ball temple_lower_bound(const Ball& rho_1, const Ball& growth, const Ball& growth_across);

/// The same matrices seen from the other direction, where G serves as F.
TempleCertificate in_other_direction(const TempleCertificate& certificate);

}  // namespace kappacert
