#include "methods/temple/text.hpp"

namespace kappacert {

std::string certificate_text(const TempleCertificate& certificate, const Meta& meta) {
  const TempleProof& proof = certificate.proof;
  Texts corners;
  for (const auto& [spin, matrix] : proof.C)
    corners.push_back('{' + member("spin", std::to_string(spin)) + ", " + matrix_members(matrix, true) + '}');
  Texts members = ring_members(TempleProof::method, proof);
  members.push_back(member("short_ring", std::to_string(proof.short_ring)));
  members.push_back(member("cross_ring", std::to_string(proof.cross_ring)));
  members.push_back(member("C", block("[]", corners, 2)));
  if (!proof.G.empty()) members.push_back(member("G", json_family(proof.G)));
  members.push_back(member("F", json_family(proof.F)));
  return certificate_text(certificate.model, certificate.claim, members, meta);
}

}  // namespace kappacert
