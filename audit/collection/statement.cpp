#include "collection/statement.hpp"

#include <cmath>

#include "common/blocks/blocks.hpp"
#include "support/text.hpp"

namespace kappacert::audit {
namespace {

ProofSize size_of(const EnumerationProof& proof) {
  return {proof.circumference, std::lround(largest_side(proof.F))};
}
ProofSize size_of(const TempleProof& proof) {
  double side = 0;
  for (const Phase& phase : proof.phases) side = std::max(side, largest_side(phase.F));
  return {proof.circumference, std::lround(side)};
}
ProofSize size_of(const ConeProof& proof) { return {0, std::lround(largest_side(proof.F))}; }
ProofSize size_of(const StripProof& /*proof*/) { return {0, 0}; }

/// Proofs of one rule may choose different blocks, so the hash takes a block that depends on the rule alone.
std::string hash_of(const Certificate& certificate) {
  if (certificate.version == 1) return hash_of_weights(certificate.model);
  try {
    return hash_of_rule(certificate.rule, lean_block(certificate.rule));
  } catch (const Invalid&) {
    return hash_of_rule(certificate.rule, certificate.block);
  }
}

}  // namespace

Statement::Statement(const Certificate& certificate)
    : rule(certificate.rule),
      table(certificate.version == 1 ? rule.table : std::nullopt),
      built_in(is_built_in(rule, certificate.block)),
      weights_sha256(hash_of(certificate)),
      claim(certificate.claim),
      method(method_of(certificate.proof)),
      upper_method(certificate.for_upper ? method_of(certificate.for_upper->proof) : ""),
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

std::string hash_of_rule(const Rule& rule, const Shape& block) {
  const Recoded faces = recode(rule, block);
  const std::string hash = hash_of_weights(faces.model);
  return faces.sites == 1 ? hash : sha256(hash + " sites " + std::to_string(faces.sites));
}

}  // namespace kappacert::audit
