// From bytes to text, and from a file's text to a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kappacert {

/// Throws `Invalid` beyond the limit on the size of a file.
void require_file_size(std::uintmax_t bytes);

std::string sha256(std::string_view bytes);

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32 with or without one.
std::string decode_text(std::string_view bytes);

/// Escapes all but printable ASCII, so that text from a file can neither steer a terminal nor imitate a name.
std::string printable(std::string_view text);

/// The same for the first few words, to quote in a message.
std::string printable_start(std::string_view text);

}  // namespace kappacert
