#include "reports/escaping.hpp"

#include <map>

namespace kappacert::audit {
namespace {

std::string substituted(std::string_view text, const std::map<char, std::string_view>& substitutes) {
  std::string result;
  for (const char& byte : text) {
    const auto found = substitutes.find(byte);
    result += found == substitutes.end() ? std::string_view(&byte, 1) : found->second;
  }
  return result;
}

}  // namespace

std::string markup_text(std::string_view text) {
  return substituted(printable(text),
                     {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

std::string markdown_code(std::string_view text) {
  if (text.empty()) return "";
  return '`' + substituted(printable(text), {{'`', "\\x60"}, {'|', "\\x7c"}}) + '`';
}

}  // namespace kappacert::audit
