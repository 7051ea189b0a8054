// Finds the ceilings for a lower bound that needs no gap (docs/generator.md, "Models without a gap").
#pragma once

#include "methods/temple/proof.hpp"

namespace kappacert {

/// Gives each phase of the draft a ceiling, in about this modelled time, and returns the bound of Step 4. The
/// corners should be nearly diagonal. Empty if T_1 has no positive Rayleigh quotient.
std::optional<Rational> add_ceilings(TempleCertificate& draft, double seconds, Resources& resources);

}  // namespace kappacert
