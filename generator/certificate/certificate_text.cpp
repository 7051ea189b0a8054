#include "certificate/certificate_text.hpp"

#include <algorithm>

#include "text/json_text.hpp"

namespace kappacert {
namespace {

std::string model_object(const Model& model, std::size_t depth) {
  Texts faces;
  for (const auto& [face, weight] : model.faces()) {
    faces.push_back(spell(face));
    faces.back().insert(faces.back().size() - 1, ", " + json_number(weight));
  }
  Texts members = {member("name", json_string(model.name())), member("spins", std::to_string(model.spins())),
                   member("faces", block("[]", faces, depth + 1))};
  if (std::count(model.site_weights().begin(), model.site_weights().end(), 1) !=
      std::ssize(model.site_weights())) {
    Texts weights;
    for (const Rational& weight : model.site_weights()) weights.push_back(json_number(weight));
    members.push_back(member("site_weights", '[' + joined(weights, ", ") + ']'));
  }
  return block("{}", members, depth);
}

std::string rule_object(const Subject& subject) {
  if (subject.rule.table) return model_object(*subject.rule.table, 1);
  Texts members = {member("name", json_string(subject.rule.name))};
  members.insert(members.end(), subject.members.begin(), subject.members.end());
  if (subject.fugacity != 1) members.push_back(member("fugacity", json_number(subject.fugacity)));
  return block("{}", members, 1);
}

Texts opening_members(long version, const Claim& bounds, const Meta& meta) {
  Texts claim;
  if (bounds.lower) claim.push_back(member("lower", json_bound(*bounds.lower)));
  if (bounds.upper) claim.push_back(member("upper", json_bound(*bounds.upper)));
  Texts members = {member("format", json_string("kappa-certificate")),
                   member("version", std::to_string(version)), member("claim", block("{}", claim, 1))};
  Texts origin;
  for (const auto& [key, value] : meta) origin.push_back(member(key, json_string(value)));
  if (!origin.empty()) members.push_back(member("meta", block("{}", origin, 1)));
  return members;
}

bool fits_version_1(const Proved& proved) {
  if (!proved.view.model.side_weights().empty()) return false;
  const auto* const temple = std::get_if<TempleProof>(proved.witness.get());
  return temple != nullptr ? temple->phases.size() == 1 && !temple->phases[0].ceiling && temple->rungs.empty()
                           : std::holds_alternative<EnumerationWitness>(*proved.witness);
}

}  // namespace

std::string model_text(const Model& model) { return model_object(model, 0) + '\n'; }

std::string certificate_text(const Subject& subject, const Proved& lower, const Proved& upper,
                             const Meta& meta) {
  const bool is_one_proof = lower.witness == upper.witness;
  const long version = is_one_proof && fits_version_1(lower) ? 1 : 2;
  Texts members = opening_members(version, {lower.claim.lower, upper.claim.upper}, meta);
  members.push_back(member("model", version == 1 ? model_object(lower.view.model, 1) : rule_object(subject)));
  members.push_back(member("proof", proof_text(lower, version)));
  if (!is_one_proof) members.push_back(member("upper_proof", proof_text(upper)));
  return block("{}", members, 0) + '\n';
}

}  // namespace kappacert
