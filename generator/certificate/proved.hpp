// What a method finds: bounds, and the data that prove them.
#pragma once

#include <variant>

#include "certificate/graded.hpp"
#include "methods/strips/proof.hpp"
#include "methods/temple/proof.hpp"
#include "models/views.hpp"

namespace kappacert {

struct EnumerationWitness : RingMatrices {
  /// For the fast engine, as JSON. The proof does not rest on them.
  std::string hints;
};

struct GradedCone {
  int spin = 0;
  /// For each spin that can follow: the cone that holds the image, and the multiplier of that test.
  std::vector<Rational> next, multipliers;
  GradedMatrix basis;
};

struct ConeWitness {
  /// Bounds on κ of the face model.
  Rational L, U;
  ByPair<GradedMatrix> F;
  BySpin<GradedMatrix> H;
  /// The left cones and the right ones.
  std::array<std::vector<GradedCone>, 2> cones;
  /// For each meeting: those of the half with L, and those of the half with U.
  std::array<std::vector<Rational>, 2> multipliers;
};

struct CellWitness : CellStrip {
  bool along_rows = false;
};

/// A proof as a checkpoint holds it, which is its object in a certificate.
struct StoredWitness {
  std::string text;
};

using Witness =
    std::variant<TempleProof, EnumerationWitness, ConeWitness, StripProof, CellWitness, StoredWitness>;

/// It is not yet verified. Copies share the witness.
struct Proved {
  Proved() = default;
  Proved(Claim bounds, View seen_as, Witness data, std::string sizes = "")
      : claim(std::move(bounds)),
        view(std::move(seen_as)),
        witness(std::make_shared<const Witness>(std::move(data))),
        details(std::move(sizes)) {}

  /// For one site of the rule's lattice.
  Claim claim;
  View view;
  std::shared_ptr<const Witness> witness;
  /// The method and its sizes, for a message.
  std::string details;
};

}  // namespace kappacert
