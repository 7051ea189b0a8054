// Finds the links for an F that came without them, and leaves F as it is.
#pragma once

#include "methods/cones/boundary.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// Sets the links and κ of a boundary that has its F, its Gramians and its level. Throws `Diverged`.
void find_links(Boundary& boundary, const Model& model, Resources& resources);

}  // namespace kappacert
