#include "methods/collatz_wielandt/text.hpp"

namespace kappacert {

std::string certificate_text(const EnumerationCertificate& certificate, const Meta& meta,
                             const std::string& hints) {
  Texts members = {member("method", json_string(std::string(EnumerationProof::method))),
                   member("ring", json_string(name_of(certificate.proof.ring))),
                   member("circumference", std::to_string(certificate.proof.circumference))};
  members.push_back(member("F", json_family(certificate.proof.F)));
  if (!hints.empty()) members.push_back(member("hints", hints));
  return certificate_text(certificate.model, certificate.claim, members, meta);
}

}  // namespace kappacert
