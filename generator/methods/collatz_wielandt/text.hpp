// Writes a Collatz-Wielandt certificate.
#pragma once

#include "methods/collatz_wielandt/proof.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

/// `hints` is JSON text or empty. `certificate.proof.hints` is not written.
std::string certificate_text(const EnumerationCertificate& certificate, const Meta& meta = {},
                             const std::string& hints = "");

}  // namespace kappacert
