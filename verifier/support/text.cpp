#include "support/text.hpp"

#include <iconv.h>
#include <sha2.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

using namespace std::string_view_literals;

std::string hexadecimal(unsigned char byte) {
  constexpr auto digits = "0123456789abcdef"sv;
  return {digits[byte / 16], digits[byte % 16]};
}

// Our files start with a mark or with ASCII, so the zero bytes at the start give a wide encoding away.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  return nullptr;
}

std::string to_utf8(std::string_view bytes, const char* encoding) {
  std::string text(bytes.size() / 2 * 3, '\0');
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  char* output = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) throw Undecided("no decoder; save the file as UTF-8");
  iconv(converter, &input, &unread, &output, &room);
  iconv_close(converter);
  if (unread > 0) {
    throw Invalid("byte " + std::to_string(bytes.size() - unread) + ": not valid " + encoding + " text");
  }
  text.resize(text.size() - room);
  return text;
}

/// The character beyond ASCII that starts the text, and its bytes. Those are 0 unless it is valid UTF-8.
std::pair<char32_t, std::size_t> first_character(std::string_view text) {
  const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text.front())));
  if (length < 2 || length > 4 || length > text.size()) return {};
  char32_t code = text.front() & (0x7F >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return {};
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> least_for_length = {0, 0, 0x80, 0x800, 0x10000};
  return {code, code >= least_for_length.at(length) ? length : 0};
}

/// Latin, Greek and Cyrillic letters, signs, arrows, shapes, the scripts of East Asia, and pictures. None is
/// blank, combines with another or changes the direction of a line.
bool is_visible(char32_t code) {
  constexpr std::array<std::pair<char32_t, char32_t>, 14> shown = {{{0xA1, 0xAC},
                                                                    {0xAE, 0x2FF},
                                                                    {0x391, 0x482},
                                                                    {0x1E00, 0x1EFF},
                                                                    {0x2010, 0x2027},
                                                                    {0x2030, 0x204D},
                                                                    {0x2070, 0x20BF},
                                                                    {0x2100, 0x27FF},
                                                                    {0x2900, 0x2BFF},
                                                                    {0x3041, 0x3096},
                                                                    {0x30A1, 0x30FF},
                                                                    {0x4E00, 0x9FFF},
                                                                    {0xAC00, 0xD7A3},
                                                                    {0x1F300, 0x1FAFF}}};
  return std::ranges::any_of(shown,
                             [&](const auto& range) { return range.first <= code && code <= range.second; });
}

}  // namespace

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA2_CTX context;
  SHA256Init(&context);
  SHA256Update(&context, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
  SHA256Final(digest.data(), &context);
  std::string text;
  for (const unsigned char byte : digest) text += hexadecimal(byte);
  return text;
}

void require_file_size(std::uintmax_t bytes) {
  if (bytes > limits::file_bytes)
    throw Invalid(limits::exceeded("the file's size in bytes", limits::file_bytes));
}

std::string decode_text(std::string_view bytes) {
  require_file_size(bytes.size());
  const char* const encoding = wide_encoding(bytes);
  std::string text = encoding == nullptr ? std::string(bytes) : to_utf8(bytes, encoding);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  // The JSON parser would take a NUL for the end, and ignore what follows.
  if (const std::size_t position = text.find('\0'); position != std::string::npos) {
    throw Invalid("byte " + std::to_string(position) + ": a NUL character; this is not a text file");
  }
  return text;
}

bool is_utf8(std::string_view text) {
  for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    if ((length = (text.front() & 0x80) == 0 ? 1 : first_character(text).second) == 0) return false;
  }
  return true;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    result += length > 0 && is_visible(code) ? std::string(character) : in_ascii(character);
    text.remove_prefix(character.size());
  }
  return result;
}

std::size_t printed_width(std::string_view text) {
  return std::ranges::count_if(printable(text), [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string in_ascii(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    result += byte >= ' ' && byte <= '~' ? std::string(1, byte) : "\\x" + hexadecimal(byte);
  }
  return result;
}

std::string printable_start(std::string_view text) {
  return printable(text.substr(0, 60)) + (text.size() > 60 ? "..." : "");
}

}  // namespace kappacert
