#include "model/model.hpp"

namespace kappacert {

Model::Model(std::string name, Faces faces, std::vector<Rational> site_weights, Faces side_weights) {
  std::erase_if(faces, [](const auto& face) { return face.second == 0; });
  Table table{
      std::move(name), std::move(site_weights), {std::move(faces), {}}, {std::move(side_weights), {}}, {}};
  for (const auto& [face, weight] : table.side_weights[0])
    table.side_weights[1].emplace(Face{face[0], face[2], face[1], face[3]}, weight);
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

Model Model::turned() const {
  const auto turn = [](const Faces& faces) {
    Faces result;
    for (const auto& [face, weight] : faces) result.emplace(Face{face[2], face[0], face[3], face[1]}, weight);
    return result;
  };
  return {name(), turn(faces()), site_weights(), turn(side_weights())};
}

Rational Model::radicand(const Face& face) const {
  const auto sides = side_weights().find(face);
  Rational result = sides == side_weights().end() ? Rational(1) : sides->second * sides->second;
  for (const int spin : face) result *= site_weights().at(spin);
  return result;
}

std::map<Face, Ball> Model::weights(long precision, const Integer& scale) const {
  std::map<Face, Ball> result;
  for (const auto& [face, weight] : faces()) {
    Ball& full = result.emplace_hint(result.end(), face, Ball(weight * scale, precision))->second;
    if (const Rational shared = radicand(face); shared != 1) full = full * root(Ball(shared, precision), 4);
  }
  return result;
}

Rational Model::fourth_power_of_weight(const Face& face) const {
  const Rational weight = weight_of(faces(), face);
  return weight == 0 ? Rational(0) : weight * weight * weight * weight * radicand(face);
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

std::string broken_mirror(const Model& model) {
  for (const auto& [face, weight] : model.faces()) {
    const auto [top_left, top_right, bottom_left, bottom_right] = face;
    const std::array images = {std::pair("left-right", Face{top_right, top_left, bottom_right, bottom_left}),
                               std::pair("top-bottom", Face{bottom_left, bottom_right, top_left, top_right})};
    for (const auto& [mirror, image] : images) {
      const Rational mirrored = weight_of(model.faces(), image);
      if (mirrored == weight &&
          weight_of(model.side_weights(), image) == weight_of(model.side_weights(), face))
        continue;
      return "the face " + spell(face) + " has weight " + weight.get_str() + " but its " + mirror +
             " mirror image " + spell(image) + " has weight " + mirrored.get_str() +
             "; the methods on rings need both mirror symmetries";
    }
  }
  return "";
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
