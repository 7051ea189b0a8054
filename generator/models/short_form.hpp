// From the short form of a model file to its face table (docs/models.md, "The short form").
#pragma once

#include "models/model_file.hpp"
#include "reading/json.hpp"

namespace kappacert {

/// The result keeps every rule for a face table. Otherwise this throws `Invalid`, with what to write instead.
NamedModel expand_short_form(const Json& json);

}  // namespace kappacert
