// Blocks that fit a rule (docs/rules.md). The verifier checks whichever one a certificate names.
#pragma once

#include "rule/recoding.hpp"

namespace kappacert {

/// The smallest rectangle of whole cells that fits, and then these many rows and columns more.
Shape rectangular_block(const Rule& rule, int more_rows = 0, int more_columns = 0);

/// The row or the column of the rectangle, furthest from the corner, that keeps all its sites.
enum class WholeSide { none, row, column };

/// What is left of that rectangle when sites are taken away for as long as it fits, starting at one of its
/// four corners. Manifests depend on the result for the defaults, so that must never change.
Shape lean_block(const Rule& rule, int corner = 0, WholeSide whole = WholeSide::none);

}  // namespace kappacert
