// The values at which a scan proves bounds (docs/scans.md, "Points and neighbours").
#pragma once

#include "numbers/rational.hpp"

namespace kappacert {

enum class Spacing { logarithmic, linear };

/// At least two values, for 0 < `from` < `to`. Both ends are exact. The others are short decimals, within a
/// hundredth of a gap of their even places.
std::vector<Rational> spaced_values(const Rational& from, const Rational& to, long count, Spacing spacing);

/// How far from `value` a neighbour brackets the density best, where κ has this positive relative width.
/// It is 1, 2 or 5 times a power of ten, and at most half of `value`.
Rational neighbour_step(const Rational& value, const Rational& relative_width);

}  // namespace kappacert
