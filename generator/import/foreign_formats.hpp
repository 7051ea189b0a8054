// Names the formats that hold matrices but are not read, and says how to convert them.
#pragma once

#include <string_view>

namespace kappacert {

constexpr auto save_as_text = "save each matrix as a text or CSV file";

/// Throws `Invalid` if the bytes start like a known binary or compressed file.
void refuse_binary_formats(std::string_view bytes);

/// Throws `Invalid` for text whose numbers are not the rows of one matrix, though they may look it.
void refuse_other_text_formats(std::string_view text);

}  // namespace kappacert
