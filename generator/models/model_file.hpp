// From the bytes of a model file to a face table (docs/models.md).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/model.hpp"

namespace kappacert {

/// A model with the names that its file gave to the spins, or else their numbers.
struct NamedModel {
  Model model;
  std::vector<std::string> symbols;
};

/// The bytes of a model file in either form, comments allowed. Throws `Invalid` with the place and the cause.
NamedModel read_model_file(std::string_view bytes);

NamedModel with_numbers_as_symbols(Model model);

}  // namespace kappacert
