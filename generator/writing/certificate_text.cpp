#include "writing/certificate_text.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/limits.hpp"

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

}  // namespace

std::string model_text(const Model& model) { return model_object(model, 0) + '\n'; }

std::string certificate_text(const Model& model, const Claim& bounds, const Texts& proof, const Meta& meta) {
  Texts members = opening_members(1, bounds, meta);
  members.push_back(member("model", model_object(model, 1)));
  members.push_back(member("proof", block("{}", proof, 1)));
  return block("{}", members, 0) + '\n';
}

std::string proof_text(std::string_view method, const View& view, Texts members) {
  Texts triples;
  for (const auto& [row, column, kind] : view.block) triples.push_back(spell(std::array{row, column, kind}));
  const std::string recoding = member("block", '[' + joined(triples, ", ") + ']') + ", " +
                               member("turns", std::to_string(view.turns)) +
                               (view.relaxed ? ", " + member("unfit", json_string("dropped")) : "");
  members.insert(members.begin(), {member("method", json_string(std::string(method))),
                                   member("recoding", '{' + recoding + '}')});
  return block("{}", members, 1);
}

Part part_of(const std::string& text, const std::string& details) {
  const Json json = Json::parse(text);
  Claim claim;
  if (const std::optional<Json> lower = json.at("claim").find("lower")) claim.lower = lower->rational();
  if (const std::optional<Json> upper = json.at("claim").find("upper")) claim.upper = upper->rational();
  Texts members;
  for (const auto& [key, value] : json.at("proof").apart_from("method").members()) {
    if (key != "recoding") members.push_back(member(key, json_text(value, 2)));
  }
  return {claim, proof_text(json.at("proof").at("method").text(), {{Site()}, 0, {}}, members), details};
}

std::string certificate_text(const Subject& subject, const Part& lower, const Part& upper, const Meta& meta) {
  Texts members = opening_members(2, {lower.claim.lower, upper.claim.upper}, meta);
  members.push_back(member("model", rule_object(subject)));
  members.push_back(member("proof", lower.proof));
  if (&lower != &upper) members.push_back(member("upper_proof", upper.proof));
  return block("{}", members, 0) + '\n';
}

void require_verified(const std::string& text, const Options& options) {
  const bool fits = std::ssize(text) <= limits::file_bytes;
  const Report report = fits ? verify(text, options) : Report();
  if (fits && report.verdict == Verdict::verified) return;
  throw Undecided("the verifier did not accept the certificate, so it was not written: " +
                  (fits ? report.message : limits::exceeded("the size of the file", limits::file_bytes)));
}

}  // namespace kappacert
