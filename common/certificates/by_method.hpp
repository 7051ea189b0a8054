// For code that serves one proof method only.
#pragma once

#include "verdict/certificate.hpp"

namespace kappacert {

/// A certificate of version 1 under the type of its method. Throws `Invalid` with `refusal` for any other.
template <class Method>
Certified<Method> by_method(Certificate certificate, const std::string& refusal = "another method") {
  Method* const proof = std::get_if<Method>(&certificate.proof);
  if (proof == nullptr) throw Invalid(refusal);
  if (certificate.version != 1) throw Invalid("this needs a certificate of version 1");
  return {certificate.model, certificate.claim, std::move(*proof)};
}

}  // namespace kappacert
