// Exact numbers, and their decimal forms.
#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

namespace kappacert {

using Integer = mpz_class;
using Rational = mpq_class;

struct RationalMatrix {
  long rows = 0, columns = 0;
  std::vector<Rational> entries;  // row by row

  [[nodiscard]] const Rational& at(long row, long column) const { return entries.at(row * columns + column); }
};

RationalMatrix transposed(const RationalMatrix& matrix);

enum class Round { down, up };

Rational power_of_ten(long exponent);
/// For an exponent that is not negative.
Rational power(const Rational& base, long exponent);

/// The binary digits of the numerator and the denominator together.
long bit_size(const Rational& value);

/// Reads an integer, p/q or a decimal with an optional exponent, exactly. Throws `Invalid` with the cause.
Rational parse_rational(std::string_view text);

/// `value` with `places` decimals, rounded in the given direction.
std::string decimal(const Rational& value, long places, Round direction);

/// The decimals that `value` has, or a generous number if they never end.
long decimal_places(const Rational& value);

}  // namespace kappacert
