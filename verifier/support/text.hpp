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

bool is_utf8(std::string_view text);

/// Escapes all but printable ASCII, so that a name from a file cannot imitate another.
std::string in_ascii(std::string_view text);

/// Escapes only what is invisible or could steer a terminal.
std::string printable(std::string_view text);
/// The characters of that.
std::size_t printed_width(std::string_view text);

/// The first few words, printable, to quote in a message.
std::string printable_start(std::string_view text);

}  // namespace kappacert
