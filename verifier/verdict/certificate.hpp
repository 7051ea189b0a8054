// The list of proof methods, and a certificate by any of them (docs/adding-a-method.md).
#pragma once

#include <variant>

#include "methods/collatz_wielandt/proof.hpp"
#include "methods/cones/proof.hpp"
#include "methods/strips/proof.hpp"
#include "methods/temple/proof.hpp"
#include "rule/named.hpp"
#include "support/failure.hpp"

namespace kappacert {

/// Code that depends on the method visits this with one overload for each, so a missing case does not
/// compile.
using Proof = std::variant<EnumerationProof, TempleProof, ConeProof, StripProof>;

/// A proof, and the face model that it is about: the rule, recoded by `block` and turned.
struct Argument {  // NOLINT(bugprone-exception-escape): moving a Rational may allocate
  Shape block;
  Model model;
  Proof proof;
};

/// `read_certificate` has checked every rule of docs/format.md.
struct Certificate : Argument {
  long version = 1;
  Rule rule;
  Claim claim;
  /// If there is one, the upper bound rests on it.
  std::optional<Argument> for_upper;
};

/// Throws `Invalid` at the first rule that is broken.
Certificate read_certificate(std::string_view bytes);

/// The rules for a claim, whether it comes from the file or from the command line.
void require_valid(const Claim& claim, const Proof& proof);

std::string method_of(const Proof& proof);

}  // namespace kappacert
