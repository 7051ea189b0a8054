// Both bounds for any rule: by cones as far as they go, and by strips for the rest (docs/generator.md).
#pragma once

#include "methods/cones/cone_run.hpp"

namespace kappacert {

struct Outcome {
  /// A certificate of version 2 that has passed `verify`.
  std::string text;
  Claim claim;
  std::string details;
  /// Empty if the claim is what was asked for. Otherwise why not.
  std::string shortfall;
};

/// `known` are proofs from other methods, which are used where they are better.
Outcome prove_any_rule(const Subject& subject, const ConeRequest& request, std::vector<Part> known,
                       const Meta& meta, const Options& options);

}  // namespace kappacert
