#include "reports/digits.hpp"

#include <algorithm>

#include "reports/markup.hpp"
#include "verdict/verify.hpp"

namespace kappacert::audit {
namespace {

std::size_t length_in_common(const std::string& number, const std::string& digits) {
  if (std::min(number.find('.'), number.size()) != std::min(digits.find('.'), digits.size())) return 0;
  return std::mismatch(number.begin(), number.end(), digits.begin(), digits.end()).first - number.begin();
}

std::string grouped_digits(const std::string& number, std::size_t start, std::size_t end, const char* kind) {
  const std::size_t point = number.find('.');
  std::string text;
  for (std::size_t i = start; i < end; ++i) {
    text += number[i];
    if (point != std::string::npos && i > point && (i - point) % 5 == 0 && i + 1 < number.size()) text += ' ';
  }
  return text.empty() ? "" : element("span", {{"class", kind}}, text);
}

}  // namespace

std::string settled_digits(const Claim& claim) {
  if (!claim.lower || !claim.upper || *claim.lower > *claim.upper) return "";
  Report report;
  describe_bounds(claim, report);
  return report.shared_digits;
}

long count_decimals(const std::string& number) {
  const std::size_t point = number.find('.');
  return point == std::string::npos ? 0 : static_cast<long>(number.size() - point - 1);
}

std::string marked_digits(const std::string& number, const KnownBounds& known) {
  const std::size_t published = length_in_common(number, settled_digits(known.published));
  const std::size_t proved = std::max(published, length_in_common(number, settled_digits(known.proved)));
  return element("span", {{"class", "digits"}},
                 grouped_digits(number, 0, published, "published") +
                     grouped_digits(number, published, proved, "proved") +
                     grouped_digits(number, proved, number.size(), "open"));
}

}  // namespace kappacert::audit
