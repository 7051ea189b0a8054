// The list of proof methods, and a certificate by any of them (docs/adding-a-method.md).
#pragma once

#include <variant>

#include "methods/collatz_wielandt/proof.hpp"
#include "methods/temple/proof.hpp"
#include "support/failure.hpp"

namespace kappacert {

/// Code that depends on the method visits this with one overload for each, so a missing case does not
/// compile.
using Proof = std::variant<EnumerationProof, TempleProof>;

/// `read_certificate` has checked every rule of docs/format.md.
using Certificate = Certified<Proof>;

/// Throws `Invalid` at the first rule that is broken.
Certificate read_certificate(std::string_view bytes);

/// The rules for a claim, whether it comes from the file or from the command line.
void require_valid(const Claim& claim, const Proof& proof);

std::string method_of(const Proof& proof);

/// The same certificate under the type of its method. Throws `Invalid` with `refusal` for any other method.
template <class Method>
Certified<Method> by_method(Certificate certificate, const std::string& refusal = "another method") {
  Method* const proof = std::get_if<Method>(&certificate.proof);
  if (proof == nullptr) throw Invalid(refusal);
  return {certificate.model, certificate.claim, std::move(*proof)};
}

}  // namespace kappacert
