#include "reading/typed_number.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

/// Elsewhere a space changes what is meant: "1 1/2" is not 11/2, and "1 503" may have lost its point.
bool groups_digits(const std::string& text, std::size_t first_space, std::size_t next) {
  const auto is_digit = [&](std::size_t at) { return text[at] >= '0' && text[at] <= '9'; };
  const std::size_t point = text.find('.');
  if (point == std::string::npos || !is_digit(first_space - 1) || !is_digit(next)) return false;
  return next < point ? text.find_first_of(" .", next) == next + 3 : next < text.find_first_of("eE");
}

}  // namespace

Rational positive_argument(const std::string& flag, std::string text) {
  // The no-break, thin and narrow no-break spaces come with a copy from a PDF.
  for (const std::string_view space : {"\xC2\xA0", "\xE2\x80\x89", "\xE2\x80\xAF"}) {
    for (auto at = text.find(space); at != std::string::npos; at = text.find(space, at))
      text.replace(at, space.size(), " ");
  }
  text.erase(text.find_last_not_of(' ') + 1).erase(0, text.find_first_not_of(' '));
  const std::string typed = text;
  try {
    for (auto at = text.find(' '); at != std::string::npos; at = text.find(' ', at)) {
      const std::size_t next = text.find_first_not_of(' ', at);
      if (!groups_digits(text, at, next))
        throw Invalid('"' + printable_start(typed) + "\": a space may only group the digits of a decimal");
      text.erase(at, next - at);
    }
    Rational value = parse_rational(text);
    if (value <= 0) throw Invalid("must be positive");
    return value;
  } catch (const Invalid& fault) {
    throw Invalid(flag + ": " + fault.what());
  }
}

}  // namespace kappacert
