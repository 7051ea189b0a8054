#include "collection/statement.hpp"

#include <cmath>

#include "model/built_in.hpp"
#include "support/text.hpp"

namespace kappacert::audit {
namespace {

ProofSize size_of_ring(const RingMatrices& proof) {
  return {proof.circumference, std::lround(largest_side(proof.F))};
}
ProofSize size_of(const EnumerationProof& proof) { return size_of_ring(proof); }
ProofSize size_of(const TempleProof& proof) { return size_of_ring(proof); }

}  // namespace

Statement::Statement(const Certificate& certificate)
    : model(certificate.model),
      built_in(is_built_in(model)),
      weights_sha256(hash_of_weights(model)),
      claim(certificate.claim),
      method(method_of(certificate.proof)),
      size(std::visit([](const auto& proof) { return size_of(proof); }, certificate.proof)) {}

std::string hash_of_weights(const Model& model) {
  // A chain of hashes, because a few long site weights can make the whole text far larger than its file.
  std::string hash = sha256(std::to_string(model.spins()));
  for (const auto& [face, weight] : model.faces()) {
    for (const int spin : face) hash += ' ' + std::to_string(spin);
    hash += ' ' + model.fourth_power_of_weight(face).get_str();
    hash = sha256(hash);
  }
  return hash;
}

}  // namespace kappacert::audit
