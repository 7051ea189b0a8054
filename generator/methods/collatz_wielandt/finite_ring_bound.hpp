// The upper bound that is left for a model without a gap: Collatz-Wielandt on a ring that is quick to list.
#pragma once

#include "kappacert/verify.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

struct FiniteRingBound {
  std::string text;
  Rational upper;
  long circumference = 0;
};

/// The best that a few choices of F give, of which one always works. `lower` only guides the rounding.
FiniteRingBound finite_ring_bound(const Model& model, const std::optional<Rational>& lower, const Meta& meta,
                                  const Options& options);

}  // namespace kappacert
