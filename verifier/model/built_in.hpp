// The face tables that have names (docs/models.md).
#pragma once

#include <optional>
#include <string_view>

#include "model/model.hpp"

namespace kappacert {

/// In small letters, and with an abbreviation written out.
std::string usual_spelling(std::string_view name);

/// The model of this name, in any letter case, under its usual name.
std::optional<Model> built_in_model(std::string_view name);

/// Whether a file may use this name only for the built-in model. The list is part of format version 1 and
/// never grows, so that no stored certificate becomes invalid; other names are checked but may be labels.
bool is_reserved_name(std::string_view name);

/// Whether the model has a built-in name and that name's weights.
bool is_built_in(const Model& model);

}  // namespace kappacert
