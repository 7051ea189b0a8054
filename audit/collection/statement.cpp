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

/// For a rule that has too many faces to list.
std::string hash_of_factors(const Rule& rule) {
  std::string hash =
      sha256("factors " + std::to_string(rule.kinds()) + ' ' + std::to_string(rule.lattice.sites()));
  for (const auto& [shape, factor] : all_factors(rule)) {
    for (const auto& [row, column, kind] : shape) hash += spell(std::array{row, column, kind});
    hash = sha256(hash + factor.otherwise.get_str());
    for (const auto& [filling, weight] : std::map(factor.listed.begin(), factor.listed.end()))
      hash = sha256(hash.append(spell(Word(filling.begin(), filling.end()))).append(weight.get_str()));
  }
  return hash;
}

/// Proofs of one rule may choose different blocks, so the hash takes a block that depends on the rule alone.
std::string hash_of(const Certificate& certificate) {
  if (certificate.version == 1) return hash_of_weights(certificate.model);
  for (const bool is_lean : {true, false}) {
    try {
      return hash_of_rule(certificate.rule, is_lean ? lean_block(certificate.rule) : certificate.block);
    } catch (const Invalid&) {
      continue;
    }
  }
  return hash_of_factors(certificate.rule);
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
