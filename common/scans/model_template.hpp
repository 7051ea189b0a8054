// A model file in which some weights are powers of a named parameter (docs/scans.md, "Families").
#pragma once

#include "reading/json.hpp"

namespace kappacert {

/// The same JSON on one line, without comments.
std::string template_text(const Json& model);

/// The model file at this value. Only weights are replaced, each by a constant times a whole power of the
/// value, and the name says the value. Throws `Invalid` if no weight has the parameter, or one has it in
/// another form.
std::string filled_template(const Json& model, const std::string& parameter, const Rational& value);

/// As a JSON string, in ASCII.
std::string in_quotes(const std::string& text);

}  // namespace kappacert
