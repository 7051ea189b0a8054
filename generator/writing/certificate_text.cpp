#include "writing/certificate_text.hpp"

#include <algorithm>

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

}  // namespace

Texts ring_members(std::string_view method, const RingMatrices& proof) {
  return {member("method", json_string(std::string(method))),
          member("ring", json_string(name_of(proof.ring))),
          member("circumference", std::to_string(proof.circumference))};
}

std::string model_text(const Model& model) { return model_object(model, 0) + '\n'; }

std::string certificate_text(const Model& model, const Claim& bounds, const Texts& proof, const Meta& meta) {
  Texts claim;
  if (bounds.lower) claim.push_back(member("lower", json_bound(*bounds.lower)));
  if (bounds.upper) claim.push_back(member("upper", json_bound(*bounds.upper)));
  Texts members = {member("format", json_string("kappa-certificate")), member("version", "1"),
                   member("claim", block("{}", claim, 1))};
  Texts origin;
  for (const auto& [key, value] : meta) origin.push_back(member(key, json_string(value)));
  if (!origin.empty()) members.push_back(member("meta", block("{}", origin, 1)));
  members.push_back(member("model", model_object(model, 1)));
  members.push_back(member("proof", block("{}", proof, 1)));
  return block("{}", members, 0) + '\n';
}

}  // namespace kappacert
