#include "reports/escaping.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "support/text.hpp"

namespace kappacert::audit {
namespace {

bool is_visible_character(char32_t code) {
  // Controls, invisible and direction-changing characters, surrogates, and what XML forbids.
  constexpr std::array<std::pair<char32_t, char32_t>, 10> hidden = {{{0, 0x9F},
                                                                     {0xAD, 0xAD},
                                                                     {0x61C, 0x61C},
                                                                     {0x200B, 0x200F},
                                                                     {0x2028, 0x202E},
                                                                     {0x2060, 0x206F},
                                                                     {0xD800, 0xF8FF},
                                                                     {0xFEFF, 0xFEFF},
                                                                     {0xFFF0, 0xFFFF},
                                                                     {0xE0000, 0x1FFFFF}}};
  return std::none_of(hidden.begin(), hidden.end(),
                      [&](const auto& range) { return range.first <= code && code <= range.second; });
}

/// The bytes of the visible character beyond ASCII that starts the text, or 0.
std::size_t visible_sequence_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  char32_t code = first & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> least_for_length = {0, 0, 0x80, 0x800, 0x10000};
  return code >= least_for_length.at(length) && is_visible_character(code) ? length : 0;
}

std::string substituted(std::string_view text, const std::map<char, std::string_view>& substitutes) {
  std::string result;
  for (const char& byte : text) {
    const auto found = substitutes.find(byte);
    result += found == substitutes.end() ? std::string_view(&byte, 1) : found->second;
  }
  return result;
}

}  // namespace

std::string visible_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = visible_sequence_length(text);
    result += length > 0 ? std::string(text.substr(0, length)) : printable(text.substr(0, 1));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string markup_text(std::string_view text) {
  return substituted(visible_text(text),
                     {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

std::string markdown_code(std::string_view text) {
  if (text.empty()) return "";
  return '`' + substituted(visible_text(text), {{'`', "\\x60"}, {'|', "\\x7c"}}) + '`';
}

}  // namespace kappacert::audit
