// The one test of a cone (docs/cones.md, Lemma 1).
#pragma once

#include "numbers/definite.hpp"

namespace kappacert {

/// Whether M_00 > 0 and M J Mᵀ − multiplier·M_00²·J is positive definite. With a multiplier that is not
/// negative, y M is then inside the Lorentz cone for every y ≠ 0 of that cone.
Answer maps_inside(const BallMatrix& M, const Rational& multiplier);

}  // namespace kappacert
