// Small questions about text, which the parts of the matrix reader share.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace kappacert::spelling {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view blanks = " \t";
constexpr std::string_view white_space = " \t\n";
constexpr std::string_view digits = "0123456789";
constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.";

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != nowhere; }

inline bool consists_of(std::string_view characters, std::string_view text) {
  return !text.empty() && text.find_first_not_of(characters) == nowhere;
}

/// The first place from `start` that holds none of `characters`, or the end.
inline std::size_t after(std::string_view characters, std::string_view text, std::size_t start = 0) {
  return std::min(text.size(), text.find_first_not_of(characters, start));
}

inline std::string_view without_outer(std::string_view characters, std::string_view text) {
  text.remove_prefix(after(characters, text));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

inline std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

inline std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return result;
}

/// The non-empty parts of `text` between `separators`.
inline std::vector<std::string_view> words_of(std::string_view text, std::string_view separators = blanks) {
  std::vector<std::string_view> words;
  for (std::size_t at = after(separators, text); at < text.size(); at = after(separators, text, at)) {
    words.push_back(text.substr(at, text.find_first_of(separators, at) - at));
    at += words.back().size();
  }
  return words;
}

/// Whether `word`, in any letter case, is one of the blank-separated words in `list`.
inline bool is_among(std::string_view list, std::string_view word) {
  return !contains(word, " ") && contains(' ' + std::string(list) + ' ', ' ' + lower_case(word) + ' ');
}

/// "array" for np.array, and "big" for Julia's elementwise "big.".
inline std::string_view unqualified(std::string_view name) {
  if (name.ends_with('.')) name.remove_suffix(1);
  return name.substr(name.rfind('.') + 1);
}

/// The value of a few digits, or -1 for any other text.
inline long small_count(std::string_view text) {
  return text.size() < 10 && consists_of(digits, text) ? std::stol(std::string(text)) : -1;
}

/// The first of `stops` from `start` that is outside all brackets opened since, or the end.
inline std::size_t find_outside_brackets(std::string_view stops, std::string_view text, std::size_t start) {
  long depth = 0;
  for (; start < text.size() && (depth > 0 || stops.find(text[start]) == nowhere); ++start) {
    const char c = text[start];
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
  }
  return std::min(start, text.size());
}

}  // namespace kappacert::spelling
