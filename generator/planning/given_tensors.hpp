// From somebody's matrices to the best certificate that they support, and on from there (docs/importing.md).
#pragma once

#include "import/tensors.hpp"
#include "planning/prove.hpp"

namespace kappacert {

/// `note` is told what was assumed, changed or found, and `doubt` what looks like a mistake.
struct TensorListeners {
  Listener note, doubt;
};

/// If `request` has digits that the matrices do not reach, the generator goes on from them. Throws `Rejected`
/// if it has none and they prove nothing.
Outcome prove_from_tensors(const Subject& subject, const Tensors& tensors, const ProofRequest& request,
                           const Meta& meta, const TensorListeners& listeners);

/// An upper bound from F exactly as it is, on the ring of `request`.
Outcome enumerate_from_tensors(const Rule& rule, const Tensors& tensors, const ProofRequest& request,
                               const Meta& meta, const TensorListeners& listeners);

}  // namespace kappacert
