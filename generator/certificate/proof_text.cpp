// Each method's proof as its object in a certificate (docs/format.md, "Proof").
#include "certificate/certificate_text.hpp"
#include "text/json_text.hpp"

namespace kappacert {
namespace {

std::string whole(const std::string& key, long value) { return member(key, std::to_string(value)); }
std::string word(const std::string& key, const std::string& value) { return member(key, json_string(value)); }
std::string on_one_line(const Texts& members) { return '{' + joined(members, ", ") + '}'; }

std::string block_member(const Shape& block) {
  Texts sites;
  for (const auto& [row, column, kind] : block) sites.push_back(spell(std::array{row, column, kind}));
  return member("block", '[' + joined(sites, ", ") + ']');
}

std::string corners_text(const BySpin<RationalMatrix>& matrices) {
  Texts corners;
  for (const auto& [spin, matrix] : matrices)
    corners.push_back(on_one_line({whole("spin", spin), matrix_members(matrix, true)}));
  return block("[]", corners, 2);
}

Texts with_matrices(Texts members, const Phase& phase) {
  if (phase.ceiling) {
    members.push_back(member("ceiling", on_one_line({member("u", json_number(phase.ceiling->u)),
                                                     member("R", corners_text(phase.ceiling->R))})));
  }
  members.push_back(member("C", corners_text(phase.C)));
  if (!phase.G.empty()) members.push_back(member("G", json_family(phase.G)));
  members.push_back(member("F", json_family(phase.F)));
  return members;
}

Texts members_of(const TempleProof& proof) {
  Texts members = {word("method", "temple"), word("ring", name_of(proof.ring)),
                   whole("circumference", proof.circumference), whole("short_ring", proof.short_ring),
                   whole("cross_ring", proof.cross_ring)};
  if (!proof.rungs.empty()) members.push_back(member("rungs", spell(proof.rungs)));
  if (proof.phases.size() == 1) return with_matrices(members, proof.phases[0]);
  Texts phases;
  for (const Phase& phase : proof.phases) {
    // A phase stands two levels deeper than the proof, whose layout it has.
    std::string& indented = phases.emplace_back();
    for (const char letter :
         block("{}", with_matrices({whole("along", phase.along), whole("across", phase.across)}, phase), 1))
      indented += letter == '\n' ? "\n  " : std::string(1, letter);
  }
  members.push_back(member("phases", block("[]", phases, 2)));
  return members;
}

Texts members_of(const EnumerationWitness& proof) {
  Texts members = {word("method", "collatz-wielandt"), word("ring", name_of(proof.ring)),
                   whole("circumference", proof.circumference), member("F", json_family(proof.F))};
  if (!proof.hints.empty()) members.push_back(member("hints", proof.hints));
  return members;
}

std::string number_list(const std::vector<Rational>& numbers) {
  Texts parts;
  for (const Rational& number : numbers)
    parts.push_back(decimal(number, decimal_places(number), Round::down));
  return '[' + joined(parts, ",") + ']';
}

std::string cones_text(const std::vector<GradedCone>& cones) {
  Texts lines;
  for (const auto& [spin, next, multipliers, basis] : cones) {
    lines.push_back(on_one_line({whole("spin", spin), member("next", number_list(next)),
                                 member("multipliers", number_list(multipliers)),
                                 basis.members(MatrixShape::upper_triangular)}));
  }
  return block("[]", lines, 2);
}

Texts members_of(const ConeWitness& proof) {
  Texts F;
  Texts H;
  Texts meetings;
  for (const auto& [pair, matrix] : proof.F)
    F.push_back(on_one_line({member("spins", spell(pair)), matrix.members()}));
  for (const auto& [spin, matrix] : proof.H)
    H.push_back(on_one_line({whole("spin", spin), matrix.members()}));
  for (std::size_t i = 0; i < proof.multipliers[0].size(); ++i) {
    if (i % 6 == 0) meetings.emplace_back();
    meetings.back() +=
        (i % 6 == 0 ? "" : ",") + number_list({proof.multipliers[0][i], proof.multipliers[1][i]});
  }
  return {word("method", "cones"),
          member("L", json_bound(proof.L)),
          member("U", json_bound(proof.U)),
          member("F", block("[]", F, 2)),
          member("H", block("[]", H, 2)),
          member("left", cones_text(proof.cones[0])),
          member("right", cones_text(proof.cones[1])),
          member("multipliers", block("[]", meetings, 2))};
}

Texts members_of(const StripProof& proof) {
  const auto [width, lead, rows] = proof.strip.value_or(Strip());
  return {
      word("method", "strips"),
      proof.tile
          ? member("tile", on_one_line({member("top", spell(proof.tile->top)),
                                        member("side", spell(proof.tile->side))}))
          : member("strip", on_one_line({whole("width", width), whole("lead", lead), whole("rows", rows)}))};
}

Texts members_of(const CellWitness& strip) {
  Texts cells = {word("along", strip.along_rows ? "rows" : "columns"), whole("width", strip.width),
                 whole("lead", strip.lead), whole("periods", strip.periods)};
  Texts rows;
  Texts row;
  for (const std::set<int>& symbols : strip.mask) {
    row.push_back(spell(symbols));
    if (std::ssize(row) == strip.width * strip.kinds)
      rows.push_back('[' + joined(std::exchange(row, {}), ", ") + ']');
  }
  if (strip.side == Round::down) cells.push_back(member("mask", block("[]", rows, 3)));
  return {word("method", "strips"), member("cells", block("{}", cells, 2))};
}

}  // namespace

std::string proof_text(const Proved& proved, long version) {
  const View& view = proved.view;
  const auto write = [&]<class Data>(const Data& data) {
    if constexpr (std::is_same_v<Data, StoredWitness>) {
      return data.text;
    } else {
      Texts members = members_of(data);
      Texts recoding = {block_member(view.block), whole("turns", view.turns)};
      if (view.relaxed) recoding.push_back(word("unfit", "dropped"));
      // A strip of cells reads no faces, and may name a block only so that rules can be compared.
      if (version > 1 && !view.block.empty())
        members.insert(members.begin() + 1, std::is_same_v<Data, CellWitness>
                                                ? recoding[0]
                                                : member("recoding", on_one_line(recoding)));
      return block("{}", members, 1);
    }
  };
  return std::visit(write, *proved.witness);
}

}  // namespace kappacert
