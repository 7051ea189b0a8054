// Runs the verifier on certificates that a test holds in memory, by way of their text.
#pragma once

#include "certificate/certificate_text.hpp"
#include "kappacert/verify.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::testing {

/// The reference engine, and the fast one if it was built.
std::vector<Engine> engines();

/// The certificate in a file that is named from the top of the repository.
Certificate load_certificate(const std::string& relative_path);

/// `hints` is JSON text or empty.
std::string certificate_text(const EnumerationCertificate& certificate, const Meta& meta = {},
                             const std::string& hints = "");
std::string certificate_text(const TempleCertificate& certificate, const Meta& meta = {});

Report verify_text(const std::string& text, Engine engine, unsigned threads);

/// The report on the certificate with `claim` in place of its own. `hints`, if given, is JSON text.
template <class Method, class... Hints>
Report verify_claim(Certified<Method> certificate, const Claim& claim, Engine engine = Engine::reference,
                    unsigned threads = 1, const Hints&... hints) {
  certificate.claim = claim;
  return verify_text(certificate_text(certificate, {}, hints...), engine, threads);
}

inline Claim at_most(const Rational& upper) { return {std::nullopt, upper}; }
inline Claim at_least(const Rational& lower) { return {lower, std::nullopt}; }

}  // namespace kappacert::testing
