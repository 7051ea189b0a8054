// What is claimed about a model, and the shape that every certificate has.
#pragma once

#include <optional>

#include "model/model.hpp"

namespace kappacert {

struct Claim {
  std::optional<Rational> lower, upper;
};

/// A model, a claim about its κ, and the data of a proof.
template <class Proof>
struct Certified {
  Model model;
  Claim claim;
  Proof proof;
};

}  // namespace kappacert
