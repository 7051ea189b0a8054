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

std::string settled_digits(const Claim& claim, Quantity quantity) {
  if (quantity == Quantity::kappa || !claim.lower || !claim.upper) return settled_digits(claim);
  const long places = std::max(decimal_places(*claim.lower), decimal_places(*claim.upper)) + 5;
  const auto logarithm = [&](const Rational& bound, Round outward) {
    const Ball ball(bound, 64 + 4 * places);
    return decimal(rational_endpoint(quantity == Quantity::ln ? log(ball) : log2(ball), outward), places,
                   outward);
  };
  // The digits of a negative number are those of its modulus, so the text of the two ends decides.
  const std::string low = logarithm(*claim.lower, Round::down);
  const std::string high = logarithm(*claim.upper, Round::up);
  std::string shared = low.substr(0, length_in_common(low, high));
  if (shared.size() < low.find('.')) return "";
  if (shared.ends_with('.')) shared.pop_back();
  return shared;
}

std::string b_file(const std::string& digits) {
  const bool is_negative = digits.starts_with('-');
  std::string text = is_negative ? "# The number is negative.\n" : "";
  const std::string modulus = digits.substr(is_negative ? 1 : 0);
  const auto whole = static_cast<long>(std::min(modulus.find('.'), modulus.size()));
  std::string plain = modulus;
  std::erase(plain, '.');
  const std::size_t first = std::min(plain.find_first_not_of('0'), plain.size());
  // The first index is the number of digits before the point, or less for a number below 1.
  long index = whole - static_cast<long>(first);
  for (const char digit : plain.substr(first))
    text.append(std::to_string(index++)).append(" ").append(1, digit).append("\n");
  return text;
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
