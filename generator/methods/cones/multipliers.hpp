// The hint that the test of a cone needs, found in doubles (docs/cones.md, Lemma 1).
#pragma once

#include <optional>

#include "linear/dense.hpp"
#include "numbers/rational.hpp"

namespace kappacert {

/// A multiplier of few digits with which M passes the test by a margin. Empty if there is none.
std::optional<Rational> find_multiplier(const Dense& M);

}  // namespace kappacert
