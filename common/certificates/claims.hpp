// Compares claims about one model.
#pragma once

#include "model/claim.hpp"

namespace kappacert {

/// Whether `claim` has each bound that `wanted` has, and at least as tight.
bool implies(const Claim& claim, const Claim& wanted);

/// Whether `claim` has both bounds, and they are at most `width` apart.
bool is_within(const Claim& claim, const Rational& width);

/// The distance between the bounds, roughly. It is infinite if one is missing.
double width_of(const Claim& claim);

/// Replaces each bound of `claim` by that of `other` where it is tighter.
void tighten(Claim& claim, const Claim& other);

}  // namespace kappacert
