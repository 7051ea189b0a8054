// Blocks that fit a rule (docs/rules.md). The verifier checks whichever one a certificate names.
#pragma once

#include "rule/recoding.hpp"

namespace kappacert {

/// The smallest rectangle of whole cells that fits, and then these many rows and columns more.
Shape rectangular_block(const Rule& rule, int more_rows = 0, int more_columns = 0);

/// What is left of that rectangle when sites are taken away for as long as it fits, starting at one of its
/// four corners. Manifests depend on the result for corner 0, so that must never change.
Shape lean_block(const Rule& rule, int corner = 0);

}  // namespace kappacert
