#include "model/face_table.hpp"

#include "model/built_in.hpp"
#include "model/families.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// The faces of positive weight.
Faces read_faces(const Json& json, int spins) {
  Faces faces;
  for (const Json& entry : json.items(0, limits::faces)) {
    const std::vector<Json> fields = entry.items(5, 5);
    Face face{};
    for (std::size_t corner = 0; corner < face.size(); ++corner)
      face[corner] = read_spin(fields[corner], spins);
    const auto [place, is_new] = faces.emplace(face, fields[4].rational());
    if (!is_new) entry.fail("the face " + spell(face) + " is repeated");
    fields[4].require(place->second >= 0, "a weight must not be negative");
  }
  std::erase_if(faces, [](const auto& face) { return face.second == 0; });
  json.require(!faces.empty(), "no face has a positive weight");
  return faces;
}

std::vector<Rational> read_site_weights(const Json& json, int spins) {
  std::vector<Rational> weights;
  for (const Json& entry : json.items(spins, spins))
    entry.require(weights.emplace_back(entry.rational()) > 0, "a site weight must be positive");
  return weights;
}

}  // namespace

Model read_face_table(const Json& json) {
  json.require(!json.find("symbols") && !json.find("forbid") && !json.find("weights"),
               "this model is in the short form, which needs version 2; `kappa-generate expand` writes its "
               "face table");
  json.allow_only({"name", "spins", "faces", "site_weights"});
  const std::string name = json.at("name").text();
  json.at("name").require(name.size() <= limits::name_bytes,
                          limits::exceeded("the length in bytes", limits::name_bytes));
  const int spins = static_cast<int>(json.at("spins").integer(1, limits::spins));
  Faces faces = read_faces(json.at("faces"), spins);
  const std::optional<Json> site_weights = json.find("site_weights");
  Model model(name, std::move(faces),
              site_weights ? read_site_weights(*site_weights, spins) : std::vector<Rational>(spins, 1));
  json.at("name").require(!is_reserved_name(name) || is_built_in(model),
                          '"' + name + "\" is a built-in name, but the definition is not that model's");
  return model;
}

}  // namespace kappacert
