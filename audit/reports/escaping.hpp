// Keeps text from files as text, in each medium.
#pragma once

#include <string>
#include <string_view>

#include "support/text.hpp"

namespace kappacert::audit {

/// For the content and the attributes of XML and HTML.
std::string markup_text(std::string_view text);

/// A code span that is safe in a table cell. Only there does no renderer make links or mentions of it.
std::string markdown_code(std::string_view text);

}  // namespace kappacert::audit
