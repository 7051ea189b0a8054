#include "methods/temple/text.hpp"

namespace kappacert {
namespace {

std::string json_corners(const BySpin<RationalMatrix>& matrices) {
  Texts corners;
  for (const auto& [spin, matrix] : matrices)
    corners.push_back('{' + member("spin", std::to_string(spin)) + ", " + matrix_members(matrix, true) + '}');
  return block("[]", corners, 2);
}

/// A phase stands two levels deeper than the proof, whose layout it has.
std::string indented(const std::string& text) {
  std::string result;
  for (const char letter : text) result += letter == '\n' ? "\n  " : std::string(1, letter);
  return result;
}

void append_matrices(const Phase& phase, Texts& members) {
  if (phase.ceiling) {
    members.push_back(member("ceiling", '{' + member("u", json_number(phase.ceiling->u)) + ", " +
                                            member("R", json_corners(phase.ceiling->R)) + '}'));
  }
  members.push_back(member("C", json_corners(phase.C)));
  if (!phase.G.empty()) members.push_back(member("G", json_family(phase.G)));
  members.push_back(member("F", json_family(phase.F)));
}

/// All but the method.
Texts temple_members(const TempleProof& proof) {
  Texts members = {member("ring", json_string(name_of(proof.ring))),
                   member("circumference", std::to_string(proof.circumference)),
                   member("short_ring", std::to_string(proof.short_ring)),
                   member("cross_ring", std::to_string(proof.cross_ring))};
  Texts rungs;
  for (const long rung : proof.rungs) rungs.push_back(std::to_string(rung));
  if (!rungs.empty()) members.push_back(member("rungs", '[' + joined(rungs, ", ") + ']'));
  if (proof.phases.size() == 1) {
    append_matrices(proof.phases[0], members);
    return members;
  }
  Texts phases;
  for (const Phase& phase : proof.phases) {
    Texts own = {member("along", std::to_string(phase.along)),
                 member("across", std::to_string(phase.across))};
    append_matrices(phase, own);
    phases.push_back(indented(block("{}", own, 1)));
  }
  members.push_back(member("phases", block("[]", phases, 2)));
  return members;
}

}  // namespace

std::string certificate_text(const TempleCertificate& certificate, const Meta& meta, const Subject* subject) {
  const auto& [model, claim, proof] = certificate;
  if (proof.phases.size() == 1 && !proof.phases[0].ceiling && proof.rungs.empty() &&
      model.side_weights().empty()) {
    Texts members = temple_members(proof);
    members.insert(members.begin(), member("method", json_string(std::string(TempleProof::method))));
    return certificate_text(model, claim, members, meta);
  }
  const Part part = {claim, proof_text(TempleProof::method, {{Site()}, 0, {}}, temple_members(proof)), ""};
  return certificate_text(subject != nullptr ? *subject : Subject{rule_of(model)}, part, part, meta);
}

}  // namespace kappacert
