// Numbers by their decimal places.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "numbers/ball.hpp"

namespace kappacert {

/// The number of decimal digits by which `value` is below 1.
inline double digits_below_one(const Rational& value) {
  return value <= 0 ? HUGE_VAL : -estimate(log2(Ball(value, 64))) * std::log10(2.0);
}

/// The natural logarithm, which is −∞ at 0.
inline double log_of(const Rational& value) { return -digits_below_one(value) * std::log(10.0); }

inline Rational rounded_to(const Rational& value, long places, Round direction) {
  return parse_rational(decimal(value, places, direction));
}

/// A decimal of these places, on the given side of the root.
inline Rational root_rounded_to(const Rational& value, long degree, long places, Round direction) {
  const Rational unit = power_of_ten(-places);
  const Rational scaled = value / power(unit, degree);
  Integer units = scaled.get_num() / scaled.get_den();
  mpz_root(units.get_mpz_t(), units.get_mpz_t(), degree);
  if (direction == Round::up && power(Rational(units), degree) < scaled) ++units;
  return units * unit;
}

/// All the decimals of a bound.
inline std::string in_full(const Rational& bound, Round direction = Round::up) {
  return decimal(bound, decimal_places(bound), direction);
}

/// With at most `count` significant digits.
inline std::string figures(double value, int count) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value, std::chars_format::general, count).ptr};
}

/// Such as 3e-7.
inline std::string one_figure(double value) {
  const long exponent = std::lround(std::floor(std::log10(std::clamp(value, 1e-300, 1e300))));
  return std::to_string(std::min(9L, std::lround(value / std::pow(10.0, exponent)))) + 'e' +
         std::to_string(exponent);
}

/// In integers, so that sizes and precisions come out the same on any machine.
constexpr long bits_to_digits(long bits) { return bits * 30103 / 100000; }
constexpr long digits_to_bits(long count) { return count * 100000 / 30103; }

}  // namespace kappacert
