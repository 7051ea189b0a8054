// The matrices F of a given size for a model, as the Collatz-Wielandt method needs them.
#pragma once

#include <optional>

#include "kappacert/verify.hpp"
#include "methods/collatz_wielandt/proof.hpp"

namespace kappacert {

struct ConvergedMatrices {
  /// The model, the ring and F; no circumference and no claim.
  /// F is in the basis where the corners are diagonal, heaviest direction first. Its largest entry lies
  /// between 1/2 and 1, and F(a,b) = F(b,a)ᵀ exactly.
  EnumerationCertificate draft;
  /// Not proved. Its error is about the square of that of the bounds which these matrices give.
  std::optional<Rational> kappa_estimate;
  /// False if the iteration stalled, as it may for a critical or ordered model, or met the budget.
  bool converged = false;
};

/// Each spin gets `size` rows, or the rank of its corner if that is less. Uses the threads, budget and
/// progress of `options`. A `precision` of 0 bits chooses one.
ConvergedMatrices converge_at_size(const Model& model, Ring ring, long size, const Options& options = {},
                                   long precision = 0);

/// The column ring if both have as many.
Ring ring_with_fewer_states(const Model& model, long circumference);

}  // namespace kappacert
