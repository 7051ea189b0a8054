// Finds C and G for an F that came without them (docs/importing.md, "With mirrors").
#pragma once

#include "methods/temple/proof.hpp"

namespace kappacert {

/// Gives the draft's one phase a C and a G with which C Cᵀ and C G Cᵀ are the leading eigenvectors of T_0 and
/// T_1, to `accuracy` bits if the modelled `seconds` allow it.
void add_corners(TempleCertificate& draft, long accuracy, double seconds, Resources& resources);

}  // namespace kappacert
