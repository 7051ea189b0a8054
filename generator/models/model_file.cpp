#include "models/model_file.hpp"

#include "model/face_table.hpp"
#include "models/short_form.hpp"

namespace kappacert {

NamedModel with_numbers_as_symbols(Model model) {
  NamedModel named{std::move(model), {}};
  for (int spin = 0; spin < named.model.spins(); ++spin) named.symbols.push_back(std::to_string(spin));
  return named;
}

NamedModel read_model_file(std::string_view bytes) {
  const Json json = Json::parse(bytes, Json::Comments::allowed);
  if (json.find("symbols") || json.find("forbid") || json.find("weights")) return expand_short_form(json);
  json.require(!json.find("proof"), "this is a certificate; a model file holds its \"model\" object alone");
  return with_numbers_as_symbols(read_face_table(json));
}

}  // namespace kappacert
