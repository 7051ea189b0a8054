#include "numbers/rational.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

bool take(std::string_view& text, char expected) {
  if (!text.starts_with(expected)) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) { return !take(text, '+') && take(text, '-') ? -1 : 1; }

std::string take_digits(std::string_view& text) {
  std::string digits(text.begin(),
                     std::find_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; }));
  text.remove_prefix(digits.size());
  return digits;
}

Integer ten_to_the(long exponent) {
  Integer power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

}  // namespace

RationalMatrix transposed(const RationalMatrix& matrix) {
  RationalMatrix result{matrix.columns, matrix.rows, {}};
  for (long j = 0; j < matrix.columns; ++j) {
    for (long i = 0; i < matrix.rows; ++i) result.entries.push_back(matrix.at(i, j));
  }
  return result;
}

Rational power_of_ten(long exponent) {
  return exponent < 0 ? Rational(1, ten_to_the(-exponent)) : Rational(ten_to_the(exponent));
}

Rational power(const Rational& base, long exponent) {
  Rational result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), exponent);
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), exponent);
  return result;
}

long bit_size(const Rational& value) {
  return static_cast<long>(mpz_sizeinbase(value.get_num_mpz_t(), 2) +
                           mpz_sizeinbase(value.get_den_mpz_t(), 2));
}

Rational parse_rational(std::string_view text) {
  const auto refusal = [original = text](const std::string& cause) {
    return Invalid('"' + printable_start(original) + "\": " + cause);
  };
  if (std::ssize(text) > limits::number_characters)
    throw refusal(limits::exceeded("the length of a number", limits::number_characters));
  if (text.find(',') != std::string_view::npos)
    throw refusal("a comma is ambiguous; write a decimal point and no thousands separator");
  const int sign = take_sign(text);
  const std::string whole = take_digits(text);
  const bool is_quotient = take(text, '/');
  const std::string denominator = is_quotient ? take_digits(text) : "1";
  const std::string fraction = !is_quotient && take(text, '.') ? take_digits(text) : "";
  const bool has_exponent = !is_quotient && (take(text, 'e') || take(text, 'E'));
  const int exponent_sign = has_exponent ? take_sign(text) : 1;
  const std::string exponent_digits = has_exponent ? take_digits(text) : "0";
  if ((whole.empty() && fraction.empty()) || denominator.empty() || exponent_digits.empty() ||
      !text.empty()) {
    throw refusal("not a rational number; write it like 3, -1/2, 0.5 or 5e-1");
  }
  const long exponent = std::strtol(exponent_digits.c_str(), nullptr, 10);  // saturates
  if (exponent > limits::exponent) throw refusal(limits::exceeded("the exponent", limits::exponent));
  Rational value;
  value.get_num().set_str((sign < 0 ? "-" : "") + whole + fraction, 10);
  value.get_den().set_str(denominator, 10);
  if (value.get_den() == 0) throw refusal("the denominator is zero");
  const long shift = exponent_sign * exponent - std::ssize(fraction);
  if (shift != 0 && value.get_num() != 0)
    (shift > 0 ? value.get_num() : value.get_den()) *= ten_to_the(std::labs(shift));
  value.canonicalize();
  return value;
}

std::string decimal(const Rational& value, long places, Round direction) {
  const Rational scaled = value * power_of_ten(places);
  Integer rounded;
  const auto divide = direction == Round::up ? mpz_cdiv_q : mpz_fdiv_q;
  divide(rounded.get_mpz_t(), scaled.get_num_mpz_t(), scaled.get_den_mpz_t());
  std::string digits = Integer(abs(rounded)).get_str();
  digits.insert(0, std::max(0L, places + 1 - std::ssize(digits)), '0');
  if (places > 0) digits.insert(digits.size() - places, ".");
  return (rounded < 0 ? "-" : "") + digits;
}

long decimal_places(const Rational& value) {
  Integer rest = value.get_den();
  const auto twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(2).get_mpz_t());
  const auto fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(5).get_mpz_t());
  return static_cast<long>(rest == 1 ? std::max(twos, fives) : 30 + 2 * value.get_den().get_str().size());
}

}  // namespace kappacert
