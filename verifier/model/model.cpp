#include "model/model.hpp"

#include "support/failure.hpp"

namespace kappacert {

Model::Model(std::string name, Faces faces, std::vector<Rational> site_weights) {
  std::erase_if(faces, [](const auto& face) { return face.second == 0; });
  Table table{std::move(name), std::move(site_weights), {std::move(faces), {}}, {}};
  for (const auto& [face, weight] : table.faces[0]) {
    table.faces[1].emplace(Face{face[0], face[2], face[1], face[3]}, weight);
    table.top_sides[0].insert({face[0], face[1]});
    table.top_sides[1].insert({face[0], face[2]});
  }
  table_ = std::make_shared<const Table>(std::move(table));
}

Model Model::along(Ring ring) const {
  Model view = *this;
  if (ring == Ring::column) view.transposed_ = !transposed_;
  return view;
}

std::map<Face, Ball> Model::weights(long precision, const Integer& scale) const {
  std::map<Face, Ball> result;
  for (const auto& [face, weight] : faces()) {
    Rational corners = 1;
    for (const int spin : face) corners *= site_weights().at(spin);
    Ball& full = result.emplace_hint(result.end(), face, Ball(weight * scale, precision))->second;
    if (corners != 1) full = full * root(Ball(corners, precision), 4);
  }
  return result;
}

Rational Model::fourth_power_of_weight(const Face& face) const {
  const Rational weight = weight_of(faces(), face);
  if (weight == 0) return 0;
  Rational result = 1;
  for (const int spin : face) result *= weight * site_weights().at(spin);
  return result;
}

Rational weight_of(const Faces& faces, const Face& face) {
  const auto found = faces.find(face);
  return found == faces.end() ? 0 : found->second;
}

std::optional<Face> differing_face(const Model& first, const Model& second) {
  for (const auto& [face, weight] : first.faces()) {
    if (first.fourth_power_of_weight(face) != second.fourth_power_of_weight(face)) return face;
  }
  for (const auto& [face, weight] : second.faces()) {
    if (!first.faces().contains(face)) return face;
  }
  return std::nullopt;
}

bool same_weights(const Model& first, const Model& second) {
  return first.spins() == second.spins() && !differing_face(first, second);
}

void require_mirrors(const Model& model) {
  for (const auto& [face, weight] : model.faces()) {
    const auto [top_left, top_right, bottom_left, bottom_right] = face;
    const std::array images = {std::pair("left-right", Face{top_right, top_left, bottom_right, bottom_left}),
                               std::pair("top-bottom", Face{bottom_left, bottom_right, top_left, top_right})};
    for (const auto& [mirror, image] : images) {
      const Rational mirrored = weight_of(model.faces(), image);
      if (mirrored == weight) continue;
      throw Invalid("the face " + spell(face) + " has weight " + weight.get_str() + " but its " + mirror +
                    " mirror image " + spell(image) + " has weight " + mirrored.get_str() +
                    "; the proofs need both mirror symmetries");
    }
  }
}

Word successors(const std::set<Pair>& pairs, int spin) {
  Word spins;
  for (auto pair = pairs.lower_bound({spin, 0}); pair != pairs.end() && pair->front() == spin; ++pair)
    spins.push_back(pair->back());
  return spins;
}

std::vector<Word> extend_paths(const std::vector<Word>& words, const std::set<Pair>& pairs) {
  std::vector<Word> longer;
  for (const Word& word : words) {
    for (const int spin : successors(pairs, word.back())) longer.emplace_back(word).push_back(spin);
  }
  return longer;
}

std::vector<Word> paths(const std::set<Pair>& pairs, long steps) {
  std::vector<Word> words;
  for (const auto& [first, second] : pairs) {
    if (words.empty() || words.back().front() != first) words.push_back({first});
  }
  for (long step = 0; step < steps; ++step) words = extend_paths(words, pairs);
  return words;
}

}  // namespace kappacert
