// The exact growth rate of the Ising model.
#pragma once

#include "numbers/ball.hpp"

namespace kappacert::testing {

/// κ of `ising-BxB'`, to within 1e-50 for the couplings that the tests use.
Ball onsager(const Rational& B, const Rational& other_B);

}  // namespace kappacert::testing
